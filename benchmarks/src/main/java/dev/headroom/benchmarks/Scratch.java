package dev.headroom.benchmarks;

import dev.headroom.io.Cases;
import dev.headroom.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;

/** A temporary folder. */
final class Scratch implements AutoCloseable {
  final Path folder = Files.createTempDirectory("headroom-benchmark");

  Scratch() throws IOException {}

  /** Writes a network as a MATPOWER case. */
  Path write(String name, Network network) {
    Path file = folder.resolve(name + ".m");
    Cases.writeMatpower(network, file);
    return file;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path path : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}

package dev.headroom.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A program to run, with the {@code JAVA_OPTS} that it gets. */
record Command(List<String> words, String javaOptions) {
  /** How a run ended, and its time from the start of the process to its exit. */
  record Run(int exitCode, double seconds, String output, String errors) {}

  static Command of(Object... words) {
    return new Command(List.of(), "").with(words);
  }

  /** The command of a checkout, which has been run once: that builds it. */
  static Command headroom(Path root) {
    Command command = of(root.resolve("headroom"));
    command.with("--version").require();
    return command;
  }

  /** A class of the benchmarks in a JVM like this one. The options may name another class path. */
  static Command java(Class<?> main, Object... options) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return of(java, "-cp", System.getProperty("java.class.path"))
        .with(options)
        .with(main.getName());
  }

  Command with(Object... more) {
    Stream<String> added = Arrays.stream(more).map(Object::toString);
    return new Command(Stream.concat(words.stream(), added).toList(), javaOptions);
  }

  Command inHeap(String size) {
    return new Command(words, "-Xmx" + size);
  }

  Run run() {
    try (Scratch scratch = new Scratch()) {
      Path output = scratch.folder.resolve("output");
      Path errors = scratch.folder.resolve("errors");
      ProcessBuilder builder =
          new ProcessBuilder(words).redirectOutput(output.toFile()).redirectError(errors.toFile());
      builder.environment().put("JAVA_OPTS", javaOptions);
      long start = System.nanoTime();
      int exitCode = builder.start().onExit().join().exitValue();
      double seconds = Race.secondsSince(start);
      return new Run(exitCode, seconds, Files.readString(output), Files.readString(errors));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs a program that has to succeed. */
  Run require() {
    Run run = run();
    if (run.exitCode() != 0) {
      throw new IllegalStateException(String.join(" ", words) + " fails: " + run.errors());
    }
    return run;
  }
}

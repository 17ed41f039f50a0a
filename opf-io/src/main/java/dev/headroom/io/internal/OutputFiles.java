package dev.headroom.io.internal;

import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** Writes UTF-8 files whole or not at all, making their folders as needed. */
public final class OutputFiles {
  /** What to put in a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  /** What to put in a file that is not text. */
  @FunctionalInterface
  interface Bytes {
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFiles() {}

  /**
   * Refuses an output that is, under any name, one of the inputs or a file in an input folder.
   *
   * @throws InputException if it is
   */
  public static void requireNotInput(Path output, Collection<Path> inputs) {
    if (!Files.isRegularFile(output)) {
      return;
    }
    try {
      Path folder = output.toRealPath().resolveSibling(".");
      for (Path input : inputs) {
        if (Files.exists(input)
            && (Files.isSameFile(input, output) || Files.isSameFile(input, folder))) {
          String cause = "writing this would overwrite the input " + input;
          throw new InputException(output + ": " + cause + "; choose another name");
        }
      }
    } catch (IOException e) {
      throw unwritable(output, e);
    }
  }

  /**
   * Refuses a network whose conductors a balanced format would lose.
   *
   * @throws InputException if it is modelled by phase
   */
  public static void requireBalanced(Network network, String format) {
    if (network.byPhase()) {
      throw new InputException(
          (network.name() + ": a three-phase network cannot be written as " + format)
              + ", which holds balanced networks only; its result tables can be");
    }
  }

  public static void write(Path file, Content content) {
    write(Map.of(file, content));
  }

  /** Writes several files, and replaces none until all are complete. */
  public static void write(Map<Path, Content> files) {
    Map<Path, Bytes> encoded = new LinkedHashMap<>();
    files.forEach((file, content) -> encoded.put(file, stream -> encode(content, stream)));
    writeAll(encoded);
  }

  static void writeBytes(Path file, Bytes content) {
    writeAll(Map.of(file, content));
  }

  private static void writeAll(Map<Path, Bytes> files) {
    Map<Path, Path> drafts = new LinkedHashMap<>();
    try {
      files.forEach((file, content) -> draft(file, content, drafts));
      drafts.forEach(OutputFiles::replace);
    } finally {
      drafts.keySet().forEach(draft -> draft.toFile().delete());
    }
  }

  private static void draft(Path file, Bytes content, Map<Path, Path> drafts) {
    try {
      boolean exists = Files.exists(file);
      if (Files.isDirectory(file)) {
        throw new InputException(file + ": cannot be written: it is a folder");
      } else if (exists && !Files.isRegularFile(file)) {
        // A pipe or a device must be written to, not replaced.
        fill(Files.newOutputStream(file), content);
        return;
      }
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      Path folder = target.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
      Path draft = target.resolveSibling(".headroom-" + unique + ".tmp");
      drafts.put(draft, target);
      fill(Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW), content);
      if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
      }
    } catch (IOException e) {
      throw unwritable(file, e);
    } catch (UncheckedIOException e) {
      throw unwritable(file, new IOException(e.getMessage(), e));
    }
  }

  private static void fill(OutputStream stream, Bytes content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(stream)) {
      content.writeTo(out);
    }
  }

  private static void encode(Content content, OutputStream stream) throws IOException {
    try (Writer out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8))) {
      content.writeTo(out);
    }
  }

  private static void replace(Path draft, Path target) {
    try {
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unwritable(target, e);
    }
  }

  private static InputException unwritable(Path file, IOException e) {
    return new InputException(file + ": cannot be written: " + InputFiles.reason(e), e);
  }
}

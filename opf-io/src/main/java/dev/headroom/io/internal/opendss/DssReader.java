package dev.headroom.io.internal.opendss;

import dev.headroom.io.ReadOptions;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads an OpenDSS master file, with the files that it names. */
public final class DssReader {
  private DssReader() {}

  /** Whether a line of the text starts as only an OpenDSS script's does. */
  public static boolean recognises(String head) {
    for (String line : head.toLowerCase(Locale.ROOT).replace('\r', '\n').split("\n", -1)) {
      Tokens tokens = Tokens.of(line);
      String command = tokens.next() && tokens.name().isEmpty() ? tokens.value().text() : "";
      boolean blank =
          line.strip().startsWith(command + " ") || line.strip().startsWith(command + "\t");
      if (blank
          && Set.of("new", "redirect", "compile").contains(command)
          && tokens.next()
          && tokens.value().text().indexOf('.', 1) > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Runs a script.
   *
   * @param file where it lies; null if nowhere, so that it can name no other file
   */
  public static Network read(
      String name, byte[] content, @Nullable Path file, ReadOptions options) {
    return run(name, content, file, options).network();
  }

  /** The devices of a script. */
  static ThreePhaseNetwork model(String name, byte[] content, @Nullable Path file) {
    return run(name, content, file, ReadOptions.DEFAULT).model();
  }

  private static Translation run(
      String name, byte[] content, @Nullable Path file, ReadOptions options) {
    ScriptFiles files = new ScriptFiles(options.encoding().orElse(null));
    files.folder = file == null ? null : ScriptFiles.folderOf(file);
    Interpreter interpreter = new Interpreter(name, files);
    try {
      interpreter.run(files.lines(name, file == null ? null : real(file), content));
    } catch (Refusal e) {
      throw new InputException(name + ": " + e.getMessage(), e);
    }
    return interpreter.finish(options.constantPower());
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file;
    }
  }
}

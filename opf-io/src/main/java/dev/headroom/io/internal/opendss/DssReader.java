package dev.headroom.io.internal.opendss;

import dev.headroom.io.internal.LocatedException;
import dev.headroom.io.internal.Reading;
import dev.headroom.network.Network;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an OpenDSS master file, with the files that it names. */
public final class DssReader {
  /** Every script has one of these commands, followed by a name with a dot. */
  private static final List<String> MARKS = List.of("new", "redirect", "compile");

  private DssReader() {}

  /** Whether a line of the text starts as only an OpenDSS script's does. */
  public static boolean recognises(String head) {
    return head.lines().anyMatch(line -> isCommand(line.strip()));
  }

  private static boolean isCommand(String line) {
    for (String command : MARKS) {
      int end = command.length();
      if (line.regionMatches(true, 0, command, 0, end)
          && line.length() > end
          && line.charAt(end) <= ' ') {
        Tokens tokens = Tokens.of(line);
        boolean unnamed = tokens.next() && tokens.name().isEmpty();
        return unnamed && tokens.next() && tokens.value().text().indexOf('.', 1) > 0;
      }
    }
    return false;
  }

  /**
   * Runs a script.
   *
   * @param file where it lies; null if nowhere, so that it can name no other file
   */
  public static Network read(Reading reading, byte[] content, @Nullable Path file) {
    return run(reading, content, file).network();
  }

  static Translation run(Reading reading, byte[] content, @Nullable Path file) {
    ScriptFiles files = new ScriptFiles(reading);
    files.folder = file == null ? null : ScriptFiles.folderOf(file);
    Interpreter interpreter = new Interpreter(files);
    try {
      interpreter.run(files.lines(reading.name(), file == null ? null : real(file), content));
      return interpreter.session.finish();
    } catch (Refusal e) {
      throw LocatedException.at(reading.name(), e);
    }
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file;
    }
  }
}

package dev.headroom.io.internal.opendss;

import dev.headroom.io.internal.InputFiles;
import dev.headroom.io.internal.Reading;
import dev.headroom.io.internal.TextReader;
import dev.headroom.network.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds and reads the files that a script names, as Windows would: with either slash and in any
 * letter case. It only reads, and only regular files that are not named by a network path.
 */
final class ScriptFiles {
  private static final Pattern DEVICE =
      Pattern.compile("(?is)\\s*(con|prn|aux|nul|conin\\$|conout\\$|(com|lpt)\\p{Nd})\\s*(\\..*)?");

  /** The longest path on Windows. */
  private static final int MOST_CHARACTERS = 32_767;

  /** Asking the file system costs about as much as so many characters. */
  private static final int STEPS_OF_A_LOOK_UP = 1000;

  /** A file that a script names, and that is not there. */
  static final class Missing extends InputException {
    private static final long serialVersionUID = 1L;

    Missing(String message) {
      super(message);
    }
  }

  /** The lines of a file. */
  static final class Lines {
    final String name;
    final @Nullable Path file;
    private final char[] text;
    private final int length;
    private int start;
    private int end = -1;
    private int number;

    private Lines(String name, @Nullable Path file, char[] text, int length) {
      this.name = name;
      this.file = file;
      this.text = text;
      this.length = length;
    }

    boolean next() {
      start = end + 1;
      end = start;
      while (end < length && text[end] != '\n') {
        end++;
      }
      number++;
      return start < length;
    }

    boolean opensComment() {
      return end - start >= 2 && text[start] == '/' && text[start + 1] == '*';
    }

    boolean closesComment() {
      return new String(text, start, end - start).contains("*/");
    }

    Tokens tokens(Map<String, Value> variables) {
      return new Tokens(text, start, end, variables);
    }

    Place place() {
      return new Place(name, number);
    }
  }

  final Quota.Budget budget = new Quota.Budget();

  /** Where relative paths start; null for a script that is not a file. */
  @Nullable Path folder;

  /** The Windows paths that were found near the script instead. */
  final Set<String> moved = new LinkedHashSet<>();

  final Reading reading;
  private final Map<Path, Map<String, List<Path>>> listings = new HashMap<>();

  ScriptFiles(Reading reading) {
    this.reading = reading;
  }

  static Path folderOf(Path file) {
    return Objects.requireNonNullElse(file.getParent(), Path.of(""));
  }

  Lines lines(String name, @Nullable Path file, byte[] content) {
    budget.spend(Quota.BYTES, content.length);
    char[] text = new char[content.length];
    int length = 0;
    try (Reader reader = TextReader.of(content, reading.encoding())) {
      for (int count = 0; count >= 0 && length < text.length; length += Math.max(count, 0)) {
        count = reader.read(text, length, text.length - length);
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(name, e);
    }
    return new Lines(name, file, text, length);
  }

  Lines open(@Nullable Path from, String written) {
    budget.spend(Quota.FILES, 1);
    Path file = find(from, written, "");
    file = file == null || Files.isDirectory(file) ? find(from, written, ".dss") : file;
    if (file == null) {
      throw new Missing("there is no file " + Refusal.quote(written));
    } else if (!Files.isRegularFile(file)) {
      throw new Refusal(Refusal.quote(written) + " is not a regular file");
    }
    try {
      // No more than its size is read: files that stand for a device or the kernel have none.
      long size = Files.size(file);
      budget.spend(Quota.BYTES, size);
      budget.spend(Quota.BYTES, -size);
      try (InputStream in = Files.newInputStream(file)) {
        return lines(file.toString(), file.toRealPath(), in.readNBytes((int) size));
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(file.toString(), e);
    }
  }

  /** Follows a change of folder. One that is not there is for output only, or fails later. */
  void enter(String written) {
    Path found = folder == null ? null : find(folder, written, "");
    folder = found != null && Files.isDirectory(found) ? found : folder;
  }

  private @Nullable Path find(@Nullable Path from, String written, String extension) {
    String path = written.strip().replace('\\', '/') + extension;
    if (from == null) {
      throw new Missing(
          "the script is not a file, so it cannot name another, " + Refusal.quote(written));
    } else if (path.startsWith("//") || path.startsWith("/??") || path.length() > MOST_CHARACTERS) {
      throw new Refusal(
          Refusal.quote(written) + " is not a path on this computer, and is not opened");
    }
    boolean drive = path.length() > 1 && path.charAt(1) == ':';
    List<String> parts = new ArrayList<>(List.of(path.substring(drive ? 2 : 0).split("/", -1)));
    parts.removeAll(List.of("", "."));
    if (parts.stream().anyMatch(DEVICE.asMatchPredicate())) {
      throw new Refusal(Refusal.quote(written) + " names a device, and is not opened");
    }
    try {
      if (!drive && !path.startsWith("/")) {
        return descend(from, parts);
      }
      Path root = Path.of(drive ? path.substring(0, 2) + "/" : "/");
      Path found = root.isAbsolute() ? descend(root, parts) : null;
      // The folder of its author: the longest end of the path that lies beside the script.
      for (int k = 0; found == null && k < parts.size(); k++) {
        found = descend(from, parts.subList(k, parts.size()));
        if (found != null && Files.isRegularFile(found)) {
          moved.add(written);
        }
      }
      return found;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  private @Nullable Path descend(Path start, List<String> parts) {
    Path at = start;
    for (String part : parts) {
      budget.spend(Quota.WORK, STEPS_OF_A_LOOK_UP);
      Path next = at.resolve(part);
      if (!Files.exists(next)) {
        Map<String, List<Path>> entries = listings.computeIfAbsent(at, ScriptFiles::listing);
        List<Path> alike = entries.getOrDefault(part.toLowerCase(Locale.ROOT), List.of());
        if (alike.size() > 1) {
          throw new Refusal(
              "several files differ from " + Refusal.quote(part) + " only in letter case");
        } else if (alike.isEmpty()) {
          return null;
        }
        next = alike.get(0);
      }
      at = next;
    }
    return at;
  }

  /** The entries of a folder by their names in lower case; none if it cannot be listed. */
  private static Map<String, List<Path>> listing(Path of) {
    if (!Files.isDirectory(of)) {
      return Map.of();
    }
    try (Stream<Path> entries = Files.list(of)) {
      return entries.collect(
          Collectors.groupingBy(e -> String.valueOf(e.getFileName()).toLowerCase(Locale.ROOT)));
    } catch (IOException | UncheckedIOException e) {
      return Map.of();
    }
  }
}

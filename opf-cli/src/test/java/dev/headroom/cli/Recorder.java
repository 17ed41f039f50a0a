package dev.headroom.cli;

import dev.headroom.cli.ReleaseRecord.Entry;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Fills a {@link ReleaseRecord} with what a release's own jar gives. */
final class Recorder {
  /** The width of the record's lines, in letters. */
  private static final int WIDTH = 100;

  /** The command and the network of an entry. */
  private static final Pattern SUBJECT = Pattern.compile("^(\\S+ \\S+(?: --close \\S+)?).*");

  private Recorder() {}

  /**
   * Runs each entry of a file with a jar, and rewrites the file. A word is written once for each
   * command, network and exit code.
   *
   * @param args the jar, and the file
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    String before = Files.readString(Path.of(args[1]));
    StringBuilder record = new StringBuilder();
    before.lines().filter(line -> line.startsWith("#")).forEach(line -> record.append(line + "\n"));
    Path inputs = Files.createTempDirectory("release");
    ReleaseRecord.writeInputs(inputs);
    Map<String, Set<String>> written = new HashMap<>();
    for (Entry entry : ReleaseRecord.parse(before)) {
      Path outputs = Files.createTempDirectory(inputs, "out");
      List<String> arguments = entry.arguments(inputs, outputs);
      Run run = run(args[0], arguments);
      String subject = SUBJECT.matcher(entry.line()).replaceFirst("$1") + run.exitCode();
      record.append(run.exitCode() + " " + entry.line());
      append(
          record,
          Promises.of(arguments, run, outputs),
          written.computeIfAbsent(subject, key -> new HashSet<>()));
    }
    Files.writeString(Path.of(args[1]), record);
  }

  private static Run run(String jar, List<String> arguments)
      throws IOException, InterruptedException {
    ProcessBuilder java = new ProcessBuilder("java", "-XX:TieredStopAtLevel=1", "-jar", jar);
    java.command().addAll(arguments);
    Process process = java.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), out, "");
  }

  private static void append(StringBuilder record, Set<String> words, Set<String> known) {
    // A key with its type implies the bare key.
    words.stream()
        .filter(word -> word.contains(":"))
        .forEach(word -> known.add(word.substring(0, word.lastIndexOf(':'))));
    int width = WIDTH;
    for (String word : words) {
      if (known.add(word) || word.startsWith("status=")) {
        boolean full = width + word.length() >= WIDTH;
        record.append(full ? "\n  " : " ").append(word);
        width = (full ? 2 : width + 1) + word.length();
      }
    }
    record.append("\n");
  }
}

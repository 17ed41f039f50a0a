package dev.headroom.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a program can rely on in a run of the command, as words: its flags, JSON keys and CSV
 * columns. The file {@code release.txt} holds those of the release.
 */
final class Promises {
  private static final Pattern FLAG =
      Pattern.compile("(?m)^ +(?:(-\\w), )?(--[a-z-]+)(?:=([a-z|-]+)\\s)?");

  /** The width of the record's lines, in letters. */
  private static final int WIDTH = 100;

  /** A line of arguments, with the exit code and the words that it gave. */
  record Entry(String line, int exitCode, List<String> words) {
    String[] arguments(Path folder) {
      return Stream.of(line.split(" ", -1))
          .map(word -> word.replace("{tmp}", folder.toString()))
          .toArray(String[]::new);
    }
  }

  private Promises() {}

  static List<Entry> parse(String record) {
    List<Entry> entries = new ArrayList<>();
    for (String line : record.lines().filter(each -> !each.startsWith("#")).toList()) {
      if (line.startsWith(" ")) {
        entries.get(entries.size() - 1).words().addAll(List.of(line.strip().split(" ", -1)));
      } else {
        entries.add(new Entry(line.substring(2), line.charAt(0) - '0', new ArrayList<>()));
      }
    }
    return entries;
  }

  /** Writes the files that the entries read. */
  static void prepare(Path folder) throws IOException {
    Files.writeString(folder.resolve("day.csv"), "time,load_scale\n1:00,0.5\n2:00,1\n3:00,40\n");
    Files.writeString(folder.resolve("mill.csv"), "time,Mill\n1:00,100\n2:00,200\n");
    Files.writeString(
        folder.resolve("meters.csv"),
        "time,line,vm_pu,p_mw,q_mvar\n1,Substation-Crossing,1.03,1.7,0.76\n1,Nowhere,1,1,1\n");
  }

  static Set<String> of(String[] arguments, Run run) throws IOException {
    Set<String> words = new TreeSet<>();
    List<String> given = List.of(arguments);
    if (given.contains("--help")) {
      addFlags(words, run.out());
    }
    if (given.contains("--json") && run.exitCode() < 2) {
      JsonNode json = run.json();
      addKeys(words, "", json);
      words.add("status=" + json.path("status").asText());
    }
    if (given.contains("--out")) {
      addColumns(words, Path.of(given.get(given.indexOf("--out") + 1)));
    }
    return words;
  }

  private static void addFlags(Set<String> words, String help) {
    FLAG.matcher(help)
        .results()
        .forEach(
            flag -> {
              words.add(flag.group(2));
              Stream.ofNullable(flag.group(1)).forEach(words::add);
              Stream.ofNullable(flag.group(3))
                  .flatMap(Pattern.compile("\\|")::splitAsStream)
                  .forEach(choice -> words.add(flag.group(2) + "=" + choice));
            });
  }

  /** Each key with its type. A null promises only the key. */
  private static void addKeys(Set<String> words, String path, JsonNode node) {
    if (node.isArray()) {
      node.forEach(row -> addKeys(words, path + "[]", row));
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      String key = path + "." + field.getKey();
      words.add(key);
      if (!field.getValue().isNull()) {
        words.add(key + ":" + field.getValue().getNodeType().name().toLowerCase(Locale.ROOT));
      }
      addKeys(words, key, field.getValue());
    }
  }

  private static void addColumns(Set<String> words, Path out) throws IOException {
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".csv")).toList()) {
        for (String column : Files.readAllLines(file).get(0).split(",", -1)) {
          words.add(file.getFileName() + "/" + column);
        }
      }
    }
  }

  /**
   * Records a release: runs each entry of a file with a jar, and rewrites the file. A word is
   * written once for each command and exit code.
   *
   * @param args the jar, and the file
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    String before = Files.readString(Path.of(args[1]));
    StringBuilder record = new StringBuilder();
    before.lines().filter(line -> line.startsWith("#")).forEach(line -> record.append(line + "\n"));
    Path folder = Files.createTempDirectory("release");
    prepare(folder);
    Map<String, Set<String>> written = new HashMap<>();
    for (Entry entry : parse(before)) {
      String[] arguments = entry.arguments(folder);
      Process process =
          new ProcessBuilder(
                  Stream.concat(Stream.of("java", "-jar", args[0]), Stream.of(arguments)).toList())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      Run run = new Run(process.waitFor(), out, "");
      Set<String> words = of(arguments, run);
      Set<String> known =
          written.computeIfAbsent(arguments[0] + run.exitCode(), key -> new HashSet<>());
      List<String> implied =
          words.stream()
              .filter(word -> word.contains(":"))
              .map(word -> word.replaceFirst(":.*", ""))
              .toList();
      known.addAll(implied);
      record.append(run.exitCode() + " " + entry.line());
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
    Files.writeString(Path.of(args[1]), record);
  }
}

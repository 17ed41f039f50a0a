package dev.headroom.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Sheet;

/**
 * What a program can rely on in a run of the command, as words: its flags, JSON keys and files, and
 * the sheets, columns and GeoJSON properties in those.
 */
final class Promises {
  private static final Pattern FLAG =
      Pattern.compile("(?m)^ +(?:(-\\w), )?(--[a-z-]+)(?:=([a-z|-]+)\\s)?");

  private final Set<String> words = new TreeSet<>();

  private Promises() {}

  /** The words of a run that wrote its files to a folder of its own. */
  static Set<String> of(List<String> arguments, Run run, Path outputs) throws IOException {
    Promises promises = new Promises();
    if (arguments.contains("--help")) {
      promises.addFlags(run.out());
    }
    if (arguments.contains("--template")) {
      promises.addColumns("template", run.out());
    }
    if (arguments.contains("--json") && run.exitCode() < 2) {
      JsonNode json = run.json();
      promises.addKeys("", json);
      promises.words.add("status=" + json.path("status").asText());
    }
    try (Stream<Path> files = Files.walk(outputs)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        promises.words.add(file.getFileName().toString());
        // A case is no table of results: the tests of opf-io keep a sample of each version.
        if (arguments.contains("--out")) {
          promises.addContents(file);
        }
      }
    }
    return promises.words;
  }

  /** Whether a run keeps a word. A list of plain values, such as the warnings, may be empty. */
  static boolean keeps(Set<String> found, String word) {
    String list = word.replaceFirst("\\[]:\\w+$", "");
    return found.contains(word)
        || (found.contains(list + ":array")
            && !list.equals(word)
            && found.stream().noneMatch(each -> each.startsWith(list + "[]")));
  }

  private void addFlags(String help) {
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
  private void addKeys(String path, JsonNode node) {
    if (node.isArray()) {
      for (JsonNode item : node) {
        if (item.isValueNode()) {
          addType(path + "[]", item);
        }
        addKeys(path + "[]", item);
      }
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      String key = path + "." + unspaced(field.getKey());
      words.add(key);
      addType(key, field.getValue());
      addKeys(key, field.getValue());
    }
  }

  private void addType(String key, JsonNode value) {
    if (!value.isNull()) {
      words.add(key + ":" + value.getNodeType().name().toLowerCase(Locale.ROOT));
    }
  }

  private void addContents(Path file) throws IOException {
    String name = file.getFileName().toString();
    if (name.endsWith(".csv")) {
      addColumns(name, Files.readString(file));
    } else if (name.endsWith(".xlsx")) {
      addSheets(name, file);
    } else if (name.endsWith(".geojson")) {
      JsonNode map = new ObjectMapper().readTree(file.toFile());
      map.fieldNames().forEachRemaining(key -> words.add(name + "/" + key));
      for (JsonNode feature : map.path("features")) {
        addKeys(name + "/" + feature.at("/geometry/type").asText(), feature);
      }
    }
  }

  private void addSheets(String name, Path file) throws IOException {
    try (ReadableWorkbook book = new ReadableWorkbook(file.toFile())) {
      for (Sheet sheet : book.getSheets().toList()) {
        List<String> headings = sheet.read().get(0).stream().map(Cell::getText).toList();
        addColumns(name + "/" + unspaced(sheet.getName()), headings);
      }
    }
  }

  private void addColumns(String table, String csv) {
    addColumns(table, csv.lines().limit(1).flatMap(Pattern.compile(",")::splitAsStream).toList());
  }

  /** Each column with its position, since a script may count them. */
  private void addColumns(String table, List<String> headings) {
    for (int k = 0; k < headings.size(); k++) {
      words.add(String.format(Locale.ROOT, "%s/%02d=%s", table, k + 1, unspaced(headings.get(k))));
    }
  }

  private static String unspaced(String name) {
    return name.replace(" ", "%20");
  }
}

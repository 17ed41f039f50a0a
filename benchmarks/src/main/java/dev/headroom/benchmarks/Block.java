package dev.headroom.benchmarks;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.headroom.report.internal.chart.Chart;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** What one section finds: a summary and charts for the page, and rows for CSV files. */
final class Block {
  private final List<Measure> measures = new ArrayList<>();
  private final List<String> paragraphs = new ArrayList<>();
  private final Map<String, Rows> tables = new LinkedHashMap<>();
  private final Map<String, String> images = new LinkedHashMap<>();
  private final Consumer<String> echo;

  /** The rows of one file. They are echoed as they are added. */
  final class Rows {
    private final StringWriter text = new StringWriter();
    private final CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(text);
    private final List<String> headings;

    private Rows(String... headings) {
      this.headings = List.of(headings);
      add((Object[]) headings);
    }

    void add(Object... cells) {
      List<String> line = Arrays.stream(cells).map(Figures::cell).toList();
      if (line.size() != headings.size()) {
        throw new IllegalArgumentException(line + " does not fit " + headings);
      }
      csv.writeRecord(line);
      echo.accept(String.join(",", line));
    }
  }

  Block(Consumer<String> echo) {
    this.echo = echo;
  }

  /** Adds a row to the summary. It is left out if it gets no figure. */
  Measure measure(String title) {
    Measure measure = new Measure(title);
    measures.add(measure);
    return measure;
  }

  /** Starts a CSV file, whose headings are separated by spaces here. */
  Rows rows(String name, String headings) {
    Rows rows = new Rows(headings.split(" "));
    tables.put(name + ".csv", rows);
    return rows;
  }

  /** Adds a paragraph under the summary. */
  void text(String paragraph) {
    paragraphs.add(paragraph);
  }

  void chart(String name, String title, Chart chart) {
    String file = "img/bench-" + name + ".svg";
    images.put(file, chart.svg(title));
    text("![" + title + "](" + file + ")");
  }

  /** The text of each file, by its path from the page. */
  Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>(images);
    tables.forEach((name, rows) -> files.put("benchmarks/" + name, rows.text.toString()));
    return files;
  }

  String markdown() {
    List<String> parts = new ArrayList<>();
    String summary =
        measures.stream()
            .filter(measure -> !measure.isEmpty())
            .map(measure -> "\n|" + String.join("|", measure.summary()) + "|")
            .collect(Collectors.joining());
    if (!summary.isEmpty()) {
      parts.add("|Figure|Result|Target|Met|\n|---|--:|--:|---|" + summary);
    }
    if (!tables.isEmpty()) {
      List<String> links =
          tables.keySet().stream().map(name -> "[" + name + "](benchmarks/" + name + ")").toList();
      parts.add("Rows: " + String.join(", ", links) + ".");
    }
    parts.addAll(paragraphs);
    return String.join("\n\n", parts) + "\n";
  }

  /** The page with this block between the markers of a section. */
  String replaceIn(String page, String section) {
    String begin = "<!--" + section + "-->\n";
    String end = "<!--/" + section + "-->";
    int from = page.indexOf(begin);
    int to = page.indexOf(end);
    if (from < 0 || to < from) {
      throw new IllegalArgumentException("the page lacks the lines " + begin.strip() + " " + end);
    }
    return page.substring(0, from) + begin + "\n" + markdown() + "\n" + page.substring(to);
  }
}

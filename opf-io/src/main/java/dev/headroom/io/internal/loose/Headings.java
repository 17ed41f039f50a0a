package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the heading of each column in the rows of cells, or the comments, above a table. */
final class Headings {
  /** A heading may be spread over rows: a name, its second word, its unit. */
  private static final int MOST_ROWS = 3;

  /** Words that go on with the heading before them: a unit, or the second half of a name. */
  private static final Pattern CONTINUES =
      Pattern.compile(
          "(?i)[(\\[].*|in|ohms?|[ΩΩ]|p\\.?u\\.?|bus|node|end|no\\.?|number|id|power|load");

  /** Words that make a sentence of what would pass for headings, as in "R and X". */
  private static final Pattern JOINING = Pattern.compile("(?i)and|are|is|in|of|the|with|for");

  /** Anything longer is prose. */
  private static final int MOST_CHARACTERS = 500;

  private Headings() {}

  /** One text for each column; none if the rows above give no headings. */
  static List<String> of(List<CsvRow> above, List<CsvRow> rows, List<Integer> positions) {
    List<List<String>> lines = new ArrayList<>();
    List<String> unknown = List.of();
    for (CsvRow row : above) {
      List<String> cells = Blocks.filled(row);
      if (cells.size() == 1) {
        cuts(cells.get(0)).stream()
            .filter(cut -> cut.size() >= positions.size())
            // A remark may follow the last heading.
            .filter(cut -> Heading.weight(cut.subList(positions.size(), cut.size())) == 0)
            .map(cut -> cut.subList(0, positions.size()))
            .max(Comparator.comparingInt(Heading::weight))
            .ifPresent(lines::add);
      } else if (!Blocks.countsColumns(cells) && !cells.get(0).matches("[-=:_ ]+")) {
        unknown = aligned(row, rows, positions);
        lines.add(unknown);
      }
    }
    List<String> best = List.of();
    for (int last = lines.size() - 1; last >= 0; last--) {
      for (int first = last; first >= 0 && last - first < MOST_ROWS; first--) {
        List<String> joined = joined(lines.subList(first, last + 1));
        best = Heading.weight(joined) > Heading.weight(best) ? joined : best;
      }
    }
    return Heading.areHeadings(best) ? best : unknown;
  }

  /** Tabs may line a heading up for the eye and not with its column. */
  private static List<String> aligned(CsvRow header, List<CsvRow> rows, List<Integer> positions) {
    List<String> cells = Blocks.filled(header);
    if (cells.size() == positions.size()) {
      return cells;
    }
    boolean split =
        header.first() == 0 && cells.size() == header.width() && Heading.areHeadings(cells);
    for (CsvRow row : rows) {
      if (split && row.width() > header.width() && row.isNumber(row.width() - 1)) {
        throw row.fault(
            ("this row has " + row.width() + " cells but its header has " + header.width())
                + "; give each column a heading, and put quotes around a decimal comma");
      }
    }
    return positions.stream().map(header::shown).toList();
  }

  private static List<String> joined(List<List<String>> lines) {
    IntFunction<Stream<String>> words = k -> lines.stream().map(line -> line.get(k));
    Stream<Stream<String>> columns = IntStream.range(0, lines.get(0).size()).mapToObj(words);
    return columns.map(column -> column.collect(Collectors.joining(" ")).strip()).toList();
  }

  /** The headings in a line of text, cut in the way that says most. */
  static List<String> words(String line) {
    return cuts(line).stream().max(Comparator.comparingInt(Heading::weight)).orElse(List.of());
  }

  /** The ways to cut a line into headings. */
  private static List<List<String>> cuts(String line) {
    if (line.length() > MOST_CHARACTERS) {
      return List.of();
    }
    // What leads up to the first heading: a comment's mark, and "columns:" or "data = [".
    String text =
        line.replaceFirst("^[%\\s]*([^:=(]*[:=]\\s*\\[?|\\[)?", "").replaceFirst("[%;\\s]+$", "");
    List<List<String>> cuts = new ArrayList<>();
    for (String mark : List.of("[|,;\\t]", "[|,;\\t]|\\s{2}", "[|,;\\s]")) {
      Stream<String> words = Arrays.stream(text.split(mark, -1)).map(String::strip);
      cuts.add(words.filter(word -> !CsvInput.key(word).isEmpty() || word.equals("#")).toList());
    }
    List<String> single = cuts.get(cuts.size() - 1);
    cuts.add(glued(single, false));
    cuts.add(glued(single, true));
    cuts.removeIf(cut -> cut.stream().anyMatch(word -> JOINING.matcher(word).matches()));
    return cuts;
  }

  /** Joins words to the heading before them, which for kW and the like is only one way to read. */
  private static List<String> glued(List<String> words, boolean powers) {
    List<String> headings = new ArrayList<>();
    for (String word : words) {
      int last = headings.size() - 1;
      boolean power = powers && Unit.called(CsvInput.key(word)).filter(Unit::isPower).isPresent();
      boolean open = last >= 0 && headings.get(last).matches(".*[(\\[][^)\\]]*");
      if (last >= 0 && (open || power || CONTINUES.matcher(word).matches())) {
        headings.set(last, headings.get(last) + " " + word);
      } else {
        headings.add(word);
      }
    }
    return headings;
  }
}

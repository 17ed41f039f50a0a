package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Names;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Where the columns of a table stand in a file, as far as the file's version knows them. */
final class Header {
  /** A column of the file, and the power of ten from its unit to the model's. */
  record Position(int column, int shift) {}

  private static final Position ABSENT = new Position(-1, 0);

  /** Columns that people add for their own use. */
  private static final List<String> FREE =
      List.of("name", "note", "notes", "comment", "description");

  final Section section;
  final BitSet known = new BitSet();
  private final Map<String, Position> positions = new HashMap<>();

  /** Refuses a row that lacks a required column, and warns of those that are unknown. */
  Header(Section section, int version, CsvRow row, Consumer<Notice> warnings) {
    this.section = section;
    int needed = version;
    for (Section.Column column : section.columns()) {
      Position position = find(column, row);
      if (position.column() >= 0 && column.since() <= version) {
        positions.put(column.heading(), position);
        known.set(position.column());
      } else if (position.column() >= 0) {
        needed = Math.max(needed, column.since());
      } else if (column.required()) {
        throw row.fault(
            "the header of the table " + section.title() + " has no column " + column.heading());
      }
    }
    FREE.stream().mapToInt(row::column).filter(column -> column >= 0).forEach(known::set);
    List<String> unknown = new ArrayList<>();
    for (int k = known.nextClearBit(row.first()); k < row.width(); k = known.nextClearBit(k + 1)) {
      unknown.add(row.has(k) ? row.quoted(k) : "number " + (k + 1));
    }
    if (!unknown.isEmpty()) {
      String text = "unknown columns of the table " + section.title() + " are ignored: ";
      String advice = needed > version ? "; some need version " + needed + " of the format" : "";
      warnings.accept(Notice.of("ignored-data", text + Names.some(unknown) + advice));
    }
  }

  /** A heading may say MW, Mvar or MVA in place of kW, kvar or kVA. */
  private static Position find(Section.Column column, CsvRow row) {
    int own = row.column(column.heading());
    int mega = column.isKilo() ? row.column(column.heading().replace("_k", "_m")) : -1;
    if (own >= 0 && mega >= 0) {
      throw row.fault(
          column.heading() + " and " + row.text(mega) + " give the same quantity twice");
    }
    return mega >= 0 ? new Position(mega, 0) : new Position(own, -column.shift());
  }

  Position of(String heading) {
    return positions.getOrDefault(heading, ABSENT);
  }
}

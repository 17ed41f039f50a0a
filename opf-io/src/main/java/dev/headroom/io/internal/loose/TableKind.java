package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.Names;
import dev.headroom.network.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Picks, among the tables of a file, the one of lines or the one of loads. */
enum TableKind {
  LINES("line|branch|ldata|leitung|linha|linea|ligne|ramo"),
  LOADS("load|bus|node|bdata|demand|last|knoten|carga|barra|charge");

  final String what = name().toLowerCase(Locale.ROOT);
  private final Pattern titles;

  TableKind(String titles) {
    this.titles = Pattern.compile(titles, Pattern.CASE_INSENSITIVE);
  }

  /** Whether a name says so. "33 bus line data" is about lines. */
  boolean isTitle(String name) {
    return titles.matcher(name).find() && (this == LINES || !LINES.isTitle(name));
  }

  /**
   * The one table that can be read so or, of several, the one whose title says so.
   *
   * @throws InputException with the objection to the likeliest table if none can
   */
  Columns among(List<Table> tables, Function<Table, Columns> reader) {
    List<Table> titled = tables.stream().filter(table -> isTitle(table.title())).toList();
    List<Table> candidates = new ArrayList<>(titled.isEmpty() ? tables : titled);
    candidates.sort(Comparator.comparingInt(table -> -table.rows().size() * table.width()));
    List<Columns> readings = new ArrayList<>();
    InputException objection = null;
    for (Table table : candidates) {
      try {
        readings.add(reader.apply(table));
      } catch (InputException e) {
        objection = objection == null ? e : objection;
      }
    }
    if (readings.isEmpty()) {
      throw Objects.requireNonNull(objection);
    } else if (readings.size() > 1) {
      Stream<Table> rivals = readings.stream().map(columns -> columns.table);
      List<String> names = rivals.map(t -> t.title().isEmpty() ? t.place() : t.title()).toList();
      throw new InputException(
          (tables.get(0).input().name() + ": several tables could be the " + what)
              + (" (" + Names.some(names) + "); keep one, or add #NAME of its sheet or matrix")
              + " to the name of the file");
    }
    return readings.get(0);
  }
}

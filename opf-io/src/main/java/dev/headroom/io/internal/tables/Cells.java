package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Range;
import dev.headroom.network.Line;
import dev.headroom.network.VoltageDependence;
import java.util.List;
import java.util.Locale;

/** A row whose cells are found by heading and given in the model's units. */
record Cells(Header header, CsvRow row) {
  private int column(String heading) {
    return header.of(heading).column();
  }

  /** Whether the table has a column, be this cell empty or not. */
  boolean hasColumn(String heading) {
    return column(heading) >= 0;
  }

  boolean has(String heading) {
    return row.has(column(heading));
  }

  String text(String heading) {
    if (!has(heading)) {
      throw row.fault(heading + " is empty");
    }
    return row.text(column(heading));
  }

  String text(String heading, String empty) {
    return has(heading) ? text(heading) : empty;
  }

  double number(String heading) {
    Header.Position position = header.of(heading);
    return row.number(position.column(), position.shift());
  }

  double number(String heading, double empty) {
    return has(heading) ? number(heading) : empty;
  }

  /** A limit, which "none" lifts. */
  double limit(String heading, double empty) {
    double none = heading.startsWith("min") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    String word = text(heading, "").toLowerCase(Locale.ROOT);
    boolean lifted = word.equals("none") || word.equals(none < 0 ? "-inf" : "inf");
    return lifted ? none : number(heading, empty);
  }

  /** The limits in two columns, whose headings are this one after min_ and max_. */
  Range range(String heading, Range empty) {
    return new Range(limit("min_" + heading, empty.min()), limit("max_" + heading, empty.max()));
  }

  /** A text that nothing depends on. */
  String name() {
    return row.lacksValue(column("name")) ? "" : text("name", "");
  }

  /** A number with either decimal mark, which says nothing about the marks of the file's others. */
  double coordinate(String heading) {
    try {
      return Double.parseDouble(text(heading).replace(',', '.')) + 0.0;
    } catch (NumberFormatException e) {
      throw row.fault(column(heading), "expected a coordinate");
    }
  }

  boolean inService() {
    return flag("in_service", true);
  }

  VoltageDependence dependence() {
    double impedance = number("const_z_percent", 0);
    double current = number("const_i_percent", 0);
    return new VoltageDependence(
        number("const_z_p_percent", impedance),
        number("const_i_p_percent", current),
        number("const_z_q_percent", impedance),
        number("const_i_q_percent", current));
  }

  /** The line of a row of lines or of tap steps. What the row leaves out is as in a given one. */
  Line circuit(Line given, double ratio, Line.Limits limits, boolean inService) {
    double r = number("r_ohm", given.rOhm());
    double x = number("x_ohm", given.xOhm());
    Line.Admittance from = leg("from", given.fromShunt());
    Line.Admittance to = leg("to", given.toShunt());
    double shift = number("shift_deg", given.shiftDeg());
    return new Line(
        given.id(), given.from(), given.to(), r, x, from, to, ratio, shift, limits, inService);
  }

  private Line.Admittance leg(String end, Line.Admittance empty) {
    double g = number("g_" + end + "_us", empty.gSiemens());
    double b = number("b_" + end + "_us", empty.bSiemens()) + number("b_us", 0) / 2;
    return g == 0 && b == 0 ? Line.Admittance.ZERO : new Line.Admittance(g, b);
  }

  boolean flag(String heading, boolean empty) {
    return has(heading) ? row.flag(column(heading)) : empty;
  }

  /** One of some words; the first if the cell is empty. */
  String choice(String heading, String... words) {
    String word = CsvInput.key(text(heading, words[0]));
    if (!List.of(words).contains(word)) {
      int column = column(heading);
      throw row.fault(
          column, "expected " + String.join(" or ", words) + ", not " + row.quoted(column));
    }
    return word;
  }
}

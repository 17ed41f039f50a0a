package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Salvage;
import dev.headroom.network.Line;
import dev.headroom.network.VoltageDependence;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** A row whose cells are found by heading and given in the model's units. */
record Cells(CsvRow header, CsvRow row, int version) {
  /** The column of a heading, which may say MW, Mvar or MVA in place of kW, kvar or kVA. */
  static int column(CsvRow header, String heading) {
    int column = header.column(heading);
    int mega = isKilo(heading) ? header.column(heading.replace("_k", "_m")) : -1;
    if (column >= 0 && mega >= 0) {
      throw header.fault(heading + " and " + header.text(mega) + " give the same quantity twice");
    }
    return Math.max(column, mega);
  }

  private static boolean isKilo(String heading) {
    return heading.endsWith("_kw") || heading.endsWith("_kvar") || heading.endsWith("_kva");
  }

  boolean has(String heading) {
    return row.has(column(header, heading));
  }

  String text(String heading) {
    if (!has(heading)) {
      throw row.fault(heading + " is empty");
    }
    return row.text(column(header, heading));
  }

  String text(String heading, String empty) {
    return has(heading) ? text(heading) : empty;
  }

  double number(String heading) {
    boolean kilo = isKilo(heading) && header.column(heading) >= 0;
    int shift =
        kilo
            ? Section.KILO
            : heading.endsWith("_us")
                ? Section.MICRO
                : heading.endsWith("_percent") ? Section.PERCENT : 0;
    return row.number(column(header, heading), -shift);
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
    return row.lacksValue(header.column("name")) ? "" : text("name", "");
  }

  /** A number with either decimal mark, which says nothing about the marks of the file's others. */
  double coordinate(String heading) {
    try {
      return Double.parseDouble(text(heading).replace(',', '.')) + 0.0;
    } catch (NumberFormatException e) {
      throw row.fault(column(header, heading), "expected a coordinate");
    }
  }

  boolean inService() {
    return flag("in_service", true);
  }

  Salvage salvage(Salvage.Ledger damage) {
    return damage.at(row::place, inService());
  }

  VoltageDependence dependence() {
    if (version < 2) {
      return VoltageDependence.NONE;
    }
    double impedance = number("const_z_percent", 0);
    double current = number("const_i_percent", 0);
    return new VoltageDependence(
        number("const_z_p_percent", impedance),
        number("const_i_p_percent", current),
        number("const_z_q_percent", impedance),
        number("const_i_q_percent", current));
  }

  /** One leg of a pi section. */
  Line.Admittance leg(String end, Line.Admittance empty) {
    double g = number("g_" + end + "_us", empty.gSiemens());
    double b = number("b_" + end + "_us", empty.bSiemens()) + number("b_us", 0) / 2;
    return g == 0 && b == 0 ? Line.Admittance.ZERO : new Line.Admittance(g, b);
  }

  boolean flag(String heading, boolean empty) {
    return has(heading) ? row.flag(column(header, heading)) : empty;
  }

  /** One of some words; the first if the cell is empty. */
  String choice(String heading, String... words) {
    String word = CsvInput.key(text(heading, words[0]));
    if (!List.of(words).contains(word)) {
      int column = column(header, heading);
      throw row.fault(
          column, "expected " + String.join(" or ", words) + ", not " + row.quoted(column));
    }
    return word;
  }

  /** Makes an element, and adds this line to what its constructor may object. */
  <T> T located(Supplier<T> element) {
    return row.located(element);
  }
}

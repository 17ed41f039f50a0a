package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.Decimals;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.pandapower.Windings.Tap;
import dev.headroom.network.InputException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a transformer's tap changes by a table: the rows of trafo_characteristic_table in version 3,
 * and before that a curve for each short-circuit voltage.
 */
final class Characteristics {
  /** pandapower's spline is quadratic, so through three points it is their parabola. */
  private static final int PARABOLA_POINTS = 3;

  private final Net net;
  private final Draft draft;
  private final Map<List<String>, Element> steps = new HashMap<>();
  private final Map<String, Element> curves = new HashMap<>();

  Characteristics(Net net, Draft draft) {
    this.net = net;
    this.draft = draft;
  }

  Tap tap(Element row, double position) {
    Element step = step(row, position);
    return step == null || Tap.side(row, "tap_").isEmpty()
        ? Tap.of(row, "tap_", position)
        : new Tap(step.positive("voltage_ratio"), step.number("angle_deg", 0));
  }

  /** A short-circuit voltage of a transformer at a position of its tap. */
  double value(Element row, String field, double position) {
    Element step = step(row, position);
    if (step != null) {
      return step.number(field);
    }
    String column = field + "_characteristic";
    return row.flag("tap_dependent_impedance", false) && row.has(column)
        ? onCurve(row, column, position)
        : row.number(field);
  }

  private @Nullable Element step(Element row, double position) {
    if (!row.flag("tap_dependency_table", false)) {
      return null;
    } else if (steps.isEmpty()) {
      for (Element step : net.table("trafo_characteristic_table")) {
        steps.put(List.of(step.reference("id_characteristic"), step.reference("step")), step);
      }
    }
    String table = row.reference("id_characteristic_table");
    Element step = steps.get(List.of(table, Decimals.text(position)));
    if (step == null) {
      throw new InputException(
          "trafo_characteristic_table has no step " + Decimals.text(position) + " for " + table);
    }
    return step;
  }

  private double onCurve(Element row, String column, double position) {
    if (curves.isEmpty()) {
      net.table("characteristic").forEach(curve -> curves.put(curve.index(), curve));
    }
    Element saved = curves.get(row.reference(column));
    if (saved == null) {
      throw row.wrong(column, "a row of the table characteristic");
    }
    SavedObject curve = SavedObject.in(saved);
    double[] x = curve.numbers("x_vals");
    double[] y = curve.numbers("y_vals");
    if (x.length != y.length || x.length < 2) {
      throw row.wrong(column, "a curve of two points or more");
    }
    boolean spline = curve.kind().startsWith("Spline");
    int count = Math.min(x.length, spline ? PARABOLA_POINTS : 2);
    double at = spline ? position : Math.min(Math.max(position, x[0]), x[x.length - 1]);
    if (spline && x.length > count && Arrays.stream(x).noneMatch(knot -> knot == at)) {
      String words = "between the points of a spline, the impedance is only near pandapower's";
      draft.warn(row, "approximated", words);
    }
    int first = 0;
    while (first + count < x.length && at > x[first + count - 1]) {
      first++;
    }
    double sum = 0;
    for (int i = first; i < first + count; i++) {
      double term = y[i];
      for (int j = first; j < first + count; j++) {
        term *= i == j ? 1 : (at - x[j]) / (x[i] - x[j]);
      }
      sum += term;
    }
    return sum;
  }
}

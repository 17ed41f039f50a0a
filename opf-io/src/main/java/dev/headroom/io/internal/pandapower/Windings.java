package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.json.Element;
import dev.headroom.network.InputException;

/** The voltages of a transformer's windings, and the angle by which its lv side lags. */
record Windings(double hvKv, double lvKv, double shiftDeg) {
  /** What a tap changer does to the voltage of its winding. */
  record Tap(double factor, double degrees) {
    static final Tap NONE = new Tap(1, 0);

    /** The side of the changer whose columns begin so; empty if it has none. */
    static String side(Element row, String tap) {
      String side = row.text(tap + "side");
      return side.equals("None") || side.equals("nan") ? "" : side;
    }

    /** That changer at a position, which is NaN if the file has none. */
    static Tap of(Element row, String tap, double position) {
      if (side(row, tap).isEmpty() || Double.isNaN(position) || !row.has(tap + "neutral")) {
        return NONE;
      }
      double steps = position - row.number(tap + "neutral");
      double change = steps * row.number(tap + "step_percent", 0) / 100;
      double degrees = row.number(tap + "step_degree", 0);
      // Since version 3 a tap changer without a type does nothing.
      String type =
          row.hasColumn(tap + "changer_type")
              ? row.text(tap + "changer_type")
              : row.flag(tap + "phase_shifter", false) ? "Ideal" : "Ratio";
      return switch (type) {
        case "", "None", "nan", "Tabular" -> NONE;
        case "Ideal" -> {
          if (degrees != 0 && change != 0) {
            throw new InputException(
                "an ideal phase shifter has a step in degrees or in percent, not both");
          }
          yield new Tap(
              1, degrees != 0 ? steps * degrees : 2 * Math.toDegrees(Math.asin(change / 2)));
        }
        case "Ratio", "Symmetrical" -> {
          double along = 1 + change * Math.cos(Math.toRadians(degrees));
          double across = change * Math.sin(Math.toRadians(degrees));
          yield new Tap(Math.hypot(along, across), Math.toDegrees(Math.atan(across / along)));
        }
        default -> throw row.wrong(tap + "changer_type", "Ratio, Symmetrical, Ideal or Tabular");
      };
    }

    /** What gives the same ratio from the other winding. */
    Tap inverse() {
      return new Tap(1 / factor, -degrees);
    }
  }

  Windings tapped(boolean hv, Tap tap) {
    return hv
        ? new Windings(hvKv * tap.factor(), lvKv, shiftDeg + tap.degrees())
        : new Windings(hvKv, lvKv * tap.factor(), shiftDeg - tap.degrees());
  }
}

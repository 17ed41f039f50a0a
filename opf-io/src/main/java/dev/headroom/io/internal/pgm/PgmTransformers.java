package dev.headroom.io.internal.pgm;

import dev.headroom.io.internal.Immittances;
import dev.headroom.io.internal.TapSteps;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.network.Bus;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Rating;
import dev.headroom.network.TapChanger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;

/**
 * Reads transformers and their tap regulators. One of three windings is three of two, around a bus
 * for the star point, whose voltage is that of the first winding at its nominal tap.
 */
final class PgmTransformers {
  private static final int DEGREES_AN_HOUR = 30;
  private static final List<String> PAIRS = List.of("12", "23", "13");

  /**
   * A tap changer.
   *
   * @param sides the fields that name the transformer's nodes
   * @param line the line that it changes, at any tap
   */
  private record Tapped(Tap tap, List<String> sides, Function<Tap, Line> line) {}

  private final Draft draft;
  private final PgmBranches branches;
  private final Map<String, Tapped> tapped = new HashMap<>();

  PgmTransformers(Draft draft) {
    this.draft = draft;
    branches = new PgmBranches(draft);
  }

  void twoWindings(Element row) {
    Tap present = Tap.of(row, 2);
    Bus from = draft.bus(row, "from_node");
    Bus to = draft.bus(row, "to_node");
    double sn = row.positive("sn");
    Line ends = Line.of(row.id(), from.id(), to.id(), 0, 0).withRating(sn / 1e6);
    Function<Tap, Line> line =
        tap -> {
          double baseOhm = tap.volts(1) * tap.volts(1) / sn;
          Complex z = Immittances.ofMagnitude(tap.adjusted("uk"), tap.adjusted("pk") / sn);
          double ratio = tap.volts(0) / tap.volts(1) / (from.baseKv() / to.baseKv());
          return Immittances.pi(ends, z.multiply(baseOhm), core(row, sn).multiply(1 / baseOhm))
              .withTap(ratio, DEGREES_AN_HOUR * row.number("clock"));
        };
    branches.add(row, line.apply(present));
    draft.network.transformer(row.id());
    tapped.put(row.index(), new Tapped(present, List.of("from_node", "to_node"), line));
  }

  void threeWindings(Element row) {
    Tap present = Tap.of(row, 3);
    boolean connected = row.flag("status_1") || row.flag("status_2") || row.flag("status_3");
    Bus star = draft.addStarPoint(row, draft.bus(row, "node_1").baseKv(), connected);
    for (int side = 0; side < 3; side++) {
      Line line = winding(present, star, side);
      boolean closed = row.flag("status_" + (side + 1));
      branches.add(row, line, side == 0 ? closed : connected, side == 0 ? connected : closed);
      double mva = line.limits().ratingMva();
      double none = Double.POSITIVE_INFINITY;
      draft.network.rate(line.id(), side == 0 ? new Rating(mva, none) : new Rating(none, mva));
      draft.network.transformer(line.id());
    }
    int side = (int) row.number("tap_side");
    List<String> sides = List.of("node_1", "node_2", "node_3");
    tapped.put(row.index(), new Tapped(present, sides, tap -> winding(tap, star, side)));
  }

  /** The first winding leads to the star point, and the others from it. */
  private Line winding(Tap tap, Bus star, int side) {
    Element row = tap.row();
    Bus bus = draft.bus(row, "node_" + (side + 1));
    Bus from = side == 0 ? bus : star;
    Bus to = side == 0 ? star : bus;
    double fromVolts = side == 0 ? tap.volts(0) : row.positive("u1");
    double toVolts = side == 0 ? row.positive("u1") : tap.volts(side);
    double sn = sn(row, side);
    double baseOhm = toVolts * toVolts / sn;
    // Power Grid Model divides |z| and r among the windings, and not r and x.
    Complex z = Immittances.ofMagnitude(share(tap, side, "uk_", 1), share(tap, side, "pk_", 2));
    Complex y = side == 0 ? core(row, sn) : Complex.ZERO;
    Line ends = Line.of(row.id() + ":" + (side + 1), from.id(), to.id(), 0, 0).withRating(sn / 1e6);
    double shift = side == 0 ? 0 : DEGREES_AN_HOUR * row.number("clock_1" + (side + 1));
    return Immittances.pi(ends, z.multiply(baseOhm), y.multiply(1 / baseOhm))
        .withTap(fromVolts / toVolts / (from.baseKv() / to.baseKv()), shift);
  }

  /** A winding's part, in per unit of its own rating, of a value that is given for each pair. */
  private static double share(Tap tap, int side, String field, int powerOfRating) {
    double sum = 0;
    for (int pair = 0; pair < 3; pair++) {
      double sn = Math.min(sn(tap.row(), pair), sn(tap.row(), (pair + 1) % 3));
      double value = tap.adjusted(field + PAIRS.get(pair)) / Math.pow(sn, powerOfRating);
      sum += pair == (side + 1) % 3 ? -value : value;
    }
    return sum / 2 * sn(tap.row(), side);
  }

  private static double sn(Element row, int side) {
    return row.positive("sn_" + (side + 1));
  }

  private static Complex core(Element row, double sn) {
    return Immittances.ofMagnitude(row.number("i0"), row.number("p0") / sn).conj();
  }

  /** A regulator that cannot be read stops no power flow, which by default lets none act. */
  void regulator(Element row) {
    try {
      if (row.flag("status")) {
        draft.network.add(tapChanger(row));
      }
    } catch (InputException e) {
      draft.warn(row, "ignored-element", "a regulator never acts, since " + e.getMessage());
    }
  }

  private TapChanger tapChanger(Element row) {
    Tapped transformer = tapped.remove(row.reference("regulated_object"));
    if (transformer == null) {
      throw row.wrong("regulated_object", "a transformer without another regulator");
    }
    Tap tap = transformer.tap();
    List<String> sides = transformer.sides();
    if (sides.size() == 3 && variesInImpedance(tap)) {
      draft.warn(row, "approximated", TapSteps.ONE_WINDING);
    }
    Bus bus = draft.bus(tap.row(), sides.get(row.choice("control_side", sides.size())));
    double volts = bus.baseKv() * 1e3;
    String line = transformer.line().apply(tap).id();
    List<TapChanger.Step> steps =
        TapSteps.of(
            tap.min(), tap.max(), tap.position(), at -> transformer.line().apply(tap.at(at)));
    double min = (row.positive("u_set") - row.number("u_band") / 2) / volts;
    double max = (row.positive("u_set") + row.number("u_band") / 2) / volts;
    double r = row.number("line_drop_compensation_r", 0);
    double x = row.number("line_drop_compensation_x", 0);
    return new TapChanger(row.id(), line, tap.position(), steps, false, bus.id(), min, max, r, x);
  }

  private static boolean variesInImpedance(Tap tap) {
    return PAIRS.stream()
        .flatMap(pair -> Stream.of("uk_" + pair, "pk_" + pair))
        .anyMatch(field -> tap.at(tap.min()).adjusted(field) != tap.at(tap.max()).adjusted(field));
  }
}

package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.Immittances;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.pandapower.Windings.Tap;
import dev.headroom.network.Bus;
import dev.headroom.network.Line;
import dev.headroom.network.Rating;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Reads transformers. One of three windings is three of two, around a bus for the star point. */
final class Transformers {
  private static final List<String> SIDES = List.of("hv", "mv", "lv");

  /**
   * A transformer's row, and the line that its tap changer acts on.
   *
   * @param line that line at any position of the tap
   */
  record Tapped(Element row, DoubleFunction<Line> line) {}

  /**
   * A transformer of two windings, in per unit of its own rating.
   *
   * @param hvShare the part of the leakage's resistance, and of its reactance, on the hv side
   */
  private record Unit(Line ends, double busRatio, double mva, Complex y, Complex hvShare) {
    /**
     * The T of impedances za and zb around the magnetising admittance y is the pi with the series
     * impedance z = za + zb + za zb y and the legs y zb / z and y za / z.
     */
    Line with(Windings windings, Complex z) {
      double baseOhm = windings.lvKv() * windings.lvKv() / mva;
      Complex leakage = z.multiply(baseOhm);
      Complex core = y.multiply(1 / baseOhm);
      Complex za =
          Complex.ofCartesian(leakage.real() * hvShare.real(), leakage.imag() * hvShare.imag());
      Complex zb = leakage.add(za.multiply(-1));
      Complex series = leakage.add(za.multiply(zb).multiply(core));
      boolean ideal = series.real() == 0 && series.imag() == 0;
      Complex hvLeg = ideal ? core.multiply(0.5) : core.multiply(zb).divide(series);
      Complex lvLeg = ideal ? core.multiply(0.5) : core.multiply(za).divide(series);
      Line line = Immittances.pi(ends, series, hvLeg, lvLeg);
      return line.withTap(windings.hvKv() / windings.lvKv() / busRatio, windings.shiftDeg());
    }
  }

  private final Draft draft;
  private final Characteristics characteristics;
  private final Map<String, Tapped> tapped = new HashMap<>();

  /** The line of each winding of the transformers that have three, by row and bus. */
  private final Map<List<String>, String> legs = new HashMap<>();

  Transformers(Net net, Draft draft) {
    this.draft = draft;
    characteristics = new Characteristics(net, draft);
  }

  /** The transformer with this id, if it has a tap changer. */
  @Nullable Tapped tapped(String id) {
    return tapped.get(id);
  }

  /** The id of the line by which a transformer of three windings reaches a bus. */
  @Nullable String leg(String id, Bus bus) {
    return legs.get(List.of(id, bus.id()));
  }

  void twoWindings(Element row) {
    Bus hv = draft.bus(row, "hv_bus");
    Bus lv = draft.bus(row, "lv_bus");
    Windings rated =
        new Windings(
            row.positive("vn_hv_kv"), row.positive("vn_lv_kv"), row.number("shift_degree", 0));
    Rating each = new Rating(hv.baseKv() / rated.hvKv(), lv.baseKv() / rated.lvKv());
    Line ends = ends(row, row.id(), hv, lv, Ratings.of(draft, row, row.id(), "sn_mva", each));
    double mva = row.positive("sn_mva");
    double all = mva * row.positive("parallel", 1);
    double rShare = row.number("leakage_resistance_ratio_hv", 0.5);
    Complex hvShare = Complex.ofCartesian(rShare, row.number("leakage_reactance_ratio_hv", 0.5));
    Unit unit = new Unit(ends, hv.baseKv() / lv.baseKv(), all, core(row, mva), hvShare);
    Tap second = Tap.of(row, "tap2_", row.number("tap2_pos", Double.NaN));
    DoubleFunction<Windings> first =
        at -> rated.tapped(isHv(row, "tap_"), characteristics.tap(row, at));
    add(
        row,
        !Tap.side(row, "tap_").isEmpty(),
        at -> unit.with(first.apply(at).tapped(isHv(row, "tap2_"), second), leakage(row, "", at)));
  }

  private static boolean isHv(Element row, String tap) {
    if (!List.of("", "hv", "lv").contains(Tap.side(row, tap))) {
      throw row.wrong(tap + "side", "hv or lv");
    }
    return Tap.side(row, tap).equals("hv");
  }

  void threeWindings(Element row) {
    String tapSide = Tap.side(row, "tap_");
    if (!tapSide.isEmpty() && !SIDES.contains(tapSide)) {
      throw row.wrong("tap_side", "hv, mv or lv");
    }
    Bus star = draft.addStarPoint(row, draft.bus(row, "hv_bus").baseKv(), Net.inService(row));
    for (int k = 0; k < SIDES.size(); k++) {
      winding(row, star, k);
    }
  }

  private void winding(Element row, Bus star, int k) {
    String side = SIDES.get(k);
    String id = row.id() + ":" + side;
    boolean high = k == 0;
    Bus bus = draft.bus(row, side + "_bus");
    Bus from = high ? bus : star;
    Bus to = high ? star : bus;
    double shift = row.number("shift_" + side + "_degree", 0);
    Windings rated =
        new Windings(row.positive("vn_hv_kv"), row.positive("vn_" + side + "_kv"), shift);
    double atTerminal = bus.baseKv() / rated.lvKv();
    Rating each = new Rating(high ? atTerminal : Ratings.NONE, high ? Ratings.NONE : atTerminal);
    Line ends = ends(row, id, from, to, Ratings.of(draft, row, id, "sn_" + side + "_mva", each));
    double mva = mva(row, k);
    boolean lossy =
        side.equals(SIDES.contains(row.text("loss_side")) ? row.text("loss_side") : "hv");
    Complex core = lossy ? core(row, mva) : Complex.ZERO;
    Unit unit =
        new Unit(ends, from.baseKv() / to.baseKv(), mva, core, Complex.ofCartesian(0.5, 0.5));
    boolean hasTap = side.equals(Tap.side(row, "tap_"));
    boolean atStar = row.flag("tap_at_star_point", false);
    legs.put(List.of(row.id(), bus.id()), id);
    DoubleFunction<Line> line =
        at -> {
          Tap tap = hasTap ? characteristics.tap(row, at) : Tap.NONE;
          // Each column is for the pair of its side and the next: hv-mv, mv-lv, lv-hv.
          Complex z = pair(row, k, at).add(pair(row, k + 2, at)).subtract(pair(row, k + 1, at));
          Windings windings = atStar ? rated.tapped(!high, tap.inverse()) : rated.tapped(high, tap);
          return unit.with(windings, z.multiply(mva / 2));
        };
    add(row, hasTap, line);
  }

  private static double mva(Element row, int side) {
    return row.positive("sn_" + SIDES.get(side % SIDES.size()) + "_mva");
  }

  /** The impedance between a side and the next, on a base of 1 MVA. */
  private Complex pair(Element row, int side, double position) {
    return leakage(row, SIDES.get(side % SIDES.size()) + "_", position)
        .multiply(1 / Math.min(mva(row, side), mva(row, side + 1)));
  }

  private Complex leakage(Element row, String side, double position) {
    double whole = characteristics.value(row, "vk_" + side + "percent", position);
    double real = characteristics.value(row, "vkr_" + side + "percent", position);
    if (Math.abs(real) > Math.abs(whole)) {
      throw row.wrong("vkr_" + side + "percent", "at most vk_" + side + "percent");
    }
    return Immittances.ofMagnitude(whole, real).multiply(0.01);
  }

  private static Complex core(Element row, double mva) {
    return Immittances.ofMagnitude(
            Math.abs(row.number("i0_percent", 0)) / 100, row.number("pfe_kw", 0) / 1e3 / mva)
        .conj();
  }

  private static Line ends(Element row, String id, Bus from, Bus to, Line.Limits limits) {
    boolean inService = Net.inService(row) && from.inService() && to.inService();
    return Line.of(id, from.id(), to.id(), 0, 0).withLimits(limits).withInService(inService);
  }

  private void add(Element row, boolean hasTap, DoubleFunction<Line> atPosition) {
    Line line = atPosition.apply(row.number("tap_pos", Double.NaN));
    draft.add(row, line);
    draft.network.transformer(line.id());
    if (hasTap) {
      tapped.put(row.id(), new Tapped(row, atPosition));
    }
  }
}

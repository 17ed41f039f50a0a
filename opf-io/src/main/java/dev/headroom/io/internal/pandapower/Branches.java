package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.Immittances;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.network.Bus;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Rating;
import dev.headroom.network.Switch;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.numbers.complex.Complex;

/** Reads lines, impedances and switches, and has the transformers read in their turn. */
record Branches(Net net, Draft draft, Transformers transformers) {
  /** The R/X that pandapower gives a switch with an impedance. */
  private static final double SWITCH_RX = 2;

  /** The table of a switch's element, by its et. */
  private static final Map<String, String> SWITCHED =
      Map.of("l", "line", "t", "trafo", "t3", "trafo3w");

  void read() {
    double hertz = hertz();
    read("line", row -> line(row, hertz));
    read("trafo", transformers::twoWindings);
    read("trafo3w", transformers::threeWindings);
    read("impedance", this::impedance);
    net.each("switch", this::switching);
  }

  private void read(String table, Consumer<Element> reader) {
    net.each(table, draft.forgiving(Net::inService, reader));
  }

  private double hertz() {
    String text = String.valueOf(net.scalar("f_hz"));
    if (!text.matches("\\d{1,6}(\\.\\d*)?")) {
      throw new InputException(net.file() + ": f_hz must be the frequency in hertz, not " + text);
    }
    return Double.parseDouble(text);
  }

  private void line(Element row, double hertz) {
    Bus from = draft.bus(row, "from_bus");
    Bus to = draft.bus(row, "to_bus");
    double km = row.number("length_km");
    double parallel = row.positive("parallel", 1);
    // pandapower puts a line in per unit of its from bus.
    double referral = Math.pow(to.baseKv() / from.baseKv(), 2);
    Complex z =
        Complex.ofCartesian(row.number("r_ohm_per_km"), row.number("x_ohm_per_km"))
            .multiply(km / parallel * referral);
    double g = row.number("g_us_per_km", 0) * 1e-6;
    double b = 2 * Math.PI * hertz * row.number("c_nf_per_km") * 1e-9;
    Complex y = Complex.ofCartesian(g, b).multiply(km * parallel / referral);
    Line.Limits limits = onCurrent(row, "max_i_ka", from, to);
    Line.Admittance leg = Immittances.leg(y.multiply(0.5));
    boolean on = Net.inService(row);
    draft.add(
        row,
        new Line(row.id(), from.id(), to.id(), z.real(), z.imag(), leg, leg, 1, 0, limits, on));
  }

  private Line.Limits onCurrent(Element row, String kiloamperes, Bus from, Bus to) {
    Rating each = new Rating(Math.sqrt(3) * from.baseKv(), Math.sqrt(3) * to.baseKv());
    return Ratings.of(draft, row, row.id(), kiloamperes, each);
  }

  private void impedance(Element row) {
    Bus from = draft.bus(row, "from_bus");
    Bus to = draft.bus(row, "to_bus");
    boolean inService = Net.inService(row) && from.inService() && to.inService();
    double r = row.number("rft_pu");
    double x = row.number("xft_pu");
    if (inService && (row.number("rtf_pu", r) != r || row.number("xtf_pu", x) != x)) {
      String wayOut = "make rtf_pu and xtf_pu equal rft_pu and xft_pu";
      draft.refuse(row, "impedances that differ by direction", wayOut);
    }
    double baseOhm = to.baseKv() * to.baseKv() / row.positive("sn_mva");
    Complex z = Complex.ofCartesian(r * baseOhm, x * baseOhm);
    Line ends = Line.of(row.id(), from.id(), to.id(), 0, 0).withInService(inService);
    draft.add(row, Immittances.pi(ends, z, leg(row, "f", baseOhm), leg(row, "t", baseOhm)));
  }

  private static Complex leg(Element row, String end, double baseOhm) {
    double g = row.number("g" + end + "_pu", 0);
    return Complex.ofCartesian(g, row.number("b" + end + "_pu", 0)).multiply(1 / baseOhm);
  }

  private void switching(Element row) {
    Bus bus = draft.bus(row, "bus");
    String table = SWITCHED.getOrDefault(row.text("et"), "bus");
    String branch = table + ":" + row.reference("element");
    if (draft.leftOut(branch)) {
      return;
    }
    switch (row.text("et")) {
      case "l", "t" -> ideal(row, Switch.Kind.LINE, branch);
      case "t3" -> {
        String leg = transformers.leg(branch, bus);
        if (leg == null) {
          throw row.wrong("element", "a trafo3w at bus " + bus.id());
        }
        ideal(row, Switch.Kind.LINE, leg);
      }
      case "b" -> {
        Bus other = draft.bus(row, "element");
        double x = row.number("z_ohm", 0) / Math.hypot(SWITCH_RX, 1);
        if (x > 0) {
          Line line = Line.of(row.id(), bus.id(), other.id(), SWITCH_RX * x, x);
          boolean on = row.flag("closed") && bus.inService() && other.inService();
          draft.add(row, line.withLimits(onCurrent(row, "in_ka", bus, other)).withInService(on));
        } else {
          ideal(row, Switch.Kind.BUS, other.id());
        }
      }
      default -> throw row.wrong("et", "b, l, t or t3");
    }
  }

  private void ideal(Element row, Switch.Kind kind, String element) {
    boolean closed = row.flag("closed");
    draft.add(row, new Switch(row.id(), draft.bus(row, "bus").id(), kind, element, closed));
    if (closed && row.has("in_ka")) {
      draft.warn(
          row, "ignored-data", "the rated current of a switch without impedance is not checked");
    }
  }
}

package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.Immittances;
import dev.headroom.io.internal.json.Buses;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.json.Findings;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.Switch;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.numbers.complex.Complex;

/** Reads lines, impedances and switches, and has the transformers read in their turn. */
record Branches(
    Net net, Buses buses, Network.Builder network, Findings findings, Transformers transformers) {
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
    net.each(table, findings.forgiving(Net::inService, reader));
  }

  private double hertz() {
    String text = String.valueOf(net.scalar("f_hz"));
    if (!text.matches("\\d{1,6}(\\.\\d*)?")) {
      throw new InputException(net.file() + ": f_hz must be the frequency in hertz, not " + text);
    }
    return Double.parseDouble(text);
  }

  private void line(Element row, double hertz) {
    Bus from = buses.at(row, "from_bus");
    Bus to = buses.at(row, "to_bus");
    double km = row.number("length_km");
    double parallel = row.positive("parallel", 1);
    // pandapower puts a line in per unit of its from bus.
    double referral = Math.pow(to.baseKv() / from.baseKv(), 2);
    Complex z =
        Complex.ofCartesian(row.number("r_ohm_per_km"), row.number("x_ohm_per_km"))
            .multiply(km / parallel * referral);
    Complex y =
        Complex.ofCartesian(
                row.number("g_us_per_km", 0) * 1e-6,
                2 * Math.PI * hertz * row.number("c_nf_per_km") * 1e-9)
            .multiply(km * parallel / referral);
    Line.Admittance leg = Immittances.leg(y.multiply(0.5));
    add(
        row,
        new Line(
            row.id(),
            from.id(),
            to.id(),
            z.real(),
            z.imag(),
            leg,
            leg,
            1,
            0,
            onCurrent(row, "max_i_ka", from, to),
            Net.inService(row)));
  }

  private Line.Limits onCurrent(Element row, String kiloamperes, Bus from, Bus to) {
    return new Ratings(network, findings)
        .of(row, row.id(), kiloamperes, Math.sqrt(3) * from.baseKv(), Math.sqrt(3) * to.baseKv());
  }

  private void add(Element row, Line line) {
    network.add(line).name(ElementKind.LINE, row.id(), row.name());
  }

  private void impedance(Element row) {
    Bus from = buses.at(row, "from_bus");
    Bus to = buses.at(row, "to_bus");
    boolean inService = Net.inService(row) && from.inService() && to.inService();
    double r = row.number("rft_pu");
    double x = row.number("xft_pu");
    if (inService && (row.number("rtf_pu", r) != r || row.number("xtf_pu", x) != x)) {
      findings.refuse(
          row,
          "impedances that differ by direction",
          "make rtf_pu and xtf_pu equal rft_pu and xft_pu");
    }
    double baseOhm = to.baseKv() * to.baseKv() / row.positive("sn_mva");
    add(
        row,
        new Line(
            row.id(),
            from.id(),
            to.id(),
            r * baseOhm,
            x * baseOhm,
            Immittances.leg(
                Complex.ofCartesian(row.number("gf_pu", 0), row.number("bf_pu", 0))
                    .multiply(1 / baseOhm)),
            Immittances.leg(
                Complex.ofCartesian(row.number("gt_pu", 0), row.number("bt_pu", 0))
                    .multiply(1 / baseOhm)),
            1,
            0,
            Line.Limits.NONE,
            inService));
  }

  private void switching(Element row) {
    Bus bus = buses.at(row, "bus");
    String table = SWITCHED.getOrDefault(row.text("et"), "bus");
    String branch = table + ":" + row.reference("element");
    if (findings.leftOut(branch)) {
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
        Bus other = buses.at(row, "element");
        double x = row.number("z_ohm", 0) / Math.hypot(SWITCH_RX, 1);
        if (x > 0) {
          add(
              row,
              Line.of(row.id(), bus.id(), other.id(), SWITCH_RX * x, x)
                  .withLimits(onCurrent(row, "in_ka", bus, other))
                  .withInService(row.flag("closed") && bus.inService() && other.inService()));
        } else {
          ideal(row, Switch.Kind.BUS, other.id());
        }
      }
      default -> throw row.wrong("et", "b, l, t or t3");
    }
  }

  private void ideal(Element row, Switch.Kind kind, String element) {
    boolean closed = row.flag("closed");
    network.add(new Switch(row.id(), buses.at(row, "bus").id(), kind, element, closed));
    network.name(ElementKind.SWITCH, row.id(), row.name());
    if (closed && row.has("in_ka")) {
      findings.warn(row, "the rated current of a switch without impedance is not checked");
    }
  }
}

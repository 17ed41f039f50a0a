package dev.headroom.io.internal.pgm;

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
import org.apache.commons.numbers.complex.Complex;

/** Reads lines, links and generic branches. All are pi sections, in SI units at the to side. */
record PgmBranches(Buses buses, Network.Builder network, Findings findings) {
  /** At 50 Hz, Power Grid Model's default; its files do not hold the frequency. */
  private static final double RADIANS_A_SECOND = 2 * Math.PI * 50;

  void line(Element row) {
    Complex y =
        Complex.ofCartesian(row.number("tan1", 0), 1).multiply(RADIANS_A_SECOND * row.number("c1"));
    addLine(row, Complex.ofCartesian(row.number("r1"), row.number("x1")), y);
  }

  void asymmetricLine(Element row) {
    if (row.flag("from_status") || row.flag("to_status")) {
      findings.warn(row, "unbalanced lines are read by their positive sequence");
    }
    addLine(
        row,
        PhaseMatrices.impedance(row),
        Complex.ofCartesian(0, RADIANS_A_SECOND * PhaseMatrices.capacitance(row)));
  }

  private void addLine(Element row, Complex z, Complex y) {
    double kv = buses.at(row, "from_node").baseKv();
    if (Math.abs(kv / buses.at(row, "to_node").baseKv() - 1) > 1e-8) {
      throw new InputException("a line's two nodes must have the same u_rated");
    }
    Line line = pi(ends(row, "i_n", Math.sqrt(3) * kv / 1e3, true), z, y);
    add(row, line, row.flag("from_status"), row.flag("to_status"));
  }

  void link(Element row) {
    String from = buses.at(row, "from_node").id();
    String to = buses.at(row, "to_node").id();
    boolean closed = row.flag("from_status") && row.flag("to_status");
    network.add(new Switch(row.id(), from, Switch.Kind.BUS, to, closed));
    network.name(ElementKind.SWITCH, row.id(), row.name());
  }

  void genericBranch(Element row) {
    Line line =
        pi(
                ends(row, "sn", 1e-6, false),
                Complex.ofCartesian(row.number("r1"), row.number("x1")),
                Complex.ofCartesian(row.number("g1"), row.number("b1")))
            .withTap(row.positive("k", 1), Math.toDegrees(row.number("theta", 0)));
    add(row, line, row.flag("from_status"), row.flag("to_status"));
  }

  private Line ends(Element row, String rating, double mvaPerUnit, boolean onCurrent) {
    double none = Double.POSITIVE_INFINITY;
    double mva =
        findings
            .salvage(row, true)
            .rating(() -> row.number(rating, 0) == 0 ? none : row.number(rating) * mvaPerUnit);
    return Line.of(row.id(), buses.at(row, "from_node").id(), buses.at(row, "to_node").id(), 0, 0)
        .withLimits(mva == none ? Line.Limits.NONE : Line.Limits.rating(mva, onCurrent));
  }

  /** A line with these ends and limits, this series impedance, and half of y at each end. */
  static Line pi(Line ends, Complex z, Complex y) {
    Line.Admittance leg = Immittances.leg(y.multiply(0.5));
    return new Line(
        ends.id(),
        ends.from(),
        ends.to(),
        z.real() + 0.0,
        z.imag() + 0.0,
        leg,
        leg,
        1,
        0,
        ends.limits(),
        true);
  }

  /** Adds a line, with a switch at its end if only one is open. */
  void add(Element row, Line line, boolean fromClosed, boolean toClosed) {
    Line added = line.withInService(fromClosed || toClosed);
    if (fromClosed != toClosed && line.from().equals(line.to())) {
      // A switch at that bus would open both ends, so the open one gets a bus of its own.
      Bus end = Buses.inner(row, buses.at(row, "to_node").baseKv(), true);
      buses.add(end);
      added =
          new Line(
              line.id(),
              fromClosed ? line.from() : end.id(),
              toClosed ? line.to() : end.id(),
              line.rOhm(),
              line.xOhm(),
              line.fromShunt(),
              line.toShunt(),
              line.ratio(),
              line.shiftDeg(),
              line.limits(),
              true);
    } else if (fromClosed != toClosed) {
      String id = line.id() + (toClosed ? ":from" : ":to");
      network.add(
          new Switch(id, toClosed ? line.from() : line.to(), Switch.Kind.LINE, line.id(), false));
    }
    network.add(added).name(ElementKind.LINE, line.id(), row.name());
  }
}

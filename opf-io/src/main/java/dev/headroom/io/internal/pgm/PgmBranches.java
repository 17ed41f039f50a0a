package dev.headroom.io.internal.pgm;

import dev.headroom.io.internal.Immittances;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Switch;
import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.complex.Complex;

/** Reads lines, links and generic branches. All are pi sections, in SI units at the to side. */
record PgmBranches(Draft draft) {
  /** At 50 Hz, Power Grid Model's default; its files do not hold the frequency. */
  private static final double RADIANS_A_SECOND = 2 * Math.PI * 50;

  void line(Element row) {
    Complex y =
        Complex.ofCartesian(row.number("tan1", 0), 1).multiply(RADIANS_A_SECOND * row.number("c1"));
    addLine(row, Complex.ofCartesian(row.number("r1"), row.number("x1")), y);
  }

  void asymmetricLine(Element row) {
    if (row.flag("from_status") || row.flag("to_status")) {
      draft.warn(row, "approximated", "unbalanced lines are read by their positive sequence");
    }
    Complex z = PhaseMatrices.impedance(row);
    addLine(row, z, Complex.ofCartesian(0, RADIANS_A_SECOND * PhaseMatrices.capacitance(row)));
  }

  private void addLine(Element row, Complex z, Complex y) {
    double kv = draft.bus(row, "from_node").baseKv();
    if (Math.abs(kv / draft.bus(row, "to_node").baseKv() - 1) > 1e-8) {
      throw new InputException("a line's two nodes must have the same u_rated");
    }
    add(row, Immittances.pi(ends(row, "i_n", Math.sqrt(3) * kv / 1e3, true), z, y));
  }

  void link(Element row) {
    String from = draft.bus(row, "from_node").id();
    String to = draft.bus(row, "to_node").id();
    boolean closed = row.flag("from_status") && row.flag("to_status");
    draft.add(row, new Switch(row.id(), from, Switch.Kind.BUS, to, closed));
  }

  void genericBranch(Element row) {
    Complex z = Complex.ofCartesian(row.number("r1"), row.number("x1"));
    Complex y = Complex.ofCartesian(row.number("g1"), row.number("b1"));
    Line line =
        Immittances.pi(ends(row, "sn", 1e-6, false), z, y)
            .withTap(row.positive("k", 1), Math.toDegrees(row.number("theta", 0)));
    add(row, line);
    boolean oneLevel = draft.bus(row, "from_node").baseKv() == draft.bus(row, "to_node").baseKv();
    if (!oneLevel || line.ratio() != 1 || line.shiftDeg() != 0) {
      draft.network.transformer(line.id());
    }
  }

  private Line ends(Element row, String rating, double mvaPerUnit, boolean onCurrent) {
    double none = Double.POSITIVE_INFINITY;
    DoubleSupplier given =
        () -> row.number(rating, 0) == 0 ? none : row.number(rating) * mvaPerUnit;
    double mva = draft.salvage(row, true).rating(given);
    return Line.of(row.id(), draft.bus(row, "from_node").id(), draft.bus(row, "to_node").id(), 0, 0)
        .withLimits(mva == none ? Line.Limits.NONE : Line.Limits.rating(mva, onCurrent));
  }

  /** Adds a branch with two ends. */
  void add(Element row, Line line) {
    add(row, line, row.flag("from_status"), row.flag("to_status"));
  }

  /** Adds a line, with a switch at its end if only one is open. */
  void add(Element row, Line line, boolean fromClosed, boolean toClosed) {
    Line added = line.withInService(fromClosed || toClosed);
    if (fromClosed != toClosed && line.from().equals(line.to())) {
      // A switch at that bus would open both ends, so the open one gets a bus of its own.
      String end = draft.addStarPoint(row, draft.bus(row, "to_node").baseKv(), true).id();
      Line ends =
          Line.of(line.id(), fromClosed ? line.from() : end, toClosed ? line.to() : end, 0, 0);
      Complex z = Complex.ofCartesian(line.rOhm(), line.xOhm());
      added = Immittances.pi(ends, z, Immittances.of(line.fromShunt()).multiply(2));
      added = added.withTap(line.ratio(), line.shiftDeg()).withLimits(line.limits());
    } else if (fromClosed != toClosed) {
      String id = line.id() + (toClosed ? ":from" : ":to");
      draft.network.add(
          new Switch(id, toClosed ? line.from() : line.to(), Switch.Kind.LINE, line.id(), false));
    }
    draft.add(row, added);
  }
}

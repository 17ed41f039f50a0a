package dev.headroom.internal.opf.nodal;

import dev.headroom.internal.grid.Law;
import dev.headroom.internal.nodal.PortCurrent;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The rows of the nodes: the currents into the network, and those that the ports draw. */
final class Currents implements Term {
  /**
   * A power at a port.
   *
   * @param voltage the port's, whose coefficients are real
   * @param rows where its current counts
   * @param variable multiplies it, unless it is -1
   */
  record Draw(Linear voltage, Linear rows, Law law, int variable, double pMw, double qMvar) {}

  /** Beyond this share of its voltage, a port's current is too far from its tangent. */
  private static final double TRUSTED = 0.2;

  private final int first;
  private final int firstRow;
  private final Linear[] network;
  private final List<Draw> draws = new ArrayList<>();
  private final PortCurrent current = new PortCurrent();

  /** Slot s has the variables from first + 2s, and the rows from firstRow + 2s. */
  Currents(int first, int firstRow, Linear[] network) {
    this.first = first;
    this.firstRow = firstRow;
    this.network = network;
  }

  void add(Draw draw) {
    draws.add(draw);
  }

  private double at(Draw draw, double[] x, int order) {
    Linear u = draw.voltage;
    current.set(u.re(x, first), u.im(x, first), draw.pMw, draw.qMvar, draw.law, order);
    return draw.variable < 0 ? 1 : x[draw.variable];
  }

  @Override
  public void evaluate(double[] x, double[] rows) {
    for (int slot = 0; slot < network.length; slot++) {
      rows[firstRow + 2 * slot] += network[slot].re(x, first);
      rows[firstRow + 2 * slot + 1] += network[slot].im(x, first);
    }
    for (Draw draw : draws) {
      double factor = at(draw, x, 0);
      current.value();
      Linear to = draw.rows;
      for (int k = 0; k < to.slot.length; k++) {
        rows[firstRow + 2 * to.slot[k]] += factor * (to.re[k] * current.re - to.im[k] * current.im);
        rows[firstRow + 2 * to.slot[k] + 1] +=
            factor * (to.re[k] * current.im + to.im[k] * current.re);
      }
    }
  }

  @Override
  public void differentiate(double[] x, Derivatives out) {
    for (int slot = 0; slot < network.length; slot++) {
      network[slot].differentiate(firstRow + 2 * slot, 1, 0, first, out);
      network[slot].differentiate(firstRow + 2 * slot + 1, 0, 1, first, out);
    }
    for (Draw draw : draws) {
      differentiate(draw, x, out);
    }
  }

  private void differentiate(Draw draw, double[] x, Derivatives out) {
    double factor = at(draw, x, 2);
    Linear voltage = draw.voltage;
    if (draw.variable >= 0) {
      current.value();
      addFirst(draw, draw.variable, 1, out);
    }
    for (int part = 0; part < 2; part++) {
      current.first(1 - part, part);
      for (int k = 0; k < voltage.slot.length; k++) {
        int variable = first + 2 * voltage.slot[k] + part;
        addFirst(draw, variable, factor * voltage.re[k], out);
        if (draw.variable >= 0) {
          out.second(draw.variable, variable, voltage.re[k] * weighted(draw.rows, out::weight));
        }
      }
    }
    double ee = factor * curvature(draw, 1, 0, out);
    double ff = factor * curvature(draw, 0, 1, out);
    double ef = (factor * curvature(draw, 1, 1, out) - ee - ff) / 2;
    for (int k = 0; k < voltage.slot.length; k++) {
      for (int m = k; m < voltage.slot.length; m++) {
        double scale = voltage.re[k] * voltage.re[m];
        int one = first + 2 * voltage.slot[k];
        int other = first + 2 * voltage.slot[m];
        out.second(one, other, scale * ee);
        out.second(one + 1, other + 1, scale * ff);
        out.second(one, other + 1, scale * ef);
        if (m > k) {
          out.second(one + 1, other, scale * ef);
        }
      }
    }
  }

  private double curvature(Draw draw, double de, double df, Derivatives out) {
    current.second(de, df);
    return weighted(draw.rows, out::weight);
  }

  /** Enters the last result of {@link #current}, times a factor, as a variable's derivatives. */
  private void addFirst(Draw draw, int variable, double factor, Derivatives out) {
    Linear to = draw.rows;
    for (int k = 0; k < to.slot.length; k++) {
      int row = firstRow + 2 * to.slot[k];
      out.first(row, variable, factor * (to.re[k] * current.re - to.im[k] * current.im));
      out.first(row + 1, variable, factor * (to.re[k] * current.im + to.im[k] * current.re));
    }
  }

  /** What that result adds to the Lagrangian under these multipliers. */
  private double weighted(Linear to, IntToDoubleFunction multiplier) {
    double sum = 0;
    for (int k = 0; k < to.slot.length; k++) {
      int row = firstRow + 2 * to.slot[k];
      sum += multiplier.applyAsDouble(row) * (to.re[k] * current.re - to.im[k] * current.im);
      sum += multiplier.applyAsDouble(row + 1) * (to.re[k] * current.im + to.im[k] * current.re);
    }
    return sum;
  }

  /** What one more of a draw would add to the objective, at an optimum. */
  double price(Draw draw, double[] x, double[] multipliers) {
    at(draw, x, 0);
    current.value();
    return weighted(draw.rows, row -> multipliers[row]);
  }

  /** No port's voltage moves by more than a share of itself. */
  @Override
  public double maxStep(double[] x, double[] dx) {
    double square = Double.MAX_VALUE;
    for (Draw draw : draws) {
      double now = draw.voltage.square(x, first);
      double change = draw.voltage.square(dx, first);
      square = square * change > now ? now / change : square;
    }
    return TRUSTED * Math.sqrt(square);
  }
}

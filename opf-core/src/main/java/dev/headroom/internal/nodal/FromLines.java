package dev.headroom.internal.nodal;

import dev.headroom.internal.network.Paths;
import dev.headroom.network.Feeder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes a feeder's own lines and shunts as a grid. A tie's leaf has τ times the voltage of the
 * node that it joins, where τ is what the ratios and shifts round its loop leave over.
 */
final class FromLines {
  /**
   * The least impedance of a line, against that of the longest path. It changes a voltage by this
   * share of its drop, and a smaller one would lose more than that to rounding.
   */
  private static final double LEAST_IMPEDANCE = 1e-8;

  private final Feeder feeder;
  private final Grid.Parts parts;
  private final double least;

  private FromLines(Feeder feeder) {
    this.feeder = feeder;
    parts = new Grid.Parts(feeder.firstTie(), IntStream.range(0, feeder.roots()).toArray());
    double longest = Arrays.stream(Paths.impedances(feeder)).max().orElse(0);
    least = LEAST_IMPEDANCE * (longest > 0 ? longest : 1);
  }

  static Grid.Parts parts(Feeder feeder) {
    FromLines writer = new FromLines(feeder);
    Arrays.fill(writer.parts.free, feeder.roots(), feeder.firstTie(), true);
    for (int j = 0; j < feeder.size(); j++) {
      writer.addNode(j);
    }
    return writer.parts;
  }

  private void addNode(int j) {
    boolean tie = j >= feeder.firstTie();
    int own = tie ? feeder.joins(j) : j;
    double ratio = feeder.voltageBase(own) / feeder.voltageBase(j);
    double turn = Math.toRadians(feeder.shiftDeg(own) - feeder.shiftDeg(j));
    double re = tie ? ratio * Math.cos(turn) : 1;
    double im = tie ? ratio * Math.sin(turn) : 0;
    double square = re * re + im * im;
    parts.voltages.add(j, own, re, im);
    addRow(own, square * feeder.g(j), square * feeder.b(j), own, 0, 0);
    if (j < feeder.roots()) {
      return;
    }
    int i = feeder.parent(j);
    double r = feeder.r(j);
    double x = Math.abs(r) + Math.abs(feeder.x(j)) < least ? least : feeder.x(j);
    double g = r / (r * r + x * x);
    double b = -x / (r * r + x * x);
    addRow(i, g, b, own, b * im - g * re, -g * im - b * re);
    addRow(own, square * g, square * b, i, -g * re - b * im, g * im - b * re);
    parts.currents.add(j, i, g, b);
    parts.currents.add(j, own, b * im - g * re, -g * im - b * re);
  }

  private void addRow(int row, double g, double b, int other, double gOther, double bOther) {
    parts.admittance.add(row, row, g, b);
    parts.admittance.add(row, other, gOther, bOther);
    parts.rowSum[2 * row] += g + gOther;
    parts.rowSum[2 * row + 1] += b + bOther;
  }
}

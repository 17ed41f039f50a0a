package dev.headroom.internal.nodal;

import dev.headroom.internal.grid.Trees;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes a feeder's own lines and shunts as a grid. A tie's leaf has τ times the voltage of the
 * node that it joins, where τ is what the ratios and shifts round its loop leave over.
 */
final class FromLines implements Ybus.Assembler {
  /**
   * The least impedance of a line, against that of the longest path. It changes a voltage by this
   * share of its drop, and a smaller one would lose more than that to rounding.
   */
  private static final double LEAST_IMPEDANCE = 1e-8;

  private final Trees trees;
  private final double least;

  FromLines(Trees trees) {
    this.trees = trees;
    double longest = Arrays.stream(trees.pathImpedances()).max().orElse(0);
    least = LEAST_IMPEDANCE * (longest > 0 ? longest : 1);
  }

  @Override
  public int vertices() {
    return trees.firstTie;
  }

  @Override
  public int[] roots() {
    return IntStream.range(0, trees.roots).toArray();
  }

  @Override
  public void write(Ybus.Parts parts) {
    for (int j = 0; j < trees.size(); j++) {
      addNode(parts, j);
    }
  }

  @Override
  public boolean[] complete(Forms.Builder admittance) {
    boolean[] free = new boolean[trees.firstTie];
    Arrays.fill(free, trees.roots, free.length, true);
    return free;
  }

  private void addNode(Ybus.Parts parts, int j) {
    boolean tie = j >= trees.firstTie;
    int own = tie ? trees.joins[j - trees.firstTie] : j;
    double ratio = trees.voltageBase[own] / trees.voltageBase[j];
    double turn = Math.toRadians(trees.shiftDeg[own] - trees.shiftDeg[j]);
    double re = tie ? ratio * Math.cos(turn) : 1;
    double im = tie ? ratio * Math.sin(turn) : 0;
    double square = re * re + im * im;
    parts.voltages().add(j, own, re, im);
    addRow(parts, own, square * trees.g[j], square * trees.b[j], own, 0, 0);
    if (j < trees.roots) {
      return;
    }
    int i = trees.parent[j];
    double r = trees.r[j];
    double x = Math.abs(r) + Math.abs(trees.x[j]) < least ? least : trees.x[j];
    double g = r / (r * r + x * x);
    double b = -x / (r * r + x * x);
    addRow(parts, i, g, b, own, b * im - g * re, -g * im - b * re);
    addRow(parts, own, square * g, square * b, i, -g * re - b * im, g * im - b * re);
    parts.currents().add(j, i, g, b);
    parts.currents().add(j, own, b * im - g * re, -g * im - b * re);
  }

  private static void addRow(
      Ybus.Parts parts, int row, double g, double b, int other, double gOther, double bOther) {
    parts.admittance().add(row, row, g, b);
    parts.admittance().add(row, other, gOther, bOther);
    parts.rowSum()[2 * row] += g + gOther;
    parts.rowSum()[2 * row + 1] += b + bOther;
  }
}

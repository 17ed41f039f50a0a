package dev.headroom.internal.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The trees of a compiled grid, as the arrays behind a {@code Feeder}, which says what they mean.
 * They depend on no injection. A compiler fills them once.
 */
public final class Trees {
  public final int roots;
  public final int firstTie;

  // By node.
  public final int[] parent;
  public final int[] bus;
  public final int[] line;
  public final int[] copies;
  public final double[] r;
  public final double[] x;
  public final double[] g;
  public final double[] b;
  public final double[] lineG;
  public final double[] voltageBase;
  public final double[] shiftDeg;

  /** By tie. */
  public final int[] joins;

  // By position in the network.
  public final int[] nodeOfBus;
  public final int[] nodeOfLine;
  public final int[] fromNode;
  public final int[] toNode;

  /** Null for a balanced network. */
  public final @Nullable Conductors conductors;

  public Trees(int buses, int lines, int roots, int firstTie, int size, @Nullable Conductors on) {
    this.roots = roots;
    this.firstTie = firstTie;
    conductors = on;
    parent = none(size);
    bus = new int[size];
    line = none(size);
    copies = new int[size];
    r = new double[size];
    x = new double[size];
    g = new double[size];
    b = new double[size];
    lineG = new double[size];
    voltageBase = new double[size];
    Arrays.fill(voltageBase, 1);
    shiftDeg = new double[size];
    joins = new int[size - firstTie];
    nodeOfBus = none(buses);
    nodeOfLine = none(lines);
    fromNode = none(lines);
    toNode = none(lines);
  }

  /** The same trees on other conductors, with copies of the values that a tap changes. */
  public Trees(Trees like, Conductors on) {
    roots = like.roots;
    firstTie = like.firstTie;
    conductors = on;
    parent = like.parent;
    bus = like.bus;
    line = like.line;
    copies = like.copies;
    r = like.r.clone();
    x = like.x.clone();
    g = like.g;
    b = like.b;
    lineG = like.lineG;
    voltageBase = like.voltageBase.clone();
    shiftDeg = like.shiftDeg;
    joins = like.joins;
    nodeOfBus = like.nodeOfBus;
    nodeOfLine = like.nodeOfLine;
    fromNode = like.fromNode;
    toNode = like.toNode;
  }

  /** An array of -1. */
  public static int[] none(int length) {
    int[] array = new int[length];
    Arrays.fill(array, -1);
    return array;
  }

  public int size() {
    return parent.length;
  }

  /** By node: the sum of |r| + |x| along its path from a source. */
  public double[] pathImpedances() {
    double[] sum = new double[size()];
    for (int j = roots; j < sum.length; j++) {
      sum[j] = sum[parent[j]] + Math.abs(r[j]) + Math.abs(x[j]);
    }
    return sum;
  }
}

package dev.headroom.internal.solver;

import dev.headroom.plugin.Label;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The variables, or the rows, of a problem. The arrays may be longer than the count. */
public final class Quantities {
  /** The share of its size by which a value may lie outside its bounds and count as near. */
  private static final double NEAR = 1e-3;

  /** Makes the label of a limit at a node, when a result needs it. */
  @FunctionalInterface
  public interface Namer {
    Label at(int node);
  }

  public int count;
  public int[] node;
  public double[] size;
  public double[] lower;
  public double[] upper;

  /** Of a variable: its start value. */
  public double[] start;

  /** Of a row: the variable that it determines, or -1. */
  public int[] partner;

  /** Of a row: how much its scaled residual counts in a line search. */
  public float[] weight;

  /** What gives the label of a limit from its node, so that many can share one. It may be short. */
  private @Nullable Namer[] namer = {};

  private final boolean rows;

  Quantities(int capacity, boolean rows) {
    this.rows = rows;
    node = new int[capacity];
    size = new double[capacity];
    lower = new double[capacity];
    upper = new double[capacity];
    start = new double[rows ? 0 : capacity];
    partner = new int[rows ? capacity : 0];
    weight = new float[rows ? capacity : 0];
  }

  int add(int atNode, double typical, double least, double most) {
    if (!(typical > 0 && Double.isFinite(typical) && least <= most)) {
      throw new IllegalArgumentException(
          "size " + typical + " must be positive and bounds " + least + ", " + most + " in order");
    }
    if (count == node.length) {
      int capacity = count + count / 2 + 8;
      node = Arrays.copyOf(node, capacity);
      size = Arrays.copyOf(size, capacity);
      lower = Arrays.copyOf(lower, capacity);
      upper = Arrays.copyOf(upper, capacity);
      start = rows ? start : Arrays.copyOf(start, capacity);
      partner = rows ? Arrays.copyOf(partner, capacity) : partner;
      weight = rows ? Arrays.copyOf(weight, capacity) : weight;
    }
    node[count] = atNode;
    size[count] = typical;
    lower[count] = least;
    upper[count] = most;
    return count++;
  }

  /** Makes the bounds of a quantity a limit that results name. */
  public void name(int k, Namer by) {
    if (k >= namer.length) {
      namer = Arrays.copyOf(namer, node.length);
    }
    namer[k] = by;
  }

  public boolean named(int k) {
    return k < namer.length && namer[k] != null;
  }

  /** The label of a named quantity. */
  public Label label(int k) {
    return Objects.requireNonNull(namer[k]).at(node[k]);
  }

  /** Whether this is a fixed variable, or an equation. */
  public boolean fixed(int k) {
    return lower[k] == upper[k];
  }

  /** Whether all these values lie within their bounds, or near them. */
  public boolean contain(double[] values) {
    for (int k = 0; k < count; k++) {
      if (Math.max(lower[k] - values[k], values[k] - upper[k]) > NEAR * size[k]) {
        return false;
      }
    }
    return true;
  }

  /** The largest magnitude among these values, each over its size. */
  double largestScaled(double[] values) {
    double largest = 0;
    for (int k = 0; k < count; k++) {
      largest = Math.max(largest, Math.abs(values[k]) / size[k]);
    }
    return largest;
  }

  /** Whether it has no bound at all. */
  public boolean free(int k) {
    return lower[k] == Double.NEGATIVE_INFINITY && upper[k] == Double.POSITIVE_INFINITY;
  }
}

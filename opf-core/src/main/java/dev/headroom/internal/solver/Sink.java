package dev.headroom.internal.solver;

import dev.headroom.plugin.Derivatives;
import java.util.Arrays;

/**
 * Receives the terms' derivatives: either to record where they go, or to add them into a matrix.
 * One class does both, so that the calls in a term's loop are always inlined.
 */
public final class Sink implements Derivatives {
  private static final double[] NO_DOUBLES = {};

  /** The gradient of the objective or, where a matrix is filled, of the Lagrangian. */
  public final double[] gradient;

  private final boolean recording;
  private final double[] weights;

  /**
   * Recorded: the pairs (−1 − row, variable) of first derivatives and (variable, variable) of
   * second ones. Otherwise the place of each in the matrix.
   */
  private int[] entries;

  private int cursor;
  private long fingerprint;
  private boolean reachedObjective;

  private double[] matrix = NO_DOUBLES;

  /** The values of the recorded entries, if they are kept. */
  private double[] values = NO_DOUBLES;

  private Sink(boolean recording, int[] entries, double[] weights, double[] gradient) {
    this.recording = recording;
    this.entries = entries;
    this.weights = weights;
    this.gradient = gradient;
  }

  /** Makes a sink that records entries and their values, for the given multipliers. */
  public static Sink listing(Problem problem, double[] weights) {
    Sink sink = new Sink(true, new int[64], weights, new double[problem.variables.count]);
    sink.values = new double[32];
    return sink;
  }

  /** Makes a sink that records entries only; with no capacity, only their fingerprint. */
  static Sink recording(int capacity, double[] weights, double[] gradient) {
    return new Sink(true, new int[2 * capacity], weights, gradient);
  }

  /** Makes a sink that fills a matrix, and the gradient of the Lagrangian. */
  static Sink filling(KktSystem system, double[] weights, double[] gradient) {
    Sink sink = new Sink(false, system.slots, weights, gradient);
    sink.matrix = system.values;
    return sink;
  }

  /** Starts a pass over the terms. */
  public void reset() {
    cursor = 0;
    fingerprint = 0;
    Arrays.fill(gradient, 0);
  }

  /** The number of entries so far. The objective's first derivatives are not among them. */
  public int count() {
    return cursor / 2;
  }

  /** The row of a recorded first derivative, or -1 for a second derivative. */
  public int row(int entry) {
    return entries[2 * entry] < 0 ? -1 - entries[2 * entry] : -1;
  }

  public int variable(int entry) {
    return entries[2 * entry + 1];
  }

  /** The other variable of a recorded second derivative. */
  public int other(int entry) {
    return entries[2 * entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  /** Whether any term has given a derivative of the objective. */
  public boolean reachedObjective() {
    return reachedObjective;
  }

  /** Lets go of the recorded entries. */
  void discard() {
    entries = new int[0];
    cursor = 0;
  }

  long fingerprint() {
    return fingerprint;
  }

  @Override
  public void first(int row, int variable, double value) {
    if (row == Problem.OBJECTIVE) {
      gradient[variable] += value;
      reachedObjective = true;
    } else if (recording) {
      record(-1 - row, variable, value);
    } else {
      gradient[variable] += weights[row] * value;
      matrix[entries[cursor++]] += value;
    }
  }

  @Override
  public double weight(int row) {
    return weights[row];
  }

  @Override
  public void second(int variable, int other, double weightedValue) {
    if (recording) {
      record(other, variable, weightedValue);
    } else {
      matrix[entries[cursor++]] += weightedValue;
    }
  }

  private void record(int a, int b, double value) {
    fingerprint = mix(fingerprint, a, b);
    if (entries.length > 0) {
      if (cursor == entries.length) {
        entries = Arrays.copyOf(entries, 2 * cursor);
        values = values.length > 0 ? Arrays.copyOf(values, cursor) : values;
      }
      entries[cursor] = a;
      entries[cursor + 1] = b;
      if (values.length > 0) {
        values[cursor / 2] = value;
      }
    }
    cursor += 2;
  }

  static long mix(long hash, int a, int b) {
    return Long.rotateLeft(hash, 23) + (hash ^ (((long) a << 32) + b)) * 0x9E3779B97F4A7C15L;
  }
}

package dev.headroom.internal.solver;

/** Where an engine stopped, and why. */
public final class Outcome {
  /** Why an engine stopped. */
  public enum End {
    CONVERGED("converged"),
    OUTSIDE_DOMAIN("had no start at which every term is defined"),
    STALLED("found no step that makes progress"),
    TOO_MANY_ITERATIONS("reached its limit of iterations"),
    DIVERGED("found the objective to fall without end"),
    OUT_OF_TIME("ran out of time");

    public final String phrase;

    End(String phrase) {
      this.phrase = phrase;
    }
  }

  public final End end;
  public final int iterations;
  public final double[] x;
  public final double[] rows;

  /**
   * The multiplier of each row, in the Lagrangian objective + Σ y · row: positive at an upper bound
   * and negative at a lower one.
   */
  public final double[] y;

  /** The multiplier of each variable's bounds, with the same signs. */
  public final double[] z;

  /** The size of the objective, to which the tolerances were relative. */
  public final double objectiveSize;

  Outcome(
      End end,
      int iterations,
      double[] x,
      double[] rows,
      double[] y,
      double[] z,
      double objectiveSize) {
    this.end = end;
    this.iterations = iterations;
    this.x = x;
    this.rows = rows;
    this.y = y;
    this.z = z;
    this.objectiveSize = objectiveSize;
  }

  static Outcome outsideDomain(double[] x, double[] rows) {
    return new Outcome(End.OUTSIDE_DOMAIN, 0, x, rows, rows, x, 1);
  }

  public Multipliers multipliers() {
    return new Multipliers(y, z);
  }

  public boolean converged() {
    return end == End.CONVERGED;
  }
}

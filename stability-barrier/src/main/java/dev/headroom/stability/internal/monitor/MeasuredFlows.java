package dev.headroom.stability.internal.monitor;

import dev.headroom.network.Feeder;
import dev.headroom.stability.internal.index.Elimination;
import java.util.BitSet;

/**
 * The branch-flow variables that meters gave at one time stamp, by line of the feeder.
 *
 * <p>A meter also sees the line's own shunt leg g + jb, which is taken off:
 *
 * <pre>
 * p = P − g v    q = Q + b v    ℓ = I² − 2(g P − b Q) + (g² + b²) v
 * </pre>
 */
public final class MeasuredFlows {
  private static final double LEAST_VM_PU = 0.2;
  private static final double MOST_VM_PU = 1.6;

  private final Meters meters;
  private final Feeder feeder;
  private final BitSet known = new BitSet();

  // The squared voltages at the meter and at the far end.
  private final double[] sent;
  private final double[] delivered;

  private final double[] p;
  private final double[] q;
  private final double[] l;

  public MeasuredFlows(Meters meters) {
    this.meters = meters;
    feeder = meters.feeder();
    sent = new double[feeder.size()];
    delivered = new double[sent.length];
    p = new double[sent.length];
    q = new double[sent.length];
    l = new double[sent.length];
  }

  /** Whether a working feeder can have this voltage. */
  public static boolean plausible(double vmPu) {
    return vmPu >= LEAST_VM_PU && vmPu <= MOST_VM_PU;
  }

  /**
   * Takes what the meter of the line at position k shows, unless a line parallel to it came first.
   *
   * @return false, with nothing taken, if it would leave an implausible voltage at the far end
   */
  public boolean add(int k, double vmPu, double pMw, double qMvar, double currentPu) {
    int j = feeder.nodeOfLine(k);
    Feeder.Legs legs = feeder.legs(k);
    double g = meters.forward(k) ? legs.gFrom() : legs.gTo();
    double b = meters.forward(k) ? legs.bFrom() : legs.bTo();
    double base = feeder.voltageBase(feeder.parent(j));
    double near = Math.pow(vmPu / base, 2);
    double copies = feeder.copies(j);
    double active = copies * (pMw - g * near);
    double reactive = copies * (qMvar + b * near);
    double current =
        Math.pow(currentPu * base, 2) - 2 * (g * pMw - b * qMvar) + (g * g + b * b) * near;
    current = copies * copies * Math.max(0, current);
    double r = feeder.r(j);
    double x = feeder.x(j);
    double far = near - 2 * (r * active + x * reactive) + (r * r + x * x) * current;
    if (!plausible(feeder.voltageBase(j) * Math.sqrt(far))) {
      return false;
    }
    if (!known.get(j)) {
      known.set(j);
      sent[j] = near;
      delivered[j] = far;
      p[j] = active;
      q[j] = reactive;
      l[j] = current;
    }
    return true;
  }

  public Feeder feeder() {
    return feeder;
  }

  public boolean has(int j) {
    return known.get(j);
  }

  public int count() {
    return known.cardinality();
  }

  /** The voltage at the meter of line j. */
  public double sentVmPu(int j) {
    return feeder.voltageBase(feeder.parent(j)) * Math.sqrt(sent[j]);
  }

  /** The voltage that line j leaves at its far end. */
  public double deliveredVmPu(int j) {
    return feeder.voltageBase(j) * Math.sqrt(delivered[j]);
  }

  public double phi(int j) {
    return meters.diagonal().phi(j, delivered[j], l[j]);
  }

  /** The pivots, once every line is known. */
  public Elimination eliminate() {
    return Elimination.of(feeder, j -> sent[j], j -> p[j], j -> q[j], j -> l[j]);
  }
}

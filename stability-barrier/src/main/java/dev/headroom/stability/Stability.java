package dev.headroom.stability;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import dev.headroom.network.Line;
import dev.headroom.network.Notice;
import dev.headroom.stability.internal.index.Diagonal;
import dev.headroom.stability.internal.index.Elimination;
import dev.headroom.stability.internal.index.LogSum;
import dev.headroom.stability.internal.search.MarginCautions;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * How near an operating point is to voltage collapse, in O(n). An index that does not exist,
 * because a logarithm in it has no value or the network has no line, is NaN.
 */
public final class Stability {
  private final OperatingPoint point;

  /** By the first of the network's lines in each line of the tree: the least φ of its phases. */
  private final double[] phi;

  private final double vsia;
  private final double vsi;

  /** The position of the line with the least φ, or -1. */
  private final int weakest;

  private final boolean reverseFlow;

  private Stability(OperatingPoint point) {
    this.point = point;
    Feeder feeder = point.feeder();
    Diagonal diagonal = new Diagonal(feeder);
    phi = new double[feeder.network().lines().size()];
    Arrays.fill(phi, Double.NaN);
    LogSum ofPhi = new LogSum();
    int least = -1;
    double largestFlow = 0;
    double mostReversed = 0;
    for (int j = diagonal.first(); j < diagonal.end(); j++) {
      double value = diagonal.phi(j, point);
      ofPhi.add(value);
      int line = feeder.lineOfNode(j);
      if (line >= 0 && !(phi[line] <= value)) {
        phi[line] = value;
        least = least < 0 || value < phi[least] ? line : least;
      }
      largestFlow = Math.max(largestFlow, point.l(j));
      mostReversed = Math.min(mostReversed, Math.min(point.p(j), point.q(j)));
    }
    vsia = ofPhi.value() / Diagonal.count(feeder);
    vsi = feeder.radial() ? Elimination.of(point).vsi() : Double.NaN;
    weakest = least;
    reverseFlow = mostReversed < -1e-4 * Math.sqrt(largestFlow) - 1e-12;
  }

  /** The indices of a point. */
  public static Stability of(OperatingPoint point) {
    return new Stability(point);
  }

  /** The exact verdict: whether every pivot of the power flow Jacobian is positive. */
  public boolean stable() {
    return point.stable();
  }

  /**
   * The mean of ln φ_j. It is 0 with no load at 1 p.u., and stays finite at collapse. With loops it
   * is taken on the tree of shortest paths. It is NaN where a φ is not positive, as can be far from
   * collapse in a transmission grid.
   */
  public double vsia() {
    return vsia;
  }

  /**
   * The logarithm of the Jacobian's determinant over the number of lines, with every generator at
   * constant power. It falls without end toward collapse, and is NaN with loops or phases.
   */
  public double vsi() {
    return vsi;
  }

  /** See {@link OperatingPoint#loadMarginPercent}. */
  public double loadMarginPercent() {
    return point.loadMarginPercent();
  }

  /**
   * φ of the line at this position in the network, of its weakest phase; NaN if it feeds no bus or
   * closes a loop.
   */
  public double phi(int line) {
    int j = point.feeder().nodeOfLine(line);
    return j < 0 ? Double.NaN : phi[point.feeder().lineOfNode(j)];
  }

  /** The id of the line with the smallest φ, unless the network has no line. */
  public Optional<String> weakestLine() {
    List<Line> lines = point.feeder().network().lines();
    return weakest < 0 ? Optional.empty() : Optional.of(lines.get(weakest).id());
  }

  /**
   * What a user should be told about this point: a margin under 1%, why it is negative, and reverse
   * flows where collapse is near.
   */
  public List<Notice> notices() {
    return MarginCautions.at(point, this, point::generationMarginPercent);
  }

  /** The texts of the {@link #notices}. */
  public List<String> warnings() {
    return Notice.texts(notices());
  }

  /** The smallest φ. */
  public double weakestPhi() {
    return weakest < 0 ? Double.NaN : phi[weakest];
  }

  /**
   * Whether some line carries active or reactive power toward its source, by more than a ten
   * thousandth of the largest flow. The bounds between VSIA and VSI are proved only if none does.
   */
  public boolean reverseFlow() {
    return reverseFlow;
  }
}

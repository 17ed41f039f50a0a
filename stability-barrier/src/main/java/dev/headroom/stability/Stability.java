package dev.headroom.stability;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import dev.headroom.stability.internal.index.Diagonal;
import dev.headroom.stability.internal.index.Elimination;
import dev.headroom.stability.internal.index.LogSum;
import dev.headroom.stability.internal.search.Cautions;
import java.util.List;
import java.util.Optional;

/**
 * How near an operating point is to voltage collapse, in O(n). An index that does not exist,
 * because a logarithm in it has no value or the network has no line, is NaN.
 */
public final class Stability {
  private final OperatingPoint point;
  private final double[] phi;
  private final double vsia;
  private final double vsi;
  private final int weakest;
  private final boolean reverseFlow;

  private Stability(OperatingPoint point) {
    this.point = point;
    Feeder feeder = point.feeder();
    Diagonal diagonal = new Diagonal(feeder);
    phi = new double[feeder.size()];
    LogSum ofPhi = new LogSum();
    int least = -1;
    double largestFlow = 0;
    double mostReversed = 0;
    for (int j = feeder.roots(); j < phi.length; j++) {
      phi[j] = diagonal.phi(j, point);
      ofPhi.add(phi[j]);
      least = least < 0 || phi[j] < phi[least] ? j : least;
      largestFlow = Math.max(largestFlow, point.l(j));
      mostReversed = Math.min(mostReversed, Math.min(point.p(j), point.q(j)));
    }
    vsia = ofPhi.value() / feeder.lineCount();
    vsi = Elimination.of(point).vsi();
    weakest = least;
    reverseFlow = mostReversed < -1e-4 * Math.sqrt(largestFlow) - 1e-12;
  }

  public static Stability of(OperatingPoint point) {
    return new Stability(point);
  }

  /** The exact verdict: whether every pivot of the power flow Jacobian is positive. */
  public boolean stable() {
    return point.stable();
  }

  /** The mean of ln φ_j. It is 0 with no load at 1 p.u., and stays finite at collapse. */
  public double vsia() {
    return vsia;
  }

  /**
   * The logarithm of the Jacobian's determinant over the number of lines, with every generator at
   * constant power. It falls without end toward collapse.
   */
  public double vsi() {
    return vsi;
  }

  /** See {@link OperatingPoint#loadMarginPercent}. */
  public double loadMarginPercent() {
    return point.loadMarginPercent();
  }

  /** φ of the line at this position in the network; NaN if it feeds no bus. */
  public double phi(int line) {
    int j = point.feeder().nodeOfLine(line);
    return j < 0 ? Double.NaN : phi[j];
  }

  /** The id of the line with the smallest φ, unless the network has no line. */
  public Optional<String> weakestLine() {
    return weakest < 0 ? Optional.empty() : Optional.of(point.feeder().line(weakest).id());
  }

  /**
   * What a user should be told about this point: a margin under 1%, and reverse flows where
   * collapse is near.
   */
  public List<String> warnings() {
    return Cautions.at(point, this, point::generationMarginPercent);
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

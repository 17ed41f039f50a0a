package dev.headroom.stability;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.stability.internal.index.ImpedanceIndices;
import dev.headroom.stability.internal.index.Radial;
import dev.headroom.stability.internal.index.SpectralRadius;

/**
 * VSIA, its error bounds and three other published indices at one point, for a network of any size.
 * The bounds and the other indices count a shunt as the constant power that it draws. A value that
 * does not exist is NaN.
 *
 * @param spectralRadius ρ, as in {@link Analysis#spectralRadius}
 * @param provedBound on VSIA − VSI: −ρ ln(1 − ρ)
 * @param conjecturedBound the proved bound over the number of lines
 * @param reverseFlow whether a flow is reversed, which voids the bounds
 * @param bolognani of Bolognani and Zampieri: a power flow is certain while it is above 0
 * @param simpsonPorco of Simpson-Porco, Dörfler and Bullo, for reactive power alone: safe below 1
 * @param wang of Wang, Cui and Wang: the Jacobian is regular while it is above 1
 */
public record Indices(
    double vsia,
    double vsi,
    double spectralRadius,
    double provedBound,
    double conjecturedBound,
    boolean reverseFlow,
    double bolognani,
    double simpsonPorco,
    double wang) {

  /**
   * The indices at a point.
   *
   * @throws dev.headroom.network.InputException if the network has loops or phases
   */
  public static Indices of(OperatingPoint point) {
    Radial.require(point.feeder(), "the comparison of indices");
    Stability stability = Stability.of(point);
    ImpedanceIndices others = new ImpedanceIndices(point);
    double rho = SpectralRadius.of(point);
    double bound = SpectralRadius.provedBound(rho);
    return new Indices(
        stability.vsia(),
        stability.vsi(),
        rho,
        bound,
        bound / point.feeder().lineCount(),
        stability.reverseFlow(),
        others.bolognani(),
        others.simpsonPorco(),
        others.wang());
  }

  /** VSIA − VSI. */
  public double error() {
    return vsia - vsi;
  }
}

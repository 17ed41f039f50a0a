package dev.headroom.internal;

/**
 * The pivot D of one line in the leaf-to-root elimination of the power flow Jacobian, and the
 * slopes that the line passes to its parent. a and b are the slopes of the power drawn at its far
 * end against the squared voltage there.
 *
 * <pre>
 * c = v_i − 2(r p + x q)    g = 1 + 2(r a + x b)    h = 2(p a + q b)    D = c g + h z²
 * dℓ = (h − ℓ g) / D        dv = (c + z² ℓ) / D
 * slopeP = r dℓ + a dv      slopeQ = x dℓ + b dv
 * </pre>
 */
public final class Pivot {
  public double c;
  public double g;
  public double h;
  public double d;

  /** 1 / D. */
  public double inverse;

  public double dl;
  public double dv;
  public double slopeP;
  public double slopeQ;

  public void set(double r, double x, double v, double p, double q, double l, double a, double b) {
    double z2 = r * r + x * x;
    c = v - 2 * (r * p + x * q);
    g = 1 + 2 * (r * a + x * b);
    h = 2 * (p * a + q * b);
    d = c * g + h * z2;
    inverse = 1 / d;
    dl = (h - l * g) * inverse;
    dv = (c + z2 * l) * inverse;
    slopeP = r * dl + a * dv;
    slopeQ = x * dl + b * dv;
  }
}

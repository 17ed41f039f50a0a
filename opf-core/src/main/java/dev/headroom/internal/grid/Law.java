package dev.headroom.internal.grid;

/**
 * How a power varies with the voltage u across it, in per unit of its nominal one: the factors on
 * its nominal P and Q, or their first or second derivatives.
 */
public interface Law {
  /** The factor on P, differentiated {@code order} times (0 to 2) with respect to u. */
  double active(double u, int order);

  /** The same for Q. */
  double reactive(double u, int order);

  /**
   * The law with its exact values, and with derivatives that pass smoothly round its corners. An
   * optimiser then meets the true equations, and can come to rest at a corner.
   */
  default Law guided() {
    return this;
  }

  /** The law with its jumps rounded off; this very one if it has none. */
  default Law smoothed() {
    return this;
  }

  /** The law with its corners rounded off too. */
  default Law rounded() {
    return this;
  }

  /** The forms in which a network may follow its laws. */
  enum Form {
    GIVEN,
    SMOOTHED,
    ROUNDED;

    public Law of(Law law) {
      return this == GIVEN ? law : this == SMOOTHED ? law.smoothed() : law.rounded();
    }
  }

  /** z u² + i u + (1 − z − i), with the shares z of impedance and i of current. */
  record Polynomial(double impedanceP, double currentP, double impedanceQ, double currentQ)
      implements Law {
    public static final Law CONSTANT = new Polynomial(0, 0, 0, 0);

    @Override
    public double active(double u, int order) {
      return at(impedanceP, currentP, u, order);
    }

    @Override
    public double reactive(double u, int order) {
      return at(impedanceQ, currentQ, u, order);
    }

    private static double at(double z, double i, double u, int order) {
      return order == 0 ? (z * u + i) * u + (1 - z - i) : order == 1 ? 2 * z * u + i : 2 * z;
    }
  }
}

package dev.headroom.unbalanced.internal;

import dev.headroom.network.InputException;

/** The checks that devices share. */
public final class Check {
  /** Several circuits on one pole need 17. The work on a device grows with the cube of this. */
  public static final int MOST_PHASES = 48;

  private Check() {}

  /** A fault of one device, which a reader can trace to its place in a file. */
  public static final class Fault extends InputException {
    private static final long serialVersionUID = 1L;
    private final String device;

    Fault(String device, String cause) {
      super(device + ": " + cause);
      this.device = device;
    }

    public String device() {
      return device;
    }
  }

  public static Fault fault(String device, String cause) {
    return new Fault(device, cause);
  }

  public static void that(boolean holds, String device, String cause) {
    if (!holds) {
      throw fault(device, cause);
    }
  }

  public static void finite(String device, String field, double value) {
    if (!Double.isFinite(value)) {
      throw fault(device, field + " must be a finite number, not " + value);
    }
  }

  public static void positive(String device, String field, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw fault(device, field + " must be a positive number, not " + value);
    }
  }

  public static void rating(String device, double value) {
    that(value > 0, device, "the rating must be positive");
  }

  public static void phases(String device, int phases) {
    if (phases < 1 || phases > MOST_PHASES) {
      throw fault(device, "there must be 1 to " + MOST_PHASES + " phases, not " + phases);
    }
  }

  public static void sameOrder(String device, int first, int second) {
    that(first == second, device, "its matrices differ in size");
  }
}

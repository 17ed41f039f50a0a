package dev.headroom.io.internal.opendss;

import dev.headroom.network.InputException;

/** A line of a script. */
record Place(String file, int line) {
  /** A fault at this line. */
  static final class Fault extends InputException {
    private static final long serialVersionUID = 1L;

    private Fault(String message) {
      super(message);
    }
  }

  Fault fault(String cause) {
    return new Fault(this + ": " + cause);
  }

  /** A fault with this place, unless it has one. */
  Fault locate(InputException fault) {
    return fault instanceof Fault placed ? placed : fault(String.valueOf(fault.getMessage()));
  }

  @Override
  public String toString() {
    return file + ", line " + line;
  }
}

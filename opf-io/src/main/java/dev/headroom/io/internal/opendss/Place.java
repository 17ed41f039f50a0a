package dev.headroom.io.internal.opendss;

import dev.headroom.io.internal.LocatedException;
import dev.headroom.network.InputException;

/** A line of a script. */
record Place(String file, int line) {
  /** A fault with this place, unless it has one. */
  LocatedException locate(InputException fault) {
    return LocatedException.at(toString(), fault);
  }

  @Override
  public String toString() {
    return file + ", line " + line;
  }
}

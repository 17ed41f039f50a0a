package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Terminal;
import java.util.Collections;
import java.util.Set;

/** What capacitors and reactors share: branches to ground, between phases or to a second bus. */
abstract class Bank extends Element {

  Bank(Origin origin) {
    super(origin);
  }

  @Override
  void set(String property, Value value) {
    // A second terminal at the first one's bus lasts only until that is named again.
    Terminal first = given(1);
    Terminal second = given(2);
    boolean sameBus = first != null && second != null && first.bus().equals(second.bus());
    if (sameBus && property.equals("bus1")) {
      connect(2, null);
    }
    super.set(property, value);
  }

  @Override
  final int terminals() {
    return connection == Connection.DELTA ? 1 : 2;
  }

  /** The siemens of a branch, in a bank of so many kvar. */
  final double siemens(double kvar) {
    double branchKv = connection.branchKv(kv, phases);
    return kvar / phases / (1000 * branchKv * branchKv);
  }

  /** The far ends of its branches. */
  final Terminal second() {
    if (connection == Connection.DELTA) {
      return terminal(1).farEnds(connection, phases);
    }
    Terminal grounded = new Terminal(terminal(1).bus(), Collections.nCopies(phases, 0), Set.of());
    return given(2) == null ? opened(2, grounded) : terminal(2);
  }
}

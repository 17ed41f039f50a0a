package dev.headroom.internal.network;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Network;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A control that changes the network itself: a tap or a capacitor. After each power flow all are
 * asked, those that want to act soonest do, and the flow is solved again.
 */
public interface Controller {
  /** A change that a controller wants after a delay. It is applied on top of others'. */
  record Action(double delay, UnaryOperator<Network> change) {}

  /** A power flow, as a controller sees it. */
  interface Reading {
    OperatingPoint point();

    /** The real part of the kV to ground at a node of the {@link Circuit}; 0 at ground. */
    double re(int node);

    double im(int node);
  }

  /** Its id and where it stands. */
  ControlState state();

  /** What it wants to do at a power flow of the network that it came from; nothing if content. */
  Optional<Action> sample(Reading flow);
}

package dev.headroom.internal.device;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Moves a tap or a capacitor. After each power flow all are asked, those that want to act soonest
 * do, and the flow is solved again.
 *
 * @param <F> a power flow, as it is measured
 */
public interface Controller<F> {
  /** The position and the flag that a device is to have after a delay in seconds. */
  record Move(int device, double position, boolean flag, double delay) {}

  /** The id of what it moves. */
  String id();

  /** The tap in the terms of the network's file; NaN if there is none. */
  double tap(Positions at);

  /** Whether a capacitor is switched on; null for a tap. */
  default @Nullable Boolean closed(Positions at) {
    return null;
  }

  /** What it wants to do at the power flow of these positions; nothing if it is content. */
  Optional<Move> sample(F flow, Positions at);
}

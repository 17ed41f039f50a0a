package dev.headroom.flow;

import org.jspecify.annotations.Nullable;

/**
 * Where a tap changer or a switched capacitor stands.
 *
 * @param tap in the terms of the network's file; NaN for a capacitor
 * @param closed whether a capacitor is switched on; null for a tap
 */
public record ControlState(String id, double tap, @Nullable Boolean closed) {}

package dev.headroom.network;

/** Where a voltage-controlled generator stops holding its voltage at its reactive bounds. */
public enum ReactiveLimits {
  /** In the load margin. The power flow itself holds every set voltage. */
  MARGIN,
  /** In the power flow and in the load margin. */
  ALWAYS,
  /** Nowhere, so the margin may be larger than the generators allow. */
  NEVER
}

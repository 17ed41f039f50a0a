/**
 * Three-phase networks, conductor by conductor. Add {@link dev.headroom.unbalanced.Device devices}
 * to a {@link dev.headroom.unbalanced.ThreePhaseNetwork}, and give its {@code toNetwork()} to any
 * study. Ratings are written as on nameplates: kV between phases, but across the device itself if
 * it has one phase, and kW, kvar and kVA for all phases together.
 */
@NullMarked
package dev.headroom.unbalanced;

import org.jspecify.annotations.NullMarked;

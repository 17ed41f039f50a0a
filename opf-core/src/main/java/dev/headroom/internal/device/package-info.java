/** What moves in a network: taps, capacitor steps, and the controllers that move them. */
@NullMarked
package dev.headroom.internal.device;

import org.jspecify.annotations.NullMarked;

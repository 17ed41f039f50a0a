/** Rays from no load to collapse, and the boundaries that a fan of them traces in a plane. */
@NullMarked
package dev.headroom.stability.internal.curve;

import org.jspecify.annotations.NullMarked;

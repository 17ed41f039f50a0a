/**
 * The indices of an operating point: φ, the pivots, and the paper's matrices and their spectrum.
 */
@NullMarked
package dev.headroom.stability.internal.index;

import org.jspecify.annotations.NullMarked;

/**
 * The two engines for sparse nonlinear problems on a network. Not part of the API: anything here
 * may change.
 */
@NullMarked
package dev.headroom.internal.solver;

import org.jspecify.annotations.NullMarked;

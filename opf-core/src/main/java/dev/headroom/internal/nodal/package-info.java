/**
 * A network as node voltages and an admittance matrix. It serves loops and phases alike, and knows
 * nothing of balance. Not part of the API: anything here may change.
 */
@NullMarked
package dev.headroom.internal.nodal;

import org.jspecify.annotations.NullMarked;

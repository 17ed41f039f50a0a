/**
 * Turns devices into the circuit that the core solves: nodes, admittance matrices, the laws of
 * loads, voltage bases, and the controllers of taps and capacitors.
 */
@NullMarked
package dev.headroom.unbalanced.internal;

import org.jspecify.annotations.NullMarked;

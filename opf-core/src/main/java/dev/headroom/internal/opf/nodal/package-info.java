/**
 * A network's equations in node voltages and currents, for the OPF of a network by phase. Not part
 * of the API: anything here may change.
 */
@NullMarked
package dev.headroom.internal.opf.nodal;

import org.jspecify.annotations.NullMarked;

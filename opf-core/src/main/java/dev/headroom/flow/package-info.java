/**
 * The power flow of a network, and the {@link dev.headroom.flow.OperatingPoint} that every study
 * returns, with its stability verdict and load margin.
 */
@NullMarked
package dev.headroom.flow;

import org.jspecify.annotations.NullMarked;

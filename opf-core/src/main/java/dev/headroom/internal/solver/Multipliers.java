package dev.headroom.internal.solver;

/** What a warm start takes from an {@link Outcome}: the multipliers of its rows and its bounds. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Multipliers(double[] y, double[] z) {}

package dev.headroom.series.internal;

import java.io.Serializable;

/**
 * A row of a profile.
 *
 * @param time the user's text, which is never interpreted
 * @param values one for each {@link Column}, as a factor or in MW or Mvar
 */
@SuppressWarnings("ArrayRecordComponent") // Steps are many, and are never compared.
public record Step(String time, double[] values) implements Serializable {}

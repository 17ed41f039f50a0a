package dev.headroom.series.data;

/**
 * One case at one step.
 *
 * @param step its position in the profile, from zero
 * @param time the profile's own text
 * @param fingerprint a digest of all that the case's rows were made from
 */
public record Row(String caseName, long step, String time, Outcome outcome, String fingerprint) {}

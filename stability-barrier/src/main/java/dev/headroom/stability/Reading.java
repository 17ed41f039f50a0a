package dev.headroom.stability;

import java.util.List;
import java.util.Optional;

/**
 * The indices of one {@link Snapshot}. A number that does not exist is NaN.
 *
 * @param vsia the mean of ln φ over the lines that were measured
 * @param vsi the exact index, which needs every line
 * @param weakestLine the measured line with the smallest φ
 * @param measuredLines how many of the {@code lines} had a usable measurement
 * @param problems the first few of {@code problemCount}
 */
public record Reading(
    Verdict verdict,
    double vsia,
    double vsi,
    Optional<String> weakestLine,
    double weakestPhi,
    int measuredLines,
    int lines,
    List<Problem> problems,
    long problemCount) {

  /** Whether every pivot of the Jacobian is positive, with all generators at constant power. */
  public enum Verdict {
    /** Every pivot is positive. */
    STABLE,
    /** One is not. */
    UNSTABLE,
    /** A line has no usable measurement. */
    INCOMPLETE
  }

  /**
   * A fault in the measurements.
   *
   * @param line its id; of several that are missing, the first
   */
  public record Problem(Kind kind, String line, String message) {
    /** The sort of fault. */
    public enum Kind {
      /** A line, or one of its values, has no measurement. */
      MISSING,
      /** Not a number, out of range, or at odds with other values. */
      IMPLAUSIBLE,
      /** The network has no such line. */
      UNKNOWN,
      /** A line is measured twice. */
      REPEATED
    }
  }
}

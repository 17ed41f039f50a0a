package dev.headroom.flow;

import dev.headroom.network.Notice;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The immutable outcome of a {@link PowerFlow}. */
public final class FlowResult {
  private final @Nullable OperatingPoint point;
  private final Shortfall shortfall;
  private final List<Notice> notices;
  private final int iterations;
  private final double solveMillis;

  FlowResult(
      @Nullable OperatingPoint point,
      Shortfall shortfall,
      List<Notice> notices,
      int iterations,
      double solveMillis) {
    this.point = point;
    this.shortfall = shortfall;
    this.notices = List.copyOf(notices);
    this.iterations = iterations;
    this.solveMillis = solveMillis;
  }

  /** {@link Status#SOLVED} or {@link Status#COLLAPSED}. */
  public Status status() {
    return point == null ? Status.COLLAPSED : Status.SOLVED;
  }

  /** What was found, or how much of the load can be served. */
  public String message() {
    return shortfall.message();
  }

  /** The solution, unless the network has collapsed. */
  public Optional<OperatingPoint> point() {
    return Optional.ofNullable(point);
  }

  /** The share of the load that can be served: 1 unless the network has collapsed. */
  public double servableFraction() {
    return shortfall.fraction();
  }

  /** What the user should know of the network and of this result. */
  public List<Notice> notices() {
    return notices;
  }

  /** The texts of the {@link #notices}. */
  public List<String> warnings() {
    return Notice.texts(notices);
  }

  /** Newton's iterations, in all rounds of the controllers. */
  public int iterations() {
    return iterations;
  }

  /** The time taken to compile and solve. */
  public double solveMillis() {
    return solveMillis;
  }
}

package dev.headroom.stability.internal.search;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.network.Notice;
import dev.headroom.stability.Stability;
import dev.headroom.stability.internal.barrier.StressedStates;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The notices on a point that is near collapse. One that is far from it earns none. */
public final class MarginCautions {
  /** The margin under which a point is too close to collapse to be operated. */
  static final double THIN_PERCENT = 1;

  /** The margin under which a point is the nose, to the accuracy of an optimum. */
  private static final double EDGE_PERCENT = 1e-3;

  /** With more load margin than this, it does no harm if VSIA looks healthy. */
  private static final double NEAR_PERCENT = 20;

  /** The same for generation: just over the default margin, so that a search has it at hand. */
  private static final double LOOK_AHEAD_PERCENT = 5.2;

  /** Loads as modelled earn a warning if they have less than the default margin. */
  private static final double MODELLED_PERCENT = 5;

  private MarginCautions() {}

  /**
   * The notices.
   *
   * @param generationMargin as {@link OperatingPoint#generationMarginPercent}
   */
  public static List<Notice> at(
      OperatingPoint point, Stability stability, DoubleUnaryOperator generationMargin) {
    List<Notice> notices = new ArrayList<>(point.marginNotices());
    double margin = point.loadMarginPercent();
    if (margin >= 0 && margin < THIN_PERCENT) {
      notices.add(
          Notice.of(
              "thin-margin",
              margin < EDGE_PERCENT
                  ? "The load margin is under 1%: this point is at the edge of voltage collapse."
                  : "The load margin is under 1%: "
                      + Text.digits(margin, 2)
                      + "% more load collapses the voltage."));
    }
    ofModelledLoads(point).ifPresent(text -> notices.add(Notice.of("margin-does-not-hold", text)));
    if (!stability.reverseFlow()) {
      return List.copyOf(notices);
    }
    double ofGeneration = generationMargin.applyAsDouble(LOOK_AHEAD_PERCENT);
    if (ofGeneration < THIN_PERCENT) {
      notices.add(
          Notice.of(
              "thin-margin",
              "The generation margin is under 1%: so little more generation collapses the voltage."));
    }
    boolean far = margin >= NEAR_PERCENT && ofGeneration >= LOOK_AHEAD_PERCENT;
    if (!far && point.feeder().radial() && !Double.isNaN(stability.vsia())) {
      notices.add(
          Notice.of(
              "reverse-flow",
              "Reverse flows void the proved bounds on VSIA, which may look healthy next to collapse."
                  + (onOnePath(point)
                      ? " The verdict and the load margin are exact."
                      : " The verdict and the load margin do not rest on them.")));
    }
    return List.copyOf(notices);
  }

  /** Only held voltages and loads that yield can give a dispatch several stable states. */
  private static boolean onOnePath(OperatingPoint point) {
    return !YieldingLoads.in(point.feeder())
        && StressedStates.controlledNodes(point.feeder()).length == 0;
  }

  private static Optional<String> ofModelledLoads(OperatingPoint point) {
    double sought = Math.min(point.loadMarginPercent(), MODELLED_PERCENT) - EDGE_PERCENT;
    double modelled = sought > 0 ? YieldingLoads.marginPercent(point, sought) : sought;
    return modelled < sought
        ? Optional.of(
            "The load margin takes loads at their nominal power, and does not hold at their present"
                + " power: as they are modelled, "
                + Text.digits(modelled, 2)
                + "% more load collapses the voltage.")
        : Optional.empty();
  }
}

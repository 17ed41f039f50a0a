package dev.headroom.outages;

import dev.headroom.flow.Status;
import dev.headroom.opf.Limit;
import dev.headroom.stability.Bottleneck;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line or transformer out, and the network once the best tie is closed. A number that does not
 * exist is NaN, as all of the network's are if no load is left.
 *
 * @param cutOffMw the load that loses its supply
 * @param close the id of the line or switch to close; null if none restores any load
 * @param unservedMw the part of the cut-off load that stays so
 * @param status of the power flow at the given load
 * @param brokenLimits the worst limit of each kind that this power flow breaks
 * @param loadScale the loadability under the barrier; infinite if nothing limits it
 * @param bottleneck what limits that; with no loadability, the description says why there is none
 * @param cutOffGenerationMw the generation that loses its supply. It trips, and is off in all these
 *     figures
 * @param reconnected the power flow once that generation is back; null if the tie brings none back
 */
public record Outage(
    String line,
    double cutOffMw,
    @Nullable String close,
    double unservedMw,
    Status status,
    double minVoltagePu,
    double maxLoadingPercent,
    double loadMarginPercent,
    List<Limit> brokenLimits,
    double loadScale,
    Bottleneck bottleneck,
    double cutOffGenerationMw,
    @Nullable Reconnected reconnected) {
  /**
   * Whether the generation's return makes any figure worse, or violates a limit newly or further.
   */
  public boolean worseWhenReconnected() {
    Reconnected later = reconnected;
    return later != null
        && ((status.isAnswer() && !later.status().isAnswer())
            || later.minVoltagePu() * Restoration.SAME < minVoltagePu
            || later.maxLoadingPercent() > maxLoadingPercent * Restoration.SAME
            || (100 + later.loadMarginPercent()) * Restoration.SAME < 100 + loadMarginPercent
            || later.brokenLimits().stream()
                .anyMatch(limit -> brokenLimits.stream().noneMatch(was -> covers(was, limit))));
  }

  private static boolean covers(Limit was, Limit now) {
    return was.type() == now.type()
        && was.upper() == now.upper()
        && Math.abs(was.value() - was.bound()) * Restoration.SAME
            >= Math.abs(now.value() - now.bound());
  }

  /** A power flow of the restored network with its generation running. See {@link Outage}. */
  public record Reconnected(
      Status status,
      double minVoltagePu,
      double maxLoadingPercent,
      double loadMarginPercent,
      List<Limit> brokenLimits) {}

  /** An outage that cuts off no generation. */
  public Outage(
      String line,
      double cutOffMw,
      @Nullable String close,
      double unservedMw,
      Status status,
      double minVoltagePu,
      double maxLoadingPercent,
      double loadMarginPercent,
      List<Limit> brokenLimits,
      double loadScale,
      Bottleneck bottleneck) {
    this(
        line,
        cutOffMw,
        close,
        unservedMw,
        status,
        minVoltagePu,
        maxLoadingPercent,
        loadMarginPercent,
        brokenLimits,
        loadScale,
        bottleneck,
        0,
        null);
  }

  /** Copies the limits. */
  public Outage {
    brokenLimits = List.copyOf(brokenLimits);
  }
}

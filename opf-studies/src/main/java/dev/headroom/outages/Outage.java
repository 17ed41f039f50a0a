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
    Bottleneck bottleneck) {

  /** Copies the limits. */
  public Outage {
    brokenLimits = List.copyOf(brokenLimits);
  }
}

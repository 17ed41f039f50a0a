package dev.headroom.cli;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.io.internal.ResultTables;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a power flow and an OPF have in common, for output.
 *
 * @param broken the limits that the point breaks, worst first
 * @param loadScale against the loads in the file
 * @param answer null for a power flow
 * @param priced whether cost was minimised, so that the buses have prices
 */
record Finding(
    Network network,
    Status status,
    String message,
    List<Limit> broken,
    List<Notice> notices,
    @Nullable OperatingPoint point,
    @Nullable Stability stability,
    double loadScale,
    int iterations,
    double solveMillis,
    @Nullable Answer answer,
    boolean priced) {
  static Finding of(Network network, FlowResult result, double loadScale) {
    Stability stability = result.point().map(Stability::of).orElse(null);
    List<Notice> notices = new ArrayList<>(result.notices());
    if (stability != null) {
      notices.addAll(stability.notices());
    }
    return new Finding(
        network,
        result.status(),
        result.message(),
        result.point().map(Limit::brokenAt).orElse(List.of()),
        notices,
        result.point().orElse(null),
        stability,
        loadScale,
        result.iterations(),
        result.solveMillis(),
        null,
        false);
  }

  /** The finding of a study whose loads were multiplied by {@code loadScale} beforehand. */
  static Finding of(Network network, Answer answer, double loadScale, boolean priced) {
    return new Finding(
        network,
        answer.status(),
        answer.message(),
        answer.point().map(Limit::brokenAt).orElse(List.of()),
        answer.notices(),
        answer.point().orElse(null),
        answer.stability().orElse(null),
        loadScale * answer.loadScale(),
        answer.iterations(),
        answer.solveMillis(),
        answer,
        priced);
  }

  Lead lead(String study, String verdict) {
    // Without a point, JSON lists the limits that make the problem infeasible.
    List<Limit> listed =
        answer != null && point == null ? answer.details().violatedLimits() : broken;
    return new Lead(
        study, network, status, message, status.isAnswer() ? verdict : message, broken, listed);
  }

  /** The tables of the point, if there is one. */
  Optional<ResultTables> tables() {
    return point == null || stability == null
        ? Optional.empty()
        : Optional.of(
            new ResultTables(point, stability::phi, priced ? this::price : null, loadScale));
  }

  /** The price per MWh at the bus at this position, or NaN. */
  double price(int bus) {
    return priced && answer != null && point != null ? answer.details().price(bus) : Double.NaN;
  }
}

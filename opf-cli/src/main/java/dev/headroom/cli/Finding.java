package dev.headroom.cli;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.List;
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
    List<String> warnings,
    @Nullable OperatingPoint point,
    @Nullable Stability stability,
    double loadScale,
    int iterations,
    double solveMillis,
    @Nullable Answer answer,
    boolean priced) {

  static Finding of(Network network, FlowResult result, double loadScale) {
    Stability stability = result.point().map(Stability::of).orElse(null);
    List<String> warnings = new ArrayList<>(result.warnings());
    if (stability != null) {
      warnings.addAll(stability.warnings());
    }
    return new Finding(
        network,
        result.status(),
        result.message(),
        result.point().map(Limit::brokenAt).orElse(List.of()),
        warnings,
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
        answer.warnings(),
        answer.point().orElse(null),
        answer.stability().orElse(null),
        loadScale * answer.loadScale(),
        answer.iterations(),
        answer.solveMillis(),
        answer,
        priced);
  }

  /** A verdict, after what there is to say of broken limits. */
  String limitsFirst(String verdict) {
    return LimitsText.before(network, broken, verdict);
  }

  /** The price per MWh at the bus at this position, or NaN. */
  double price(int bus) {
    return priced && answer != null && point != null ? answer.details().price(bus) : Double.NaN;
  }
}

package dev.headroom.cli;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.options.internal.Options;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Bottleneck;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON keys of a power flow and of an OPF. Every key is always there. */
final class FindingJson {
  private FindingJson() {}

  static void write(Json json, Finding finding, List<String> warnings) {
    Answer answer = finding.answer();
    Network network = finding.network();
    writeVerdict(json, finding);
    // Without a point, these are the limits that make the problem infeasible.
    writeLimits(
        json,
        "violatedLimits",
        network,
        answer != null && finding.point() == null
            ? answer.details().violatedLimits()
            : finding.broken());
    writeFigures(json, finding);
    List<String> all = new ArrayList<>(LimitsText.sentences(network, finding.broken()));
    all.addAll(warnings);
    json.put("warnings", all);
    json.object("barrier")
        .put("kind", answer == null ? "none" : Options.word(answer.kind()))
        .put("weight", answer == null ? 0 : answer.weight())
        .end();
    json.object("solver")
        .put("engine", answer == null ? "newton" : Options.word(answer.details().engine()))
        .put("iterations", finding.iterations())
        .put("solveMillis", finding.solveMillis());
    if (answer == null || !finding.status().isAnswer()) {
      json.putNull("provenGlobal").end();
    } else {
      json.put("provenGlobal", answer.provenGlobal()).end();
    }
    if (answer != null) {
      json.put("unbounded", answer.details().unbounded());
      writeBottleneck(json, answer.bottleneck().orElse(null));
      writeLimits(json, "bindingLimits", network, answer.details().bindingLimits());
    }
    TablesJson.write(json, finding);
  }

  /** The keys that a side-by-side result has too. */
  static void writeSummary(Json json, Finding finding) {
    writeVerdict(json, finding);
    writeFigures(json, finding);
  }

  private static void writeVerdict(Json json, Finding finding) {
    json.put("status", Options.word(finding.status()))
        .put("message", finding.limitsFirst(finding.message()));
  }

  private static void writeFigures(Json json, Finding finding) {
    OperatingPoint point = finding.point();
    Stability stability = finding.stability();
    json.put("loadScale", finding.loadScale())
        .put("objective", finding.answer() == null ? Double.NaN : finding.answer().objective())
        .put("loadMw", point == null ? Double.NaN : point.loadMw())
        .put("lossesMw", point == null ? Double.NaN : point.lossesMw())
        .put("minVoltagePu", point == null ? Double.NaN : point.minVoltagePu())
        .put("minVoltageBus", point == null ? null : point.minVoltageBus())
        .put("maxVoltagePu", point == null ? Double.NaN : point.maxVoltagePu())
        .put("maxLoadingPercent", point == null ? Double.NaN : point.maxLoadingPercent())
        .put(
            "maxUnbalancePercent",
            point == null ? Double.NaN : PhaseText.maxUnbalancePercent(point));
    json.object("stability");
    if (stability == null && finding.status() != Status.UNSTABLE) {
      json.putNull("stable");
    } else {
      json.put("stable", stability != null && stability.stable());
    }
    json.put("vsia", stability == null ? Double.NaN : stability.vsia())
        .put("vsi", stability == null ? Double.NaN : stability.vsi())
        .put("loadMarginPercent", stability == null ? Double.NaN : stability.loadMarginPercent())
        .put("weakestLine", stability == null ? null : stability.weakestLine().orElse(null))
        .end();
  }

  static void writeBottleneck(Json json, @Nullable Bottleneck bottleneck) {
    json.put("limitedBy", bottleneck == null ? null : Options.word(bottleneck.cause()))
        .put("limit", bottleneck == null ? null : bottleneck.description());
  }

  static void writeLimits(Json json, String key, Network network, List<Limit> limits) {
    json.array(key);
    for (Limit limit : limits) {
      json.item()
          .put("quantity", limit.quantity())
          .put("kind", limit.kind().isEmpty() ? null : limit.kind())
          .put("id", limit.id().isEmpty() ? null : limit.id())
          .put("name", name(network, limit))
          .put("side", limit.upper() ? "upper" : "lower")
          .put("bound", limit.bound())
          .put("value", limit.value())
          .put("unit", limit.unit())
          .put("shadowPrice", limit.shadowPrice())
          .end();
    }
    json.end();
  }

  private static @Nullable String name(Network network, Limit limit) {
    ElementKind kind =
        switch (limit.type()) {
          case VOLTAGE, VOLTAGE_CHANGE -> ElementKind.BUS;
          case RATING, ANGLE -> ElementKind.LINE;
          case SOURCE_ACTIVE_POWER, SOURCE_REACTIVE_POWER, ACTIVE_POWER, REACTIVE_POWER ->
              ElementKind.GENERATOR;
          default -> null;
        };
    return kind == null ? null : network.nameOf(kind, limit.id()).orElse(null);
  }
}

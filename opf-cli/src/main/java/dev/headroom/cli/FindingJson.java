package dev.headroom.cli;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.network.Load;
import dev.headroom.opf.Limit;
import dev.headroom.options.internal.Options;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Bottleneck;
import dev.headroom.stability.Stability;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JSON keys of a power flow and of an OPF. Every key is always there. */
final class FindingJson {
  private FindingJson() {}

  static void write(Json json, Finding finding, List<String> warnings) {
    Answer answer = finding.answer();
    writeSummary(json, finding);
    json.put("warnings", warnings);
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
      writeLimits(json, "bindingLimits", answer.details().bindingLimits());
      writeLimits(json, "violatedLimits", answer.details().violatedLimits());
    }
    writeTables(json, finding);
  }

  /** The keys that a side-by-side result has too. */
  static void writeSummary(Json json, Finding finding) {
    OperatingPoint point = finding.point();
    Stability stability = finding.stability();
    json.put("status", Options.word(finding.status()))
        .put("message", finding.message())
        .put("loadScale", finding.loadScale())
        .put("objective", finding.answer() == null ? Double.NaN : finding.answer().objective())
        .put("loadMw", point == null ? Double.NaN : point.loadMw())
        .put("lossesMw", point == null ? Double.NaN : point.lossesMw())
        .put("minVoltagePu", point == null ? Double.NaN : point.minVoltagePu())
        .put("minVoltageBus", point == null ? null : point.minVoltageBus())
        .put("maxVoltagePu", point == null ? Double.NaN : point.maxVoltagePu())
        .put("maxLoadingPercent", point == null ? Double.NaN : point.maxLoadingPercent());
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

  private static void writeLimits(Json json, String key, List<Limit> limits) {
    json.array(key);
    for (Limit limit : limits) {
      json.item()
          .put("quantity", limit.quantity())
          .put("kind", limit.kind().isEmpty() ? null : limit.kind())
          .put("id", limit.id().isEmpty() ? null : limit.id())
          .put("side", limit.upper() ? "upper" : "lower")
          .put("bound", limit.bound())
          .put("value", limit.value())
          .put("unit", limit.unit())
          .put("shadowPrice", limit.shadowPrice())
          .end();
    }
    json.end();
  }

  private static void writeTables(Json json, Finding finding) {
    OperatingPoint point = finding.point();
    Stability stability = finding.stability();
    if (point == null || stability == null) {
      json.array("buses").end().array("generators").end().array("lines").end().array("loads").end();
      return;
    }
    json.array("buses");
    int k = 0;
    for (OperatingPoint.BusVoltage bus : point.buses()) {
      json.item()
          .put("id", bus.id())
          .put("vmPu", bus.vmPu())
          .put("vaDeg", bus.vaDeg())
          .put("pricePerMwh", finding.price(k++))
          .end();
    }
    json.end().array("generators");
    for (OperatingPoint.GeneratorOutput generator : point.generators()) {
      json.item()
          .put("id", generator.id())
          .put("bus", generator.bus())
          .put("pMw", generator.pMw())
          .put("qMvar", generator.qMvar())
          .end();
    }
    json.end().array("lines");
    k = 0;
    for (OperatingPoint.LineFlow line : point.lines()) {
      json.item()
          .put("id", line.id())
          .put("from", line.from())
          .put("to", line.to())
          .put("pMw", line.pMw())
          .put("qMvar", line.qMvar())
          .put("loadingPercent", line.loadingPercent())
          .put("phi", stability.phi(k++))
          .end();
    }
    json.end();
    json.array("loads");
    k = 0;
    for (Load load : point.network().loads()) {
      boolean served = point.feeder().nodeOfLoad(k++) >= 0;
      json.item()
          .put("id", load.id())
          .put("bus", load.bus())
          .put("pMw", served ? load.pMw() : 0)
          .put("qMvar", served ? load.qMvar() : 0)
          .end();
    }
    json.end();
  }
}

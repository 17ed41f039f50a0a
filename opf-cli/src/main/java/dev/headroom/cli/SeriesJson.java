package dev.headroom.cli;

import dev.headroom.options.internal.Options;
import dev.headroom.series.internal.Asset;
import dev.headroom.series.internal.Breach;
import dev.headroom.series.internal.Breaches;
import dev.headroom.series.internal.Outcome;
import dev.headroom.series.internal.Row;
import dev.headroom.series.internal.Summary;
import java.io.PrintWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The summary of a series in JSON. */
final class SeriesJson {
  private SeriesJson() {}

  static void write(PrintWriter out, SeriesFinding finding) {
    Summary summary = finding.summary();
    try (Json json = new Json(out)) {
      json.put("status", Options.word(summary.status())).put("message", finding.verdict());
      writeBreaches(json, summary.breaches());
      json.put("study", Options.word(finding.study()))
          .put("cases", finding.cases().size())
          .put("steps", finding.steps())
          .put("rows", summary.rows())
          .put("resumedRows", finding.kept())
          .put("stepHours", summary.stepHours())
          .put("lossEnergyMwh", summary.lossEnergyMwh())
          .put("elapsedMillis", finding.millis())
          .put("warnings", finding.warnings())
          .object("statusCounts");
      summary.counts().forEach((status, count) -> json.put(Options.word(status), (long) count));
      json.end().array("worst");
      summary.worst().forEach(row -> write(json.item(), row));
      json.end().array("worstCases");
      summary.worstCases().forEach(row -> write(json.item(), row));
      json.end().array("unanswered");
      summary.unanswered().forEach(row -> write(json.item(), row));
      json.end();
      write(json, "lowestVoltage", summary.lowestVoltage());
      write(json, "highestVoltage", summary.highestVoltage());
      write(json, "highestLoading", summary.highestLoading());
      write(json, "highestLosses", summary.highestLosses());
    }
  }

  private static void write(Json json, String key, Optional<Row> row) {
    row.ifPresentOrElse(found -> write(json.object(key), found), () -> json.putNull(key));
  }

  private static void write(Json json, Row row) {
    Outcome outcome = row.outcome();
    json.put("case", row.caseName())
        .put("time", row.time())
        .put("status", row.status())
        .put("loadMarginPercent", outcome.loadMarginPercent())
        .put("vsia", outcome.vsia())
        .put("minVoltagePu", outcome.minVoltagePu())
        .put("lossesMw", outcome.lossesMw())
        .put("objective", outcome.objective())
        .put("loadability", outcome.loadability())
        .put("loadMw", outcome.loadMw())
        .put("maxVoltagePu", outcome.maxVoltagePu())
        .put("maxLoadingPercent", outcome.maxLoadingPercent())
        .put("minVoltageBus", id(outcome.hotspots().lowestBus()))
        .put("maxVoltageBus", id(outcome.hotspots().highestBus()))
        .put("maxLoadingLine", id(outcome.hotspots().busiestLine()))
        .put("message", outcome.message().isEmpty() ? null : outcome.message())
        .end();
  }

  private static void writeBreaches(Json json, Breaches breaches) {
    json.put("rowsOverLimit", breaches.rows()).put("violatedLimitCount", breaches.limits());
    json.array("violatedLimits");
    for (Breaches.Tally each : breaches.byAsset()) {
      Breach worst = each.worst();
      json.item()
          .put("case", each.caseName())
          .put("quantity", worst.kind().quantity())
          .put("kind", Options.word(worst.asset().kind()))
          .put("id", worst.asset().id())
          .put("name", worst.asset().name())
          .put("side", worst.upper() ? "upper" : "lower")
          .put("bound", worst.bound())
          .put("value", worst.value())
          .put("unit", worst.kind().unit())
          .put("time", each.time())
          .put("steps", each.steps())
          .end();
    }
    json.end();
  }

  private static @Nullable String id(@Nullable Asset asset) {
    return asset == null ? null : asset.id();
  }
}

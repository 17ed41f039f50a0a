package dev.headroom.cli;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.io.internal.ResultTables;
import dev.headroom.opf.Limit;
import dev.headroom.options.internal.SolveOptions;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Bottleneck;
import dev.headroom.stability.Stability;
import dev.headroom.tables.internal.Extremes;
import dev.headroom.tables.internal.StudyTables;
import dev.headroom.text.internal.Finding;
import dev.headroom.text.internal.LimitsText;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The JSON keys of a power flow and of an OPF, after the lead. Every key is always there. */
final class FindingJson {
  private FindingJson() {}

  static JsonOutput write(JsonOutput json, Finding finding) {
    Answer answer = finding.answer();
    writeFigures(json, finding);
    json.object("barrier")
        .put("kind", answer == null ? Barrier.Kind.NONE : answer.kind())
        .put("weight", answer == null ? 0 : answer.weight())
        .end();
    json.object("solver")
        .put("engine", answer == null ? "newton" : answer.details().engine())
        .put("iterations", finding.iterations())
        .put("solveMillis", finding.solveMillis())
        .put(
            "provenGlobal",
            (answer == null || !answer.status().isAnswer()) ? null : answer.provenGlobal())
        .end();
    if (answer != null) {
      List<Limit> binding = answer.details().bindingLimits();
      json.put("unbounded", answer.details().unbounded())
          .put("limitedBy", answer.bottleneck().map(Bottleneck::cause).orElse(null))
          .put("limit", answer.bottleneck().map(Bottleneck::description).orElse(null))
          .put("bindingLimits", StudyTables.limits().of(finding.network(), binding));
    }
    Optional<ResultTables> tables = finding.tables();
    if (tables.isPresent()) {
      tables.get().all().forEach(rows -> json.put(rows.schema().name(), rows));
    } else {
      ResultTables.schemas().forEach(schema -> json.put(schema.name(), List.of()));
    }
    return json;
  }

  /** The keys of a result that stands beside another. */
  static void writeBeside(JsonOutput json, String key, @Nullable Finding finding) {
    if (finding == null) {
      json.put(key, null);
      return;
    }
    String message = LimitsText.before(finding.network(), finding.broken(), finding.message());
    writeFigures(json.object(key).put("status", finding.status()).put("message", message), finding);
    json.end();
  }

  /** The barrier and the solver of a study that is many OPFs, each with a weight of its own. */
  static JsonOutput writeSolver(JsonOutput json, SolveOptions solve, double millis) {
    json.object("barrier").put("kind", solve.barrier().kind()).put("weight", null).end();
    return json.object("solver").put("engine", solve.engine()).put("solveMillis", millis).end();
  }

  private static void writeFigures(JsonOutput json, Finding finding) {
    OperatingPoint point = finding.point();
    Stability stability = finding.stability();
    Boolean withoutPoint = finding.status() == Status.UNSTABLE ? false : null;
    json.put("loadScale", finding.loadScale())
        .put("objective", finding.answer() == null ? null : finding.answer().objective())
        .put("loadMw", point == null ? null : point.loadMw())
        .put("lossesMw", point == null ? null : point.lossesMw())
        .put("minVoltagePu", point == null ? null : point.minVoltagePu())
        .put("minVoltageBus", point == null ? null : point.minVoltageBus())
        .put("maxVoltagePu", point == null ? null : point.maxVoltagePu())
        .put("maxLoadingPercent", point == null ? null : point.maxLoadingPercent())
        .put(
            "maxUnbalancePercent",
            point == null
                ? null
                : Extremes.mostUnbalanced(point).map(point::unbalancePercent).orElse(null));
    json.object("stability")
        .put("stable", stability == null ? withoutPoint : Boolean.valueOf(stability.stable()))
        .put("vsia", stability == null ? null : stability.vsia())
        .put("vsi", stability == null ? null : stability.vsi())
        .put("loadMarginPercent", stability == null ? null : stability.loadMarginPercent())
        .put("weakestLine", stability == null ? null : stability.weakestLine().orElse(null))
        .end();
  }
}

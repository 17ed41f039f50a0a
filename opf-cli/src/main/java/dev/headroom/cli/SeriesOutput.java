package dev.headroom.cli;

import dev.headroom.internal.Text;
import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.io.internal.Schema;
import dev.headroom.series.data.Asset;
import dev.headroom.series.data.Outcome;
import dev.headroom.series.data.Row;
import dev.headroom.series.data.SeriesSummary;
import dev.headroom.tables.internal.SeriesTables;
import dev.headroom.tables.internal.ViolationText;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The summary of a series, as text and as JSON.
 *
 * @param kept the rows that an earlier run had written
 */
record SeriesOutput(String study, List<String> cases, SeriesSummary summary, long kept) {
  void write(JsonOutput json) {
    Schema<String, Row> rows = SeriesTables.ROWS;
    SeriesSummary.Violations violations = summary.violations();
    json.put("status", summary.status())
        .put("message", limits() + answers())
        .put("rowsOverLimit", violations.rows())
        .put("violatedLimitCount", violations.limits())
        .put("violatedLimits", SeriesTables.violations().of("", violations.byAsset()))
        .put("cases", cases.size())
        .put("steps", summary.rows() / cases.size())
        .put("rows", summary.rows())
        .put("resumedRows", kept)
        .put("stepHours", summary.stepHours())
        .put("lossEnergyMwh", summary.lossEnergyMwh())
        .put("statusCounts", summary.counts())
        .put("worst", rows.of("", summary.worst()))
        .put("worstCases", rows.of("", summary.worstCases()))
        .put("unanswered", rows.of("", summary.unanswered()))
        .put("lowestVoltage", rows.objectOrNull("", summary.lowestVoltage()))
        .put("highestVoltage", rows.objectOrNull("", summary.highestVoltage()))
        .put("highestLoading", rows.objectOrNull("", summary.highestLoading()))
        .put("highestLosses", rows.objectOrNull("", summary.highestLosses()));
  }

  private boolean isLoadability() {
    return !Double.isNaN(summary.worst().get(0).outcome().loadability());
  }

  /** A sentence for each kind of limit that is broken, each followed by a space. */
  private String limits() {
    StringBuilder text = new StringBuilder();
    for (SeriesSummary.Tally kind : summary.violations().byKind()) {
      text.append(LimitsText.subject(kind.worst()))
          .append(cases.size() == 1 ? " at " : " in ")
          .append(kind.steps() + " of " + rows(summary.rows()))
          .append("; the worst is " + LimitsText.valueAndPlace(kind.worst()))
          .append(", " + place(kind.caseName(), kind.time()) + ". ");
    }
    boolean sound = text.isEmpty() && summary.answers() == summary.rows();
    return sound ? "No limit is broken. " : text.toString();
  }

  private String rows(long count) {
    return cases.size() == 1
        ? Format.count(count, "step", "steps")
        : Format.count(count, "row", "rows");
  }

  /** The verdict without the limits. */
  String answers() {
    long missing = summary.rows() - summary.answers();
    String counts =
        summary.counts().entrySet().stream()
            .filter(count -> !count.getKey().isAnswer())
            .map(count -> count.getValue() + " " + Field.word(count.getKey()))
            .collect(Collectors.joining(", "));
    String answers =
        missing == 0
            ? "Every step has an answer."
            : (missing + " of " + Format.count(summary.rows(), "row", "rows"))
                + ((missing == 1 ? " has" : " have") + " no answer: " + counts + ".");
    if (summary.worst().isEmpty()) {
      return answers;
    }
    Row worst = summary.worst().get(0);
    Outcome outcome = worst.outcome();
    String least;
    if (isLoadability()) {
      least = "least loadability is " + Format.fixed(outcome.loadability(), 3) + " times the load";
    } else if (Double.isNaN(outcome.loadMarginPercent())) {
      least = "worst answer is unstable";
    } else {
      least = "least load margin is " + Format.margin(outcome.loadMarginPercent());
    }
    return answers
        + (missing == 0 ? " The " : " Among the others, the ")
        + least
        + ", "
        + place(worst)
        + "."
        + (outcome.message().isEmpty() ? "" : " " + outcome.message());
  }

  private String place(Row row) {
    return place(row.caseName(), row.time());
  }

  private String place(String caseName, String time) {
    return (cases.size() == 1 ? "" : "in " + caseName + " ") + "at " + time;
  }

  private void printViolations(PrintWriter out) {
    new Listing<>(summary.violations().byAsset())
        .left("Broken limit", each -> Field.word(each.worst().kind()))
        .leftIf(cases.size() > 1, "Case", SeriesSummary.Tally::caseName)
        .left("Where", each -> each.worst().asset().label())
        .right("Steps", each -> Long.toString(each.steps()))
        .right("Worst", each -> ViolationText.value(each.worst()))
        .right("Limit", each -> ViolationText.bound(each.worst()))
        .left("Worst at", SeriesSummary.Tally::time)
        .print(out);
  }

  private void printExtremes(PrintWriter out) {
    TextTable table = new TextTable("ll");
    Row lowest = summary.lowestVoltage().orElseThrow();
    Row highest = summary.highestVoltage().orElseThrow();
    Row losses = summary.highestLosses().orElseThrow();
    Row loaded = summary.highestLoading().orElse(null);
    if (loaded != null) {
      String loading = Format.loading(loaded.outcome().maxLoadingPercent());
      table.row("Highest loading", loading + where(loaded, Outcome::maxLoadingLine));
    }
    String least = Format.fixed(lowest.outcome().minVoltagePu(), 4) + " p.u.";
    String most = Format.fixed(highest.outcome().maxVoltagePu(), 4) + " p.u.";
    table
        .row("Lowest voltage", least + where(lowest, Outcome::minVoltageBus))
        .row("Highest voltage", most + where(highest, Outcome::maxVoltageBus))
        .row("Highest losses", Format.mw(losses.outcome().lossesMw()) + " " + place(losses));
    if (!Double.isNaN(summary.lossEnergyMwh())) {
      table.row(
          "Loss energy",
          (Format.number(summary.lossEnergyMwh()) + " MWh in " + rows(summary.answers()))
              + (" of " + Text.digits(summary.stepHours(), 4) + " h")
              + (summary.answers() < summary.rows() ? ", without those that have no answer" : ""));
    }
    table.print(out);
  }

  private String where(Row row, Function<Outcome, @Nullable Asset> place) {
    Asset asset = place.apply(row.outcome());
    return (asset == null ? " " : " " + LimitsText.place(asset) + ", ") + place(row);
  }

  private void printAnswers(PrintWriter out, String heading, List<Row> rows) {
    boolean sought = isLoadability();
    steps(heading, rows)
        .number(
            sought ? "Loadability" : "Load MW",
            row -> sought ? row.outcome().loadability() : row.outcome().loadMw())
        .right("Load margin", row -> Format.margin(row.outcome().loadMarginPercent()))
        .fixed("VSIA", 4, row -> row.outcome().vsia())
        .fixed("Lowest p.u.", 4, row -> row.outcome().minVoltagePu())
        .number("Losses MW", row -> row.outcome().lossesMw())
        .print(out);
  }

  private Listing<Row> steps(String heading, List<Row> rows) {
    return new Listing<>(rows)
        .left(heading, Row::time)
        .leftIf(cases.size() > 1, "Case", Row::caseName);
  }

  void print(PrintWriter out, Path file) {
    out.println(
        (study + " of " + (cases.size() == 1 ? cases.get(0) : cases.size() + " cases"))
            + (" over " + Format.count(summary.rows() / cases.size(), "step", "steps")));
    Format.paragraph(out, limits() + answers());
    printViolations(out);
    if (!summary.unanswered().isEmpty()) {
      steps("First with no answer", summary.unanswered())
          .left("Status", row -> Field.word(row.outcome().status()))
          .print(out);
      Row first = summary.unanswered().get(0);
      Format.paragraph(out, "The first, " + place(first) + ": " + first.outcome().message());
    }
    if (!summary.worst().isEmpty()) {
      printExtremes(out);
      printAnswers(out, "Worst steps", summary.worst());
      if (cases.size() > 1) {
        printAnswers(out, "Worst of each case", summary.worstCases());
      }
    }
    out.println();
    out.println(
        ("Wrote " + Format.count(summary.rows() - kept, "row", "rows") + " to " + file)
            + (kept == 0 ? "." : ", after the " + kept + " that it had."));
  }
}

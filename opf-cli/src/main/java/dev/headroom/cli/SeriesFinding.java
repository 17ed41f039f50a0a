package dev.headroom.cli;

import dev.headroom.options.internal.Options;
import dev.headroom.series.internal.Outcome;
import dev.headroom.series.internal.Row;
import dev.headroom.series.internal.Study;
import dev.headroom.series.internal.Summary;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The summary of a series, as text and as JSON.
 *
 * @param kept the rows that an earlier run had written
 */
record SeriesFinding(
    Study.Kind study,
    List<String> cases,
    long steps,
    Summary summary,
    Path file,
    long kept,
    double millis,
    List<String> warnings) {

  private String title() {
    return study.title()
        + (" of " + (cases.size() == 1 ? cases.get(0) : cases.size() + " cases"))
        + (" over " + Format.count(steps, "step", "steps"));
  }

  String verdict() {
    long missing = summary.rows() - summary.answers();
    String counts =
        summary.counts().entrySet().stream()
            .filter(count -> !count.getKey().isAnswer())
            .map(count -> count.getValue() + " " + Options.word(count.getKey()))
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
    if (study == Study.Kind.LOADABILITY) {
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
        + ".";
  }

  private String place(Row row) {
    return (cases.size() == 1 ? "" : "in " + row.caseName() + " ") + "at " + row.time();
  }

  private void printAnswers(PrintWriter out, String heading, List<Row> rows) {
    boolean loadability = study == Study.Kind.LOADABILITY;
    TextTable table = new TextTable(cases.size() == 1 ? "lrrrrr" : "llrrrrr");
    table.row(
        cells(
            heading,
            "Case",
            loadability ? "Loadability" : "Load MW",
            "Load margin",
            "VSIA",
            "Lowest p.u.",
            "Losses MW"));
    for (Row row : rows) {
      Outcome outcome = row.outcome();
      table.row(
          cells(
              row.time(),
              row.caseName(),
              Format.number(loadability ? outcome.loadability() : outcome.loadMw()),
              Format.margin(outcome.loadMarginPercent()),
              Format.fixed(outcome.vsia(), 4),
              Format.fixed(outcome.minVoltagePu(), 4),
              Format.number(outcome.lossesMw())));
    }
    table.print(out);
  }

  /** The cells, without the second if there is only one case. */
  private List<String> cells(String... cells) {
    List<String> row = new ArrayList<>(List.of(cells));
    if (cases.size() == 1) {
      row.remove(1);
    }
    return row;
  }

  void print(PrintWriter out) {
    out.println(title());
    out.println();
    out.println(Format.wrap(verdict()));
    if (!summary.unanswered().isEmpty()) {
      TextTable table = new TextTable("").row(cells("First with no answer", "Case", "Status"));
      summary
          .unanswered()
          .forEach(row -> table.row(cells(row.time(), row.caseName(), row.status())));
      table.print(out);
      Row first = summary.unanswered().get(0);
      out.println();
      out.println(Format.wrap("The first, " + place(first) + ": " + first.outcome().message()));
    }
    if (!summary.worst().isEmpty()) {
      printAnswers(out, "Worst steps", summary.worst());
      if (cases.size() > 1) {
        printAnswers(out, "Worst of each case", summary.worstCases());
      }
      Row voltage = summary.lowestVoltage().orElseThrow();
      Row losses = summary.highestLosses().orElseThrow();
      new TextTable("ll")
          .row(
              "Lowest voltage",
              Format.fixed(voltage.outcome().minVoltagePu(), 4) + " p.u. " + place(voltage))
          .row("Highest losses", Format.mw(losses.outcome().lossesMw()) + " " + place(losses))
          .print(out);
    }
    out.println();
    out.println(
        ("Wrote " + Format.count(summary.rows() - kept, "row", "rows") + " to " + file)
            + (kept == 0 ? "." : ", after the " + kept + " that it had."));
  }

  void writeJson(PrintWriter out) {

    try (Json json = new Json(out)) {
      json.put("status", Options.word(summary.status()))
          .put("message", verdict())
          .put("study", Options.word(study))
          .put("cases", cases.size())
          .put("steps", steps)
          .put("rows", summary.rows())
          .put("resumedRows", kept)
          .put("elapsedMillis", millis)
          .put("warnings", warnings)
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
        .put("message", outcome.message().isEmpty() ? null : outcome.message())
        .end();
  }
}

package dev.headroom.cli;

import dev.headroom.internal.Text;
import dev.headroom.options.internal.Flags;
import dev.headroom.options.internal.Options;
import dev.headroom.series.internal.Asset;
import dev.headroom.series.internal.Breaches;
import dev.headroom.series.internal.Hotspots;
import dev.headroom.series.internal.Outcome;
import dev.headroom.series.internal.Row;
import dev.headroom.series.internal.Study;
import dev.headroom.series.internal.Summary;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The summary of a series, for people to read.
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
    return limits() + answers();
  }

  /** A sentence for each kind of limit that is broken, each followed by a space. */
  private String limits() {
    StringBuilder text = new StringBuilder();
    for (Breaches.Tally kind : summary.breaches().byKind()) {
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
        + "."
        + (outcome.message().isEmpty() ? "" : " " + outcome.message());
  }

  private String place(Row row) {
    return place(row.caseName(), row.time());
  }

  private String place(String caseName, String time) {
    return (cases.size() == 1 ? "" : "in " + caseName + " ") + "at " + time;
  }

  private void printBreaches(PrintWriter out) {
    FindingText.rows(
        out,
        new TextTable(cases.size() == 1 ? "llrrrl" : "lllrrrl")
            .row(cells("Broken limit", "Case", "Where", "Steps", "Worst", "Limit", "Worst at")),
        summary.breaches().byAsset(),
        each ->
            cells(
                Options.word(each.worst().kind()),
                each.caseName(),
                each.worst().asset().label(),
                Long.toString(each.steps()),
                LimitsText.value(each.worst()),
                LimitsText.bound(each.worst()),
                each.time()));
  }

  private void printExtremes(PrintWriter out) {
    TextTable table = new TextTable("ll");
    Row lowest = summary.lowestVoltage().orElseThrow();
    Row highest = summary.highestVoltage().orElseThrow();
    Row losses = summary.highestLosses().orElseThrow();
    Row loaded = summary.highestLoading().orElse(null);
    if (loaded != null) {
      String loading = Format.fixed(loaded.outcome().maxLoadingPercent(), 1) + "%";
      table.row("Highest loading", loading + where(loaded, Hotspots::busiestLine));
    }
    String least = Format.fixed(lowest.outcome().minVoltagePu(), 4) + " p.u.";
    String most = Format.fixed(highest.outcome().maxVoltagePu(), 4) + " p.u.";
    table
        .row("Lowest voltage", least + where(lowest, Hotspots::lowestBus))
        .row("Highest voltage", most + where(highest, Hotspots::highestBus))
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

  private String where(Row row, Function<Hotspots, @Nullable Asset> hotspot) {
    Asset asset = hotspot.apply(row.outcome().hotspots());
    return (asset == null ? " " : " " + LimitsText.place(asset) + ", ") + place(row);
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
    printBreaches(out);
    if (!summary.unanswered().isEmpty()) {
      TextTable table = new TextTable("").row(cells("First with no answer", "Case", "Status"));
      summary
          .unanswered()
          .forEach(row -> table.row(cells(row.time(), row.caseName(), row.status())));
      table.print(out);
      Row first = summary.unanswered().get(0);
      out.println();
      out.println(
          Format.wrap(
              "The first, " + place(first) + ": " + Flags.added(first.outcome().message())));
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

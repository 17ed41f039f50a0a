package dev.headroom.report.internal.pages;

import dev.headroom.flow.Status;
import dev.headroom.network.Network;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Table;
import dev.headroom.report.internal.html.Words;
import dev.headroom.series.internal.Asset;
import dev.headroom.series.internal.Breach;
import dev.headroom.series.internal.Breaches;
import dev.headroom.series.internal.Breaches.Tally;
import dev.headroom.series.internal.Row;
import dev.headroom.series.internal.Study;
import dev.headroom.series.internal.Summary;
import dev.headroom.series.internal.Timeline;
import dev.headroom.series.internal.Timeline.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The page of a series. */
public final class TimePage {
  private static final int TICKS = 6;

  /** Margins at light load have no bound. The axis ends at this multiple of the least. */
  private static final double WIDEST_RATIO = 10;

  private final boolean loadability;
  private final Study.Kind study;
  private final int cases;
  private final Summary summary;
  private final Timeline timeline;
  private final List<Span> spans;

  public TimePage(Study.Kind study, int cases, Summary summary, Timeline timeline) {
    this.study = study;
    this.cases = cases;
    this.summary = summary;
    this.timeline = timeline;
    loadability = study == Study.Kind.LOADABILITY;
    spans = timeline.spans();
  }

  /** The page, titled after the case if there is only one. */
  public Page page(Network first, List<String> warnings) {
    String what = study.title() + " over time";
    String title =
        cases == 1 ? Page.title(what, first) : what + " of " + Words.count(cases) + " cases";
    Status status = summary.status();
    Page page = new Page(title, status, warnings);
    addBroken(page);
    if (status.isAnswer()) {
      addFacts(page);
      addCharts(page);
    }
    if (summary.answers() < summary.rows()) {
      page.fact(
              "Rows with an answer",
              Words.count(summary.answers()) + " of " + Words.count(summary.rows()))
          .alert()
          .add(
              "Steps with no answer",
              "The first " + summary.unanswered().size() + ". The CSV file has all.",
              table("unanswered", summary.unanswered())
                  .text("Status", Row::status)
                  .text("Why", row -> Words.shortened(row.outcome().message(), 300)));
    }
    return page;
  }

  private void addBroken(Page page) {
    Breaches breaches = summary.breaches();
    if (breaches.rows() == 0) {
      return;
    }
    List<Tally> tallies = breaches.byAsset();
    String steps = cases > 1 ? " rows" : " steps";
    page.lead(
        "Limits are broken in "
            + Words.count(breaches.rows())
            + " of "
            + Words.count(summary.rows())
            + steps,
        LimitFigures.leading(tallies, each -> each.worst().kind()).stream()
            .map(this::sentence)
            .toList(),
        breaches.limits());
    if (tallies.size() > LimitFigures.LEADING) {
      page.add(
          "Broken limits",
          "The most often broken first.",
          new Table<>("broken", tallies)
              .text("Where", each -> Words.capital(each.worst().asset().label()))
              .number("Steps", 0, each -> (double) each.steps())
              .figure("Worst", each -> LimitFigures.amount(each.worst(), each.worst().value()))
              .figure("Limit", each -> LimitFigures.amount(each.worst(), each.worst().bound()))
              .text("What", each -> Words.word(each.worst().kind()))
              .text("Worst at", each -> when(each.caseName(), each.time())));
    }
  }

  private String sentence(Tally tally) {
    String often =
        tally.steps() == 1 ? "" : ", the worst of " + Words.count(tally.steps()) + " such steps";
    return LimitFigures.sentence(tally.worst())
        + " ("
        + when(tally.caseName(), tally.time())
        + often
        + ")";
  }

  private String when(String caseName, String time) {
    return cases > 1 ? caseName + ", " + time : time;
  }

  private String place(@Nullable Asset asset, Row row) {
    return (asset == null ? "" : asset.label() + ", ") + when(row.caseName(), row.time());
  }

  private String headroomName() {
    return loadability ? "loadability" : "load margin";
  }

  private void addFacts(Page page) {
    summary
        .highestLoading()
        .ifPresent(
            row ->
                page.fact(
                    "Highest loading",
                    Words.loading(row.outcome().maxLoadingPercent()),
                    place(row.outcome().hotspots().busiestLine(), row)));
    Row low = summary.lowestVoltage().orElseThrow();
    Row high = summary.highestVoltage().orElseThrow();
    Row worst = summary.worst().get(0);
    double least = worst.outcome().headroom();
    page.fact(
            "Lowest voltage",
            Words.pu(low.outcome().minVoltagePu()),
            place(low.outcome().hotspots().lowestBus(), low))
        .fact(
            "Highest voltage",
            Words.pu(high.outcome().maxVoltagePu()),
            place(high.outcome().hotspots().highestBus(), high))
        .fact(
            "Least " + headroomName(),
            loadability ? Words.number(least) : Words.percent(least),
            place(null, worst));
    if (!Double.isNaN(summary.lossEnergyMwh())) {
      page.fact("Energy lost", Words.number(summary.lossEnergyMwh()) + " MWh");
    }
    if (least < 1) {
      page.alert();
    }
  }

  private void addCharts(Page page) {
    String thinned =
        ((timeline.width() > 1 ? "Each point is the worst of " + timeline.width() + " steps. " : "")
                + (cases > 1 ? "The line follows the worst case at each point." : ""))
            .strip();
    if (summary.highestLoading().isPresent()) {
      Chart loading =
          chart(new Scale("Loading (%)").include(0), "Highest loading", Span::maxLoadingPercent);
      page.add(
          "Loading",
          thinned,
          withLimits(
              loading.horizontal("The full rating", Pen.LIMIT, 100),
              Span::maxLoadingPercent,
              Breach.Kind.OVERLOAD));
    }
    Chart voltage = chart(new Scale("Voltage (p.u.)"), "Lowest voltage", Span::minVoltagePu);
    trace(voltage, "Highest voltage", Pen.dashed(Pen.GREEN), Span::maxVoltagePu);
    withLimits(voltage, Span::minVoltagePu, Breach.Kind.UNDERVOLTAGE);
    page.add("Voltage", thinned, withLimits(voltage, Span::maxVoltagePu, Breach.Kind.OVERVOLTAGE));
    page.add(loadability ? "Loadability" : "Load margin", thinned, headroom());
    page.add(
        "Losses", thinned, chart(new Scale("Losses (MW)").include(0), "Losses", Span::lossesMw));
    page.add(
        "Worst steps",
        "The least " + headroomName() + " first.",
        answers("worst", summary.worst()));
    if (cases > 1) {
      page.add("Worst cases", "Each at its worst step.", answers("cases", summary.worstCases()));
    }
  }

  private Chart headroom() {
    double least = summary.worst().get(0).outcome().headroom();
    Scale axis =
        new Scale(loadability ? "Loadability (times the step's load)" : "Load margin (%)")
            .within(Math.min(0, least), WIDEST_RATIO * Math.max(least, loadability ? 1 : 20))
            .include(0);
    return chart(axis, "Least " + headroomName(), Span::headroom)
        .dots(
            "The worst steps",
            Pen.ORANGE,
            8,
            Xy.of(
                summary.worst(),
                row -> row.step() - row.step() % timeline.width(),
                row -> row.outcome().headroom()))
        .dots(
            "A step with no answer",
            Pen.INK,
            6,
            Xy.of(spans.stream().filter(Span::unanswered).toList(), Span::first, span -> 0));
  }

  /** Marks the spans that break a limit and pass the bound of the worst breach of this kind. */
  private Chart withLimits(Chart chart, ToDoubleFunction<Span> value, Breach.Kind kind) {
    for (Tally tally : summary.breaches().byKind()) {
      Breach worst = tally.worst();
      if (worst.kind() == kind) {
        List<Span> beyond =
            spans.stream()
                .filter(
                    span ->
                        span.broken()
                            && (value.applyAsDouble(span) > worst.bound()) == worst.upper())
                .toList();
        chart.horizontal(
            "Limit of " + worst.asset().label() + ": " + LimitFigures.amount(worst, worst.bound()),
            new Pen(Pen.ALARM, 1.3, "5 4"),
            worst.bound());
        chart.dots("Beyond that limit", Pen.ALARM, 6, Xy.of(beyond, Span::first, value));
      }
    }
    return chart;
  }

  private Chart chart(Scale ys, String name, ToDoubleFunction<Span> value) {
    return trace(new Chart(time(), ys).across(220), name, Pen.solid(Pen.BLUE), value);
  }

  /** With dots, because a point between two gaps would not show as a line. */
  private Chart trace(Chart chart, String name, Pen pen, ToDoubleFunction<Span> value) {
    List<Xy> points = Xy.of(spans, Span::first, value);
    return chart.line(name, pen, points).dots("", pen.colour(), 2.5, points);
  }

  /** The steps at equal distances, labelled with the user's own times. */
  private Scale time() {
    List<Scale.Tick> ticks = new ArrayList<>();
    int stride = (spans.size() + TICKS - 1) / TICKS;
    for (int k = stride / 2; k < spans.size() - stride / 3; k += stride) {
      ticks.add(
          new Scale.Tick((double) spans.get(k).first(), Words.shortened(spans.get(k).time(), 22)));
    }
    return new Scale("Time")
        .include(0)
        .include((double) spans.get(spans.size() - 1).first())
        .ticks(ticks);
  }

  private Table<Row> table(String id, List<Row> rows) {
    Table<Row> table = new Table<>(id, rows);
    return table.text("Case", row -> cases > 1 ? row.caseName() : "").text("Time", Row::time);
  }

  private Table<Row> answers(String id, List<Row> rows) {
    return table(id, rows)
        .number("Loadability", row -> row.outcome().loadability())
        .number("Load (MW)", row -> row.outcome().loadMw())
        .number("Load margin (%)", 1, row -> row.outcome().loadMarginPercent())
        .number("VSIA", 4, row -> row.outcome().vsia())
        .number("Lowest voltage (p.u.)", 4, row -> row.outcome().minVoltagePu())
        .number("Highest loading (%)", 1, row -> row.outcome().maxLoadingPercent())
        .number("Losses (MW)", row -> row.outcome().lossesMw());
  }
}

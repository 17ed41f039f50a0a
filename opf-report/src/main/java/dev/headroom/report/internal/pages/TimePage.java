package dev.headroom.report.internal.pages;

import dev.headroom.network.Network;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.html.Page;
import dev.headroom.series.data.Row;
import dev.headroom.series.data.SeriesSummary;
import dev.headroom.series.data.SeriesSummary.Span;
import dev.headroom.series.data.SeriesSummary.Tally;
import dev.headroom.series.data.Violation;
import dev.headroom.tables.internal.ViolationText;
import dev.headroom.text.internal.SeriesText;
import dev.headroom.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The page of a series. */
public final class TimePage {
  private static final int TICKS = 6;

  /** Margins at light load have no bound. The axis ends at this multiple of the least. */
  private static final double WIDEST_RATIO = 10;

  private final boolean loadability;
  private final String study;
  private final SeriesText text;
  private final int cases;
  private final SeriesSummary summary;
  private final List<Span> spans;

  /** The steps in a span. */
  private final long width;

  public TimePage(String study, SeriesText text) {
    this.study = study;
    this.text = text;
    cases = text.cases();
    summary = text.summary();
    loadability = text.loadability();
    spans = summary.timeline();
    width = spans.size() > 1 ? spans.get(1).first() : 1;
  }

  /** The page, titled after the case if there is only one. */
  public Page page(Network first, List<String> warnings) {
    String what = study + " over time";
    String title =
        cases == 1 ? Page.title(what, first) : what + " of " + Words.count(cases) + " cases";
    Page page = new Page(title, summary.status(), text.verdict(), warnings);
    String share = Words.count(summary.violations().rows()) + " of " + text.rows(summary.rows());
    String broken = "Limits are broken" + text.occasion() + " in " + share;
    page.lead("Not every step's load can be carried", text.uncarried()).lead(broken, text.limits());
    page.table("broken", "Broken limits", "The most often broken first.", text.violations());
    if (summary.answers() < summary.rows()) {
      page.fact(
          "Rows with an answer",
          Words.count(summary.answers()) + " of " + Words.count(summary.rows()));
    }
    if (summary.answers() > 0) {
      Row worst = summary.worst().get(0);
      double least = worst.outcome().headroom();
      String value = loadability ? Words.number(least) : Words.percent(least);
      page.facts(text.facts().add("Least " + headroomName(), value, text.place(worst)));
      addCharts(page);
    }
    if (!text.uncarried().isEmpty() || summary.worst().get(0).outcome().headroom() < 1) {
      page.alert();
    }
    return page.table(
        "unanswered",
        "Steps with no answer",
        "The first " + summary.unanswered().size() + ". The CSV file has all.",
        text.unanswered("Time").text("Why", row -> Words.shortened(row.outcome().message(), 300)));
  }

  private String headroomName() {
    return loadability ? "loadability" : "load margin" + text.occasion();
  }

  private void addCharts(Page page) {
    String thinned =
        ((width > 1 ? "Each point is the worst of " + width + " steps. " : "")
                + (cases > 1 ? "The line follows the worst case at each point." : ""))
            .strip();
    if (summary.highestLoading().isPresent()) {
      Chart loading =
          chart(new Scale("Loading (%)").include(0), "Highest loading", Span::maxLoadingPercent);
      loading.horizontal("The full rating", Pen.LIMIT, 100);
      markBeyond(loading, Span::maxLoadingPercent, Violation.Kind.OVERLOAD);
      page.add("Loading" + text.occasion(), thinned, loading);
    }
    Chart voltage = chart(new Scale("Voltage (p.u.)"), "Lowest voltage", Span::minVoltagePu);
    trace(voltage, "Highest voltage", Pen.dashed(Pen.GREEN), Span::maxVoltagePu);
    markBeyond(voltage, Span::minVoltagePu, Violation.Kind.UNDERVOLTAGE);
    markBeyond(voltage, Span::maxVoltagePu, Violation.Kind.OVERVOLTAGE);
    page.add("Voltage" + text.occasion(), thinned, voltage);
    page.add(loadability ? "Loadability" : "Load margin" + text.occasion(), thinned, headroom());
    page.add(
        "Losses" + text.occasion(),
        thinned,
        chart(new Scale("Losses (MW)").include(0), "Losses", Span::lossesMw));
    page.table(
        "worst",
        "Worst steps",
        "The least " + headroomName() + " first.",
        text.answers("Time", summary.worst()));
    if (cases > 1) {
      page.table(
          "cases",
          "Worst cases",
          "Each at its worst step.",
          text.answers("Time", summary.worstCases()));
    }
  }

  private Chart headroom() {
    double least = summary.worst().get(0).outcome().headroom();
    Scale axis =
        new Scale(loadability ? "Loadability (times the step's load)" : "Load margin (%)")
            .within(Math.min(0, least), WIDEST_RATIO * Math.max(least, loadability ? 1 : 20))
            .include(0);
    List<Xy> worst =
        Xy.of(
            summary.worst(),
            row -> row.step() - row.step() % width,
            row -> row.outcome().headroom());
    List<Span> unanswered = spans.stream().filter(Span::unanswered).toList();
    return chart(axis, "Least " + headroomName(), Span::headroom)
        .dots("The worst steps", Pen.ORANGE, 8, worst)
        .dots("A step with no answer", Pen.INK, 6, Xy.of(unanswered, Span::first, span -> 0));
  }

  /** Marks the spans that break a limit and pass the bound of the worst violation of this kind. */
  private void markBeyond(Chart chart, ToDoubleFunction<Span> value, Violation.Kind kind) {
    for (Tally tally : summary.violations().byKind()) {
      Violation worst = tally.worst();
      if (worst.kind() == kind) {
        Predicate<Span> passes =
            span -> (value.applyAsDouble(span) > worst.bound()) == worst.upper();
        List<Span> beyond = spans.stream().filter(Span::violated).filter(passes).toList();
        String name = "Limit of " + worst.asset().label() + ": " + ViolationText.bound(worst);
        chart.horizontal(name, new Pen(Pen.ALARM, 1.3, "5 4"), worst.bound());
        chart.dots("Beyond that limit", Pen.ALARM, 6, Xy.of(beyond, Span::first, value));
      }
    }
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
}

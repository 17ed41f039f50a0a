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
import dev.headroom.series.internal.Outcome;
import dev.headroom.series.internal.Row;
import dev.headroom.series.internal.Study;
import dev.headroom.series.internal.Summary;
import dev.headroom.series.internal.Timeline;
import dev.headroom.series.internal.Timeline.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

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
    page.fact(
        "Rows with an answer",
        Words.count(summary.answers()) + " of " + Words.count(summary.rows()));
    if (status.isAnswer()) {
      addAnswers(page);
    }
    if (summary.answers() < summary.rows()) {
      page.alert()
          .add(
              "Steps with no answer",
              "The first " + summary.unanswered().size() + ". The CSV file has all.",
              table("unanswered", summary.unanswered())
                  .text("Status", Row::status)
                  .text("Why", row -> Words.shortened(row.outcome().message(), 300)));
    }
    return page;
  }

  private void addAnswers(Page page) {
    Row worst = summary.worst().get(0);
    Row voltage = summary.lowestVoltage().orElseThrow();
    Row losses = summary.highestLosses().orElseThrow();
    double least = worst.outcome().headroom();
    String name = loadability ? "loadability" : "load margin";
    page.fact("Least " + name, loadability ? Words.number(least) : Words.percent(least))
        .fact("Lowest voltage", Words.fixed(voltage.outcome().minVoltagePu(), 4) + " p.u.")
        .fact("Highest losses", Words.mw(losses.outcome().lossesMw()));
    if (least < 1) {
      page.alert();
    }
    String thinned =
        (timeline.width() > 1 ? "Each point is the worst of " + timeline.width() + " steps. " : "")
            + (cases > 1 ? "The line follows the worst case at each point. " : "");
    Scale headroom =
        new Scale(loadability ? "Loadability (times the step's load)" : "Load margin (%)")
            .within(0, WIDEST_RATIO * Math.max(least, loadability ? 1 : 20))
            .include(0);
    Chart first =
        chart(headroom, "Least " + name, Span::headroom, summary.worst(), Outcome::headroom);
    first.dots(
        "A step with no answer",
        Pen.INK,
        6,
        Xy.of(spans.stream().filter(Span::unanswered).toList(), Span::first, span -> 0));
    page.add(loadability ? "Loadability" : "Load margin", thinned.strip(), first);
    page.add(
        "Lowest voltage",
        "",
        chart(
            new Scale("Voltage (p.u.)"),
            "Lowest voltage",
            Span::minVoltagePu,
            List.of(voltage),
            Outcome::minVoltagePu));
    page.add(
        "Losses",
        "",
        chart(
            new Scale("Losses (MW)").include(0),
            "Highest losses",
            Span::lossesMw,
            List.of(losses),
            Outcome::lossesMw));
    page.add("Worst steps", "The least " + name + " first.", answers("worst", summary.worst()));
    if (cases > 1) {
      page.add("Worst cases", "Each at its worst step.", answers("cases", summary.worstCases()));
    }
  }

  private Chart chart(
      Scale ys,
      String name,
      ToDoubleFunction<Span> ofSpan,
      List<Row> marked,
      ToDoubleFunction<Outcome> ofRow) {
    // A point between two gaps would not show as a line.
    List<Xy> points = Xy.of(spans, Span::first, ofSpan);
    return new Chart(time(), ys)
        .across(280)
        .line(name, Pen.solid(Pen.BLUE), points)
        .dots("", Pen.BLUE, 3, points.stream().filter(point -> ys.reaches(point.y())).toList())
        .dots(
            marked.size() == 1 ? "The worst step" : "The worst steps",
            Pen.RED,
            8,
            Xy.of(
                marked,
                row -> row.step() - row.step() % timeline.width(),
                row -> ofRow.applyAsDouble(row.outcome())));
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
    return (cases > 1 ? table.text("Case", Row::caseName) : table).text("Time", Row::time);
  }

  private Table<Row> answers(String id, List<Row> rows) {
    return table(id, rows)
        .number("Loadability", row -> row.outcome().loadability())
        .number("Load (MW)", row -> row.outcome().loadMw())
        .number("Load margin (%)", 1, row -> row.outcome().loadMarginPercent())
        .number("VSIA", 4, row -> row.outcome().vsia())
        .number("Lowest voltage (p.u.)", 4, row -> row.outcome().minVoltagePu())
        .number("Losses (MW)", row -> row.outcome().lossesMw());
  }
}

package dev.headroom.report;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.Internal;
import dev.headroom.internal.Text;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.opf.Objective;
import dev.headroom.outages.Outages;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.pages.CurvePage;
import dev.headroom.report.internal.pages.HostingPage;
import dev.headroom.report.internal.pages.OutagesPage;
import dev.headroom.report.internal.pages.RegionPage;
import dev.headroom.report.internal.pages.StudyPage;
import dev.headroom.report.internal.pages.TimePage;
import dev.headroom.series.Series;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Comparison;
import dev.headroom.stability.Hosting;
import dev.headroom.stability.Region;
import dev.headroom.text.internal.Finding;
import dev.headroom.text.internal.Lead;
import dev.headroom.text.internal.SeriesText;
import dev.headroom.text.internal.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A study as one HTML page that needs no network. It leads with any broken limit and the verdict,
 * or with the reason why there is no answer. Where a method takes a network, it is the one that was
 * studied. Immutable.
 *
 * <pre>{@code
 * Report.flow(network, PowerFlow.solve(network)).write(Path.of("flow.html"));
 * }</pre>
 */
public final class Report {
  private final Page page;
  private final String verdict;

  Report(Page page, String verdict) {
    this.page = page;
    this.verdict = verdict;
  }

  private Report(Page page) {
    this(page, page.verdict());
  }

  /** A power flow, or the path to collapse where there is none. */
  public static Report flow(Network network, FlowResult result) {
    Finding finding = Finding.of(network, result, 1);
    return new Report(StudyPage.of(finding, finding.ofFlow(), null));
  }

  /**
   * A loadability study.
   *
   * @param unconstrained the same study with no barrier, to mark beside the answer; or null
   */
  public static Report loadability(Network network, Answer answer, @Nullable Answer unconstrained) {
    Finding finding = Finding.of(network, answer, 1, false);
    return of(finding, finding.ofLoadability("the studied load"), answer, unconstrained);
  }

  /**
   * A dispatch.
   *
   * @param unconstrained the same study with no barrier, to mark beside the answer; or null
   */
  public static Report dispatch(
      Network network, Objective objective, Answer answer, @Nullable Answer unconstrained) {
    Finding finding = Finding.of(network, answer, 1, objective == Objective.COST);
    return of(finding, finding.ofDispatch(objective), answer, unconstrained);
  }

  /** Capacities alone. {@link #hosting(Hosting.Result)} also tells what they rest on. */
  public static Report hosting(
      Network network, Hosting.Addition addition, List<Hosting.Capacity> capacities) {
    FlowResult given = PowerFlow.solve(network);
    List<Limit> broken = given.point().map(Limit::brokenAt).orElse(List.of());
    List<Notice> notices = new ArrayList<>(given.notices());
    long risky =
        capacities.stream()
            .filter(
                each ->
                    each.status().isAnswer() && (!each.stable() || each.loadMarginPercent() < 1))
            .count();
    if (risky > 0) {
      String text = "Capacities that are unstable, or within 1% of voltage collapse: ";
      notices.add(Notice.of("near-collapse", text + Words.count(risky) + "."));
    }
    return hosting(
        new Hosting.Result(
            network, addition, capacities, broken, List.of(), Notice.texts(notices), notices));
  }

  /** Hosting capacities, with a map of them and the assumptions. */
  public static Report hosting(Hosting.Result result) {
    return new Report(new HostingPage(result).page());
  }

  /** What each outage cuts off, and how the restored network fares. */
  public static Report outages(Outages.Result result) {
    return new Report(new OutagesPage(result).page());
  }

  /** The path to collapse, with the indices along it. */
  public static Report curve(Comparison comparison) {
    return new Report(CurvePage.of(comparison));
  }

  /** A series: its violated limits, its extremes, and its figures over time. */
  public static Report series(Series.Result result) {
    return series(result, false);
  }

  /**
   * The same, given whether the series is of the least load to shed, which its rows do not tell.
   */
  @Internal
  public static Report series(Series.Result result, boolean shedding) {
    SeriesText text = new SeriesText(result.summary(), result.cases().size(), shedding);
    return new Report(
        new TimePage(result.study(), text).page(result.firstCase(), result.warnings()));
  }

  /** The loads at two buses that can be carried, and the boundaries of the limits. */
  public static Report region(Region region) {
    return new Report(RegionPage.of(region));
  }

  /** The same page, leading with this plain text. */
  public Report withVerdict(String verdict) {
    return new Report(page, verdict);
  }

  /** The whole page, with its styles and its script. */
  public String html() {
    return page.html(verdict);
  }

  /**
   * Writes the page whole or not at all.
   *
   * @throws dev.headroom.network.InputException if it cannot be written
   */
  public void write(Path file) {
    page.write(file, verdict);
  }

  private static Report of(
      Finding finding, Lead lead, Answer answer, @Nullable Answer unconstrained) {
    Page page = StudyPage.of(finding, lead, unconstrained);
    List<Limit> violated = answer.details().violatedLimits();
    if (!answer.status().isAnswer() && violated.size() > 2) {
      // The message would list them all, which the page's table does better.
      Limit worst = violated.get(0);
      String reached = (Words.number(worst.value()) + " " + worst.unit()).strip();
      return new Report(
          page,
          (Words.count(violated.size()) + " limits cannot be met. The worst is ")
              + (worst.describe(finding.network()) + ", where the best dispatch reaches ")
              + Text.sentence(reached));
    }
    return new Report(page);
  }
}

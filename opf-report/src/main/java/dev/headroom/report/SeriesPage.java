package dev.headroom.report;

import dev.headroom.network.Network;
import dev.headroom.report.internal.pages.TimePage;
import dev.headroom.series.internal.Study;
import dev.headroom.series.internal.Summary;
import dev.headroom.series.internal.Timeline;
import dev.headroom.text.internal.SeriesText;
import java.util.List;

/**
 * The page of a series.
 *
 * @deprecated It takes internal types. Use {@link Report#series}.
 */
@Deprecated
public final class SeriesPage {
  private final TimePage page;

  /** Of a study over this many cases, whose rows have all been added. */
  public SeriesPage(Study.Kind study, int cases, Summary summary, Timeline timeline) {
    page = new TimePage(study.title(), new SeriesText(summary.finish(timeline), cases, false));
  }

  /** The page, titled after the case if there is only one. */
  public Report report(Network first, String verdict, List<String> warnings) {
    return new Report(page.page(first, warnings), verdict);
  }
}

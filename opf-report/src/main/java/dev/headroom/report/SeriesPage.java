package dev.headroom.report;

import dev.headroom.network.Network;
import dev.headroom.report.internal.pages.TimePage;
import dev.headroom.series.internal.Study;
import dev.headroom.series.internal.Summary;
import dev.headroom.series.internal.Timeline;
import java.util.List;

/**
 * The page of a series.
 *
 * @deprecated It takes internal types, and was public only for Headroom's own command. That command
 *     writes the page with {@code series --report}.
 */
@Deprecated
public final class SeriesPage {
  private final TimePage page;

  public SeriesPage(Study.Kind study, int cases, Summary summary, Timeline timeline) {
    page = new TimePage(study, cases, summary, timeline);
  }

  /** The page, titled after the case if there is only one. */
  public Report report(Network first, String verdict, List<String> warnings) {
    return new Report(page.page(first, warnings), verdict);
  }
}

package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.Text;
import dev.headroom.io.Cases;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.VoltageDependence;
import dev.headroom.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What each kind of page says. */
class PagesTest {
  private static final String OVERLOAD =
      "The flow is over the rating on transformer North (trafo:0): 110.";

  @TempDir private Path folder;

  /** The words of a page, with a bar between those of two elements. */
  private static String words(String html) {
    String body = html.substring(html.indexOf("</h1>"), html.indexOf("<script>"));
    assertThat(body).doesNotContain("NaN", "Infinity").doesNotContainIgnoringCase("line line:");
    return body.replaceAll("(<[^>]*>\\s*)+", "|");
  }

  private static String flow(Network network) {
    return words(Report.flow(network, PowerFlow.solve(network)).html());
  }

  private String page(String study, Object... more) throws IOException {
    Path page = folder.resolve("page.html");
    Run run =
        Run.of(
            Stream.of(ReportTest.arguments(study, more), new Object[] {"--report", page})
                .flatMap(Stream::of)
                .toArray());
    assertThat(run.exitCode()).as(run.err()).isZero();
    return words(Files.readString(page));
  }

  private Path street() {
    Path file = folder.resolve("street.csv");
    Cases.writeCsv(Places.street(), file);
    return file;
  }

  /** One lossless line of 0.1 p.u., whose nose is at 5 MW. */
  private static Network.Builder twoBuses(double loadMw) {
    return Network.builder("two")
        .add(Bus.of("a", 10))
        .add(Bus.of("b", 10))
        .add(Generator.source("s", "a", 1))
        .add(Line.of("ab", "a", "b", 0, 10))
        .add(Load.of("load", "b", loadMw, 0));
  }

  @Test
  void everyStudyLeadsWithTheBrokenLimit() throws IOException {
    for (String study :
        List.of(
            "flow",
            "opf --objective losses --limits none",
            "hosting --buses b9",
            "outages --lines line:9",
            "curve --steps 4",
            "region --buses b8,b9")) {
      assertThat(page(study, street()))
          .as(study)
          .matches("(?s)\\|1 limit is broken[a-z ]*\\|\\Q" + OVERLOAD + "\\E.*");
    }
  }

  @Test
  void aKindOfLimitIsNotLostAmongWorseOnesOfAnother() {
    String page = flow(Places.street().withVoltageLimits(1.05, 1.1));
    assertThat(page)
        .startsWith(
            "|13 limits are broken|The voltage is under its limit at 12 buses; the worst is 0.99");
    assertThat(page.substring(0, page.indexOf("The power flow is solved"))).contains(OVERLOAD);
    assertThat(page).contains("|Broken limits|");
  }

  @Test
  void aSoundNetworkLeadsWithItsVerdict() throws IOException {
    assertThat(page("flow village")).startsWith("|The power flow is solved.");
  }

  @Test
  void theUnconstrainedAnswerShowsOnlyWhereItDiffers() throws IOException {
    assertThat(page("loadability valley")).contains("|Unconstrained: ", "|With the barrier: ");
    assertThat(page("loadability town")).contains("|The answer: ").doesNotContain("Unconstrained");
  }

  @Test
  void theCurveMarksWhereAGeneratorRunsOut() {
    // With both ends at 1 p.u., 2 Mvar hold the voltage up to cos δ = 0.8, which is 6 MW.
    Generator held =
        Generator.of("g", "b", 0, 0)
            .withBounds(0, 0, -2, 2)
            .withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1);
    assertThat(flow(twoBuses(1).add(held).build()))
        .contains(
            "|Generator g is at its upper reactive bound from 6.000 MW|",
            "|Lower branch, unstable|");
  }

  @Test
  void aNegativeMarginLiesBeyondTheNose() {
    assertThat(flow(twoBuses(6.25).loadDependence("load", VoltageDependence.IMPEDANCE).build()))
        .contains(
            "|Nose: 5.000 MW|",
            "|This power flow: 6.250 MW, margin -20.0%|",
            "lies beyond the nose");
  }

  @Test
  void aLoopIsDrawnAndHasNoExactIndex() throws IOException {
    String page = page("loadability --close tie --barrier stress --limits none", street());
    assertThat(page)
        .contains("|closes a loop|", "|Closes a loop|", "|Barrier|stress|")
        .doesNotContain("VSI (exact)", "weight");
    assertThat(page("curve --close tie --steps 4 --full", street()))
        .contains("|Lower branch")
        .doesNotContain("|Alarms|");
  }

  @Test
  void threePhasesHaveTheirVoltagesUnbalanceAndTaps() throws IOException {
    String page = page("flow orchard");
    JsonNode flow = Run.of("flow", "orchard", "--json").json();
    assertThat(page)
        .contains(
            "|Phase 1 (p.u.)|Phase 2 (p.u.)|Phase 3 (p.u.)|Unbalance (%)|",
            "|Voltage unbalance|", "|Taps and capacitors|");
    assertThat(flow.get("nodes"))
        .isNotEmpty()
        .allSatisfy(
            node ->
                assertThat(page).contains("|" + Text.fixed(node.get("vmPu").asDouble(), 4) + "|"));
    assertThat(flow.get("controls"))
        .isNotEmpty()
        .allSatisfy(
            control ->
                assertThat(page.substring(page.indexOf("Taps and capacitors|")))
                    .contains(control.get("id").asText()));
  }

  @Test
  void outagesTellWhatIsCutOffAndWhatToClose() throws IOException {
    assertThat(page("outages --lines line:9,line:1 --max-loading none", street()))
        .contains("|line:1|0.9900|0.9900|", "|line:9|0.1100|tie|0.0000|", "|Leave load cut off|1|");
  }

  @Test
  void aSeriesCountsTheStepsOverEachLimit() throws IOException {
    Path profile =
        Files.writeString(
            folder.resolve("day.csv"), "time,load_scale\n01:00,0.5\n02:00,1.5\n03:00,1\n");
    assertThat(page("series", street(), "--profile", profile, "--out", folder.resolve("rows.csv")))
        .startsWith(
            "|Limits are broken in 2 of 3 steps|The flow is over the rating at 2 of 3 steps; the worst is 16")
        .contains(
            "on transformer North (trafo:0), at 02:00.", "|Loss energy|", "|Beyond that limit|");
  }

  @Test
  void hostingTellsItsAssumptionsAndItsLimitingStep() throws IOException {
    Path profile =
        Files.writeString(folder.resolve("day.csv"), "time,load_scale\nnoon,0.8\nnight,0.1\n");
    assertThat(page("hosting --add generation --buses b9", street(), "--profile", profile))
        .contains("|Assumptions|", "the least over 2 steps", "|At the step|", "|night|");
  }

  @Test
  void aRegionHasItsRating() throws IOException {
    assertThat(page("region --buses b8,b9 --load-scale 0.5", street()))
        .contains("|Rating|", "|The same, near the limits|");
  }
}

package dev.headroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
  @Test
  void aBlockReplacesOnlyWhatLiesBetweenItsMarkers() throws IOException {
    Block block = new Block(line -> {});
    block.measure("Times faster").atLeast(10).add("a", 1234.5);
    block.measure("Not taken");
    block.rows("flow", "case seconds ratio").add("a, b", 0.00123456789, Double.NaN);
    String page = block.replaceIn("before\n<!--flow-->\nold\n<!--/flow-->\nafter\n", "flow");
    assertThat(page)
        .isEqualTo(
            """
            before
            <!--flow-->

            |Figure|Result|Target|Met|
            |---|--:|--:|---|
            |Times faster|1,230|≥ 10|yes|

            Rows: [flow.csv](benchmarks/flow.csv).

            <!--/flow-->
            after
            """);
    assertThat(block.files())
        .containsEntry("benchmarks/flow.csv", "case,seconds,ratio\n\"a, b\",0.00123457,\n");
    assertThat(block.replaceIn(page, "flow")).isEqualTo(page);
    assertThatThrownBy(() -> block.replaceIn(page, "ipopt")).hasMessageContaining("<!--ipopt-->");
  }

  @Test
  void aShortfallOrAFailedRunIsAMiss() {
    Measure measure = new Measure("Ratio").atMost(1.2);
    measure.add("a", 1);
    measure.add("b", 1.2);
    assertThat(measure.summary()).containsExactly("Ratio", "1.1 (1.0–1.2)", "≤ 1.2", "all 2");
    measure.add("c", 2);
    measure.add("d", 1.5);
    assertThat(measure.summary()).endsWith("**2 of 4**; worst `c`");
    measure.add("e", Double.NaN);
    assertThat(measure.summary()).endsWith("**2 of 5**; no figure for `e`");
    assertThat(measure.median()).isEqualTo(1.35);
  }

  @Test
  void thePageHasAPlaceForEverySection() throws IOException {
    String page = Files.readString(Path.of("../docs/benchmarks.md"));
    for (Section section : Main.SECTIONS) {
      assertThat(page)
          .containsSubsequence("<!--" + section.name() + "-->\n", "<!--/" + section.name() + "-->");
    }
  }

  @Test
  void onlyACompleteRunIsFitForTheManual() {
    Path root = Path.of(".");
    assertThat(Settings.parse(root, List.of("flow")).complete()).isTrue();
    assertThat(Settings.parse(root, List.of("--only=deep")).complete()).isFalse();
    Settings quick = Settings.parse(root, List.of("--quick"));
    assertThat(quick.complete()).isFalse();
    assertThat(Settings.parse(root, quick.options())).isEqualTo(quick);
  }
}

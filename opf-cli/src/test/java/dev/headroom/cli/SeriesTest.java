package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.io.Cases;
import dev.headroom.io.Examples;
import dev.headroom.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rows of a series against single runs, and its summary. */
class SeriesTest {
  /** Enough steps for blocks of three, so that most are started warm. */
  private static final int STEPS = 48;

  @TempDir Path folder;

  private Path profile(double[] scales) throws IOException {
    StringBuilder text = new StringBuilder("time,load_scale\n");
    for (int k = 0; k < scales.length; k++) {
      text.append("hour ").append(k).append(',').append(scales[k]).append('\n');
    }
    return Files.writeString(folder.resolve("profile.csv"), text);
  }

  @ParameterizedTest
  @CsvSource({
    "village, flow, 12",
    "town, opf, 1.5",
    "town, opf --objective losses --weight 0.001, 1.5",
    "town, opf --objective shedding, 2",
    "valley, opf --min-margin 20, 4",
    "village, loadability, 2",
    "village, loadability --limits none, 2",
    "valley, loadability, 2",
    "case141_der, opf, 1.2",
    "case33bw_pv, opf, 1.2"
  })
  void rowsEqualSingleRuns(String name, String study, double most) throws IOException {
    Object input = name.startsWith("case") ? Shared.matpower(name) : name;
    double[] scales = new Random(1).doubles(STEPS, 0.05, most).toArray();
    Path out = folder.resolve("rows.csv");
    List<Object> args =
        new ArrayList<>(
            List.of("series", input, "--out", out, "--profile", profile(scales), "--study"));
    args.addAll(List.of(study.split(" ")));
    assertThat(Run.of(args.toArray()).exitCode()).isZero();

    List<Map<String, String>> rows = SeriesRows.read(out);
    assertThat(rows).hasSize(STEPS);
    for (int k = 0; k < STEPS; k += 4) {
      JsonNode single = single(input, study, scales[k]);
      Map<String, String> row = rows.get(k);
      assertThat(row).containsEntry("case", input.toString()).containsEntry("time", "hour " + k);
      assertThat(row.get("status")).isEqualTo(single.get("status").asText());
      assertClose(row.get("load_margin_percent"), single.at("/stability/loadMarginPercent"), 0);
      assertClose(row.get("vsia"), single.at("/stability/vsia"), 2e-7);
      assertClose(row.get("min_voltage_pu"), single.get("minVoltagePu"), 0);
      assertClose(row.get("losses_mw"), single.get("lossesMw"), 0);
      assertClose(row.get("objective"), single.get("objective"), 0);
      assertClose(row.get("load_mw"), single.get("loadMw"), 0);
    }
  }

  private JsonNode single(Object input, String study, double scale) {
    List<Object> args = new ArrayList<>(List.of(study.split(" ")));
    if (study.startsWith("loadability")) {
      Path scaled = folder.resolve("scaled.csv");
      Cases.writeCsv(Examples.named(input.toString()).withLoadScale(scale), scaled);
      args.addAll(List.of(scaled, "--json"));
    } else {
      args.addAll(List.of(input, "--load-scale", scale, "--json"));
    }
    return Run.of(args.toArray()).json();
  }

  /** To within a unit of the seventh digit. */
  private static void assertClose(String cell, JsonNode single, double absolute) {
    if (single.isNull()) {
      assertThat(cell).isEmpty();
    } else {
      double expected = single.asDouble();
      assertThat(Double.parseDouble(cell))
          .isCloseTo(expected, within(absolute + 1e-6 * Math.abs(expected)));
    }
  }

  @Test
  void noDigitDependsOnTheThreads() throws IOException {
    Path profile = profile(new Random(2).doubles(60, 0.3, 1.3).toArray());
    List<String> outputs = new ArrayList<>();
    for (int threads : new int[] {1, 2, 7}) {
      Path out = folder.resolve(threads + ".csv");
      Run.of(
          "series",
          "town",
          "village",
          "--profile",
          profile,
          "--study",
          "opf",
          "--out",
          out,
          "--threads",
          threads);
      outputs.add(Files.readString(out));
    }
    assertThat(outputs.get(0))
        .hasLineCount(121)
        .isEqualTo(outputs.get(1))
        .isEqualTo(outputs.get(2));
  }

  @Test
  void aStepWithNoAnswerStopsNothingAndTheSummaryNamesTheWorst() throws IOException {
    Path profile = profile(new double[] {1, 100, 3, 0, 2, 1e308});
    Path out = folder.resolve("rows.csv");
    Run run = Run.of("series", "town", "village", "--profile", profile, "--out", out, "--json");
    JsonNode summary = run.json();
    assertThat(run.exitCode()).isZero();
    assertThat(summary.get("rows").asInt()).isEqualTo(12);
    assertThat(summary.at("/statusCounts/solved").asInt()).isEqualTo(8);
    assertThat(summary.at("/worst/0/case").asText()).isEqualTo("village");
    assertThat(summary.at("/worst/0/time").asText()).isEqualTo("hour 2");
    assertClose(
        summary.at("/worst/0/loadMarginPercent").asText(),
        single("village", "flow", 3).at("/stability/loadMarginPercent"),
        0);
    assertThat(summary.get("worst").findValues("loadMarginPercent").subList(0, 6))
        .extracting(JsonNode::asDouble)
        .isSorted();
    assertThat(summary.at("/unanswered/0/message").asText()).contains("collapses");
    assertThat(summary.at("/highestLosses/case").asText()).isEqualTo("town");
    assertThat(SeriesRows.read(out).get(3)).containsEntry("load_margin_percent", "Inf");
    assertThat(SeriesRows.read(out).get(11))
        .containsEntry("message", "1.0E308 is too large for a scale");
    assertThat(Run.of("series", "village", "--profile", profile, "--out", out).words())
        .contains("2 of 6 rows have no answer", "%, at hour 2.");
  }

  @Test
  void theReportDrawsTheWorstStepsAndKeepsTextAsText() throws IOException {
    Path profile =
        Files.writeString(
            folder.resolve("profile.csv"), "time,load_scale\n<b>peak,3\nidle,0\nflood,99\n");
    Path page = folder.resolve("page.html");
    Run.of(
        "series",
        "town",
        "village",
        "--profile",
        profile,
        "--out",
        folder.resolve("rows.csv"),
        "--report",
        page);
    assertThat(Files.readString(page).split("<script>", -1)[0])
        .contains("<svg", "Worst steps", "Worst cases", "&lt;b", "4 of 6", "collapsed")
        .doesNotContain("<b>peak", "NaN", "Infinity");
  }

  @Test
  void noAnswerAtAllIsExitCodeOne() throws IOException {
    Run run =
        Run.of(
            "series",
            "village",
            "--profile",
            profile(new double[] {100}),
            "--out",
            folder.resolve("rows.csv"),
            "--json");
    assertThat(run.exitCode()).isOne();
    assertThat(run.json().get("status").asText()).isEqualTo("collapsed");
  }

  @Test
  void badUsageLeavesTheFilesAlone() throws IOException {
    Path profile = profile(new double[] {1});
    Path out = Files.writeString(folder.resolve("rows.csv"), "precious");
    assertThat(Run.of("series", "town", "--out", out).err()).contains("needs --profile");
    assertThat(Run.of("series", "town", "--profile", profile).err()).contains("needs --out");
    assertThat(Run.of("series", "town", "--profile", profile, "--out", profile).err())
        .contains("overwrite");
    assertThat(Run.of("series", "town", "--profile", profile, "--out", out, "--weight", 1).err())
        .contains("--weight needs --study opf");
    assertThat(Run.of("series", "town", "absent.m", "--profile", profile, "--out", out).err())
        .contains("absent.m");
    assertThat(
            Run.of(
                    "series",
                    "town",
                    "--profile",
                    profile,
                    "--out",
                    out,
                    "--study",
                    "loadability",
                    "--buses",
                    "Moon")
                .err())
        .contains("Moon");
    assertThat(out).hasContent("precious");
  }

  @Test
  void completionKnowsEveryCommand() {
    String script = Run.of("completion").out();
    for (Commands command : Commands.values()) {
      assertThat(script).contains("_picocli_headroom_" + command.word());
    }
    assertThat(script).contains("--resume", "\"interior-point\"");
  }
}

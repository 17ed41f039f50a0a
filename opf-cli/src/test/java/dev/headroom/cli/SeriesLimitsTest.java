package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.io.Cases;
import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.text.internal.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a series says of limits and of losses. */
class SeriesLimitsTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("rows.csv");
  }

  private Run series(String profile, Object... more) throws IOException {
    Path file = Files.writeString(folder.resolve("profile.csv"), profile);
    List<Object> args = new ArrayList<>(List.of("series", "--profile", file, "--out", out()));
    args.addAll(List.of(more));
    return Run.of(args.toArray());
  }

  private static JsonNode flow(double scale) {
    return Run.of("flow", "town", "--load-scale", scale, "--json").json();
  }

  @Test
  void countsTheStepsOverEachLimitAsSingleRunsDo() throws IOException {
    double[] scales = {1, 1.3, 3, 1.7};
    StringBuilder profile = new StringBuilder("time,load_scale\n");
    Map<String, Integer> steps = new HashMap<>();
    double losses = 0;
    for (int k = 0; k < scales.length; k++) {
      profile.append("10:" + (10 + 15 * k) + "," + scales[k] + "\n");
      JsonNode single = flow(scales[k]);
      single
          .get("violatedLimits")
          .findValuesAsText("id")
          .forEach(id -> steps.merge(id, 1, Integer::sum));
      losses += single.get("lossesMw").asDouble();
    }
    JsonNode json = series(profile.toString(), "town", "--json").json();

    Map<String, Integer> counted = new HashMap<>();
    json.get("violatedLimits")
        .forEach(row -> counted.put(row.get("id").asText(), row.get("steps").asInt()));
    assertThat(counted).isEqualTo(steps).containsEntry("Substation-Station", 3);
    assertThat(json.get("rowsOverLimit").asInt()).isEqualTo(3);
    assertThat(json.at("/violatedLimits/0/value").asDouble())
        .isCloseTo(flow(3).get("maxLoadingPercent").asDouble(), within(1e-5));
    assertThat(json.at("/highestLoading/time").asText()).isEqualTo("10:40");
    assertThat(json.at("/highestLoading/maxLoadingLine").asText()).isEqualTo("Substation-Station");
    assertThat(json.at("/lowestVoltage/minVoltageBus").asText()).isEqualTo("Works");
    assertThat(json.get("lossEnergyMwh").asDouble()).isCloseTo(losses / 4, within(1e-5));
    assertThat(json.get("message").asText())
        .startsWith("The flow is over the rating at 3 of 4 steps");
  }

  @Test
  void givesNoEnergyWithoutAStepsLengthNorAtTheLoadability() throws IOException {
    assertThat(series("time,load_scale\nday,1\nnight,0.5\n", "town").out())
        .contains("No limit is broken.")
        .doesNotContain("MWh");
    assertThat(
            series("time,load_scale\n1:00,1\n2:00,0.5\n", "town", "--study", "loadability").out())
        .contains("least loadability")
        .doesNotContain("MWh");
  }

  @Test
  void theScaleFlagsComeAfterTheColumns() throws IOException {
    series("time,load:Works:mw,load_scale\nday,4.1,0.5\n", "town", "--load-scale", 3);
    assertThat(Double.parseDouble(SeriesRows.read(out()).get(0).get("load_mw")))
        .isCloseTo(1.5 * (13.25 + 2), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "--load-scale, 1.1",
    "--generation-scale, 0",
    "--open, Park-Fields",
    "--min-voltage, 0.97",
    "--max-loading, 80",
    "--q-limits, never",
    "--controls, on"
  })
  void aRunWithAnotherScenarioIsNotResumed(String flag, String value) throws IOException {
    series("time,load_scale\nday,1\n", "town");
    assertThat(series("time,load_scale\nday,1\n", "town", "--resume", flag, value).err())
        .contains("other options", "(--resume)");
  }

  @Test
  void aResumedRunCountsTheLimitsThatItsRowsDoNotList() throws IOException {
    Network.Builder chain =
        Network.builder("chain").add(Bus.of("0;%3B", 10)).add(Generator.source("grid", "0;%3B", 1));
    for (int k = 1; k <= 80; k++) {
      chain.add(Bus.of(k + ";%3B", 10));
      chain.add(Line.of("l" + k, (k - 1) + ";%3B", k + ";%3B", 0.1, 0.1));
    }
    Path feeder = folder.resolve("chain.csv");
    Cases.writeCsv(chain.add(Load.of("end", "80;%3B", 1, 0)).build(), feeder);
    String profile = "time,load_scale\n1:00,0.2\n2:00,1\n3:00,0\n";

    JsonNode whole = series(profile, feeder, "--min-voltage", 0.99, "--json").json();
    List<Map<String, String>> rows = SeriesRows.read(out());
    assertThat(Integer.parseInt(rows.get(0).get("broken_limits"))).isBetween(1, 49);
    assertThat(Integer.parseInt(rows.get(1).get("broken_limits"))).isGreaterThan(50);
    assertThat(rows.get(1).get("worst_broken_limits").split("; ", -1)).hasSize(50);
    JsonNode resumed = series(profile, feeder, "--min-voltage", 0.99, "--json", "--resume").json();
    assertThat(resumed.get("resumedRows").asInt()).isEqualTo(3);
    for (String key : List.of("violatedLimits", "lossEnergyMwh", "lowestVoltage", "message")) {
      assertThat(resumed.get(key)).isEqualTo(whole.get(key));
    }
  }

  @Test
  void aBarrierThatTheNetworkCannotHaveIsRefusedBeforeAnyRow() throws IOException {
    Run run =
        series(
            "time,load_scale\nday,1\n", "orchard", "--study", "loadability", "--barrier", "exact");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(out()).doesNotExist();
  }

  @Test
  void aWorkbookHoldsTheRowsAndLeavesNothingBeside() throws IOException {
    Path profile = Files.writeString(folder.resolve("profile.csv"), "time,load_scale\n=day,3\n");
    Path workbook = folder.resolve("rows.xlsx");
    assertThat(Run.of("series", "town", "--profile", profile, "--out", workbook).exitCode())
        .isZero();
    try (InputStream in = Files.newInputStream(workbook);
        Stream<Path> files = Files.list(folder)) {
      CsvInput sheet = CsvInput.open("rows.xlsx", in, null, "", keys -> true);
      CsvRow row = sheet.next();
      assertThat(row.text(sheet.header().column("time"))).isEqualTo("=day");
      assertThat(row.number(sheet.header().column("load_mw"))).isEqualTo(39.75);
      assertThat(files).containsExactlyInAnyOrder(profile, workbook);
    }
  }

  @Test
  void aLoadabilityLeadsWithTheStepsThatCannotBeCarried() throws IOException {
    String profile = "time,load_scale\n1:00,0.5\n2:00,9\n3:00,3\n";
    Path page = folder.resolve("page.html");
    double most = Run.of("loadability", "town", "--json").json().get("loadScale").asDouble();
    String lead =
        "Only a part of the load can be carried at 2 of 3 steps: "
            + (Words.loading(100 * most / 9)
                + " at 2:00, "
                + Words.loading(100 * most / 3)
                + " at 3:00.");
    assertThat(
            series(profile, "town", "--study", "loadability", "--json")
                .json()
                .get("message")
                .asText())
        .startsWith(lead);
    assertThat(series(profile, "town", "--study", "loadability", "--report", page).words())
        .contains("over 3 steps " + lead, "not at a step's own load")
        .doesNotContain("No limit is broken", "Load margin");
    assertThat(Files.readString(page))
        .containsSubsequence(lead, "verdict alert", "Margin at that load");
  }

  @Test
  void sheddingLeadsWithTheStepsThatShed() throws IOException {
    Path page = folder.resolve("page.html");
    Run run =
        series(
            "time,load_scale\n1:00,0.5\n2:00,9\n",
            "town",
            "--study",
            "opf",
            "--objective",
            "shedding",
            "--report",
            page);
    Map<String, String> row = SeriesRows.read(out()).get(1);
    String shed = Words.mw(Double.parseDouble(row.get("objective")));
    for (String said : List.of(run.words(), Files.readString(page))) {
      assertThat(said)
          .containsSubsequence(
              "Only a part of the load can be carried at 1 of 2 steps",
              "at 2:00 (" + shed + " is shed)",
              "least load margin after shedding")
          .doesNotContain("No limit is broken");
    }
    assertThat(
            series(
                    "time,load_scale\n1:00,0.5\n",
                    "town",
                    "--study",
                    "opf",
                    "--objective",
                    "shedding")
                .words())
        .contains("No limit is broken.")
        .doesNotContain("Only a part");
  }

  @Test
  void aStepWithNoAnswerComesBeforeTheLimits() throws IOException {
    assertThat(
            series("time,load_scale\n1:00,3\n2:00,99\n", "town", "--json")
                .json()
                .get("message")
                .asText())
        .startsWith("1 of 2 rows has no answer: 1 collapsed, at 2:00. The flow is over");
  }

  @Test
  void aLongSeriesCountsMoreShortStepsThanItNames() throws IOException {
    String steps =
        IntStream.range(0, 14)
            .mapToObj(k -> k + ":00," + (k < 12 ? 9 + k : 0.5) + "\n")
            .collect(Collectors.joining());
    assertThat(series("time,load_scale\n" + steps, "town", "--study", "loadability").words())
        .contains("at 12 of 14 steps", "at 11:00", "and others.");
  }
}

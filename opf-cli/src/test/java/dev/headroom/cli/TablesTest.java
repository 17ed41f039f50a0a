package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.ResultTables;
import dev.headroom.io.internal.Schema;
import dev.headroom.tables.internal.StudyTables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the renderings of a declared table have in common. */
class TablesTest {
  @TempDir Path folder;

  @Test
  void everyColumnIsDeclaredOnceWithoutAResult() {
    assertThat(StudyTables.all())
        .extracting(Schema::name)
        .doesNotHaveDuplicates()
        .contains(
            "buses",
            "lines",
            "limits",
            "hosting",
            "outages",
            "series",
            "curve",
            "region",
            "readings");
    for (Schema<?, ?> table : StudyTables.all()) {
      assertThat(table.fields().stream().filter(Field::inJson).map(Field::key))
          .doesNotHaveDuplicates();
      assertThat(table.fields().stream().map(Field::heading).filter(each -> !each.isEmpty()))
          .doesNotHaveDuplicates();
    }
    assertThat(ResultTables.lines().column("phases").field().parts())
        .extracting(Field::key, Field::unit)
        .contains(tuple("currentA", "A"));
  }

  @Test
  void aLineHasTheSameCurrentAndLossInJsonAndCsv() throws IOException {
    JsonNode json = Run.of("flow", "village", "--json", "--out", folder).json();
    List<Map<String, String>> rows = SeriesRows.read(folder.resolve("lines.csv"));
    double losses = 0;
    for (int k = 0; k < rows.size(); k++) {
      JsonNode line = json.get("lines").get(k);
      assertThat(line.get("currentA").asDouble())
          .isPositive()
          .isEqualTo(Double.parseDouble(rows.get(k).get("current_a")));
      assertThat(line.get("phases")).isEmpty();
      losses += line.get("lossMw").asDouble();
    }
    assertThat(losses).isCloseTo(json.get("lossesMw").asDouble(), within(1e-9));
  }

  @Test
  void thePhasesOfALineAreInJsonInAFileAndOnThePage() throws IOException {
    Path page = folder.resolve("flow.html");
    JsonNode lines =
        Run.of("flow", "orchard", "--json", "--out", folder, "--report", page).json().get("lines");
    List<Double> currents = new ArrayList<>();
    lines.forEach(
        line -> line.get("phases").forEach(each -> currents.add(each.get("currentA").asDouble())));
    assertThat(currents).hasSizeGreaterThan(lines.size());
    assertThat(SeriesRows.read(folder.resolve("phases.csv")))
        .extracting(row -> Double.parseDouble(row.get("current_a")))
        .isEqualTo(currents);
    assertThat(Files.readString(page)).contains("Lines by phase", "Current (A)");
  }

  @Test
  void noticesHaveCodesAndIdsBesideTheWarnings() {
    JsonNode json = Run.of("flow", "town", "--max-loading", 10, "--json").json();
    JsonNode first = json.get("notices").get(0);
    assertThat(first.get("code").asText()).isEqualTo("violated-limits");
    assertThat(first.get("ids").get(0)).isEqualTo(json.get("violatedLimits").get(0).get("id"));
    assertThat(json.get("notices").findValues("text"))
        .containsExactlyElementsOf(json.get("warnings"));
  }

  @Test
  void aSourceBeyondItsBoundIsAViolationInFlowAndSeries() throws IOException {
    Path feeder =
        Files.writeString(
            folder.resolve("two.m"),
            """
        function mpc = two
        mpc.version = '2';
        mpc.baseMVA = 10;
        mpc.bus = [1 3 0 0 0 0 1 1 0 20 1 1.1 0.9; 2 1 2 0 0 0 1 1 0 20 1 1.1 0.9];
        mpc.gen = [1 0 0 10 -10 1 10 1 1 0];
        mpc.branch = [1 2 0.001 0.001 0 0 0 0 0 0 1 -360 360];
        """);
    Path profile =
        Files.writeString(folder.resolve("day.csv"), "time,load_scale\nnight,0.4\nnoon,1\n");
    Path rows = folder.resolve("rows.csv");
    Path page = folder.resolve("page.html");
    List<Object[]> commands =
        List.of(
            new Object[] {"flow", feeder, "--report", page, "--json"},
            new Object[] {
              "series", feeder, "--profile", profile, "--out", rows, "--report", page, "--json"
            },
            new Object[] {
              "series",
              feeder,
              "--profile",
              profile,
              "--out",
              rows,
              "--report",
              page,
              "--json",
              "--resume"
            });
    for (Object[] command : commands) {
      JsonNode json = Run.of(command).json();
      assertThat(json.get("violatedLimits")).hasSize(1);
      JsonNode limit = json.get("violatedLimits").get(0);
      assertThat(limit.get("quantity").asText()).isEqualTo("active power");
      assertThat(limit.get("kind").asText()).isEqualTo("source");
      assertThat(limit.get("side").asText()).isEqualTo("upper");
      assertThat(limit.get("bound").asDouble()).isEqualTo(1);
      assertThat(limit.get("value").asDouble()).isCloseTo(2, within(0.01));
      assertThat(json.get("message").asText()).startsWith("The active power is beyond its limit");
      assertThat(Files.readString(page))
          .contains("The active power is beyond its limit", "1.0000 MW");
    }
    assertThat(SeriesRows.read(rows))
        .extracting(row -> row.get("broken_limits"))
        .containsExactly("0", "1");
  }
}

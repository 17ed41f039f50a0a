package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.text.internal.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands on a network that is modelled by phase. */
class ThreePhaseTest {
  @TempDir Path folder;

  @Test
  void theNodesHoldTheExtremesAndTheTextGivesEachPhase() {
    JsonNode json = Run.of("flow", "orchard", "--json").json();
    Map<Integer, Double> lowest = new TreeMap<>();
    json.get("nodes")
        .forEach(
            node -> lowest.merge(node.get("node").asInt(), node.get("vmPu").asDouble(), Math::min));
    assertThat(lowest).containsOnlyKeys(1, 2, 3);
    assertThat(Collections.min(lowest.values()))
        .isCloseTo(json.get("minVoltagePu").asDouble(), within(1e-12));
    assertThat(json.get("controls").findValues("closed"))
        .anyMatch(JsonNode::isBoolean)
        .anyMatch(JsonNode::isNull);

    String text = Run.of("flow", "orchard").words();
    lowest.forEach(
        (phase, vmPu) ->
            assertThat(text).contains(" " + phase + " " + Words.fixed(vmPu, 4) + " p.u."));
    assertThat(text)
        .contains(
            "Voltage unbalance "
                + Words.fixed(json.get("maxUnbalancePercent").asDouble(), 2)
                + "%");
    assertThat(Run.of("flow", "town", "--json").json().get("nodes")).isEmpty();
  }

  @Test
  void aSeriesEqualsSingleRunsAndCanBeResumed() throws IOException {
    Path profile =
        Files.writeString(
            folder.resolve("p.csv"), "time,load_scale,generation_scale\na,0.4,1\nb,1.2,0\n");
    Path out = folder.resolve("rows.csv");
    Run.of("series", "orchard", "--profile", profile, "--out", out);
    JsonNode resumed =
        Run.of("series", "orchard", "--profile", profile, "--out", out, "--resume", "--json")
            .json();
    JsonNode single =
        Run.of("flow", "orchard", "--load-scale", 1.2, "--generation-scale", 0, "--json").json();
    assertThat(resumed.get("resumedRows").asInt()).isEqualTo(2);
    assertThat(resumed.at("/worst/0/loadMarginPercent").asDouble())
        .isCloseTo(single.at("/stability/loadMarginPercent").asDouble(), within(1e-4));
    assertThat(resumed.get("violatedLimits").findValuesAsText("id"))
        .containsAll(single.get("violatedLimits").findValuesAsText("id"))
        .isNotEmpty();
    assertThat(resumed.at("/highestVoltage/maxVoltageBus").isTextual()).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "flow --analysis",
        "loadability --barrier exact",
        "monitor",
        "outages",
        "flow --save solved.m"
      })
  void whatIsNotOfferedSaysSo(String command) throws IOException {
    Run run = new Example("headroom " + command + " orchard").runIn(folder);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("phase");
  }

  @Test
  void anUnconstrainedStudyWithNoEndIsCalledUnbounded(@TempDir Path folder) throws IOException {
    Path page = folder.resolve("page.html");
    assertThat(Run.of("loadability", "orchard", "--limits", "none", "--report", page).words())
        .contains("Verdict stable unbounded");
    assertThat(Files.readString(page)).contains("<dt>Unconstrained</dt><dd>unbounded</dd>");
  }
}

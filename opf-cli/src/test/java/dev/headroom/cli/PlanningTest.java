package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands hosting, outages, curve and region. */
class PlanningTest {
  @TempDir Path folder;
  private Path network;

  /** Two resistive feeders at 1 kV with a tie. That to bus:1 is overloaded. */
  @BeforeEach
  void writeNetwork() throws IOException {
    network = folder.resolve("case.csv");
    Files.writeString(
        network,
        """
        headroom-network,1
        [buses]
        id,base_kv
        s,1
        bus:1,1
        bus:2,1
        [lines]
        id,from,to,r_ohm,x_ohm,rating_kva,in_service
        one,s,bus:1,0.1,0,400,yes
        two,s,bus:2,0.1,0,2000,yes
        tie,bus:1,bus:2,0.1,0,2000,no
        [generators]
        bus,control
        s,source
        [loads]
        bus,p_kw,q_kvar
        bus:1,475,0
        bus:2,100,0
        """);
  }

  @Test
  void hostingLeadsWithABrokenLimitAndAnswersTheSize() {
    Run run = Run.of("hosting", network, "--buses", "bus:2", "--size", "0.7");
    assertThat(run.exitCode()).isZero();
    assertThat(run.words())
        .containsSubsequence(
            "125.0%", "Yes, 0.7 MW can connect", "0.800 MW", "Assumed:", "Warning:");
    JsonNode json = Run.of("hosting", network, "--size", "0.7", "--json").json();
    assertThat(json.at("/violatedLimits/0/id").asText()).isEqualTo("one");
    assertThat(json.at("/buses/1/capacityMw").asDouble(-1)).isZero();
    assertThat(json.at("/buses/1/limitedBy").asText()).isEqualTo("rating");
    assertThat(json.findValuesAsText("fits")).containsExactly("true", "false", "true");
  }

  @Test
  void hostingNamesTheLimitingStepOfAProfile() throws IOException {
    Path profile = folder.resolve("day.csv");
    Files.writeString(profile, "time,load_scale\n06:00,0.5\n13:00,0.2\n19:00,0.8\n");
    Path table = folder.resolve("hosting.csv");
    JsonNode bus =
        Run.of(
                "hosting",
                network,
                "--add",
                "generation",
                "--profile",
                profile,
                "--out",
                table,
                "--json")
            .json()
            .at("/buses/2");
    assertThat(bus.get("step").asText()).isEqualTo("13:00");
    assertThat(bus.get("capacityMw").asDouble()).isCloseTo(1.1 + 0.02, within(1e-6));
    assertThat(Files.readAllLines(table).get(3)).startsWith("bus:2,").contains("13:00");
    assertThat(Run.of("hosting", network, "--profile", profile, "--out", profile).exitCode())
        .isEqualTo(2);
  }

  @Test
  void hostingLimitsTheVoltageChangeAndRefusesBadValues() {
    JsonNode json =
        Run.of("hosting", network, "--buses", "bus:2", "--max-voltage-change", "2", "--json")
            .json();
    assertThat(json.at("/buses/0/limitedBy").asText()).isEqualTo("voltage-change");
    assertThat(json.get("assumptions").toString()).contains("2% of nominal");
    assertThat(Run.of("hosting", network, "--max-voltage-change", "0").exitCode()).isEqualTo(2);
    assertThat(Run.of("hosting", network, "--size", "0").exitCode()).isEqualTo(2);
  }

  @Test
  void outagesGiveTheTieAndTheRestoredStateWorstFirst() throws IOException {
    Path table = folder.resolve("outages.csv");
    JsonNode rows = Run.of("outages", network, "--out", table, "--json").json().get("outages");
    assertThat(rows.findValuesAsText("line")).containsExactly("two", "one");
    assertThat(rows.at("/0/close").asText()).isEqualTo("tie");
    assertThat(rows.at("/0/cutOffMw").asDouble()).isEqualTo(0.1);
    assertThat(rows.at("/0/limitedBy").asText()).isEqualTo("rating");
    JsonNode flow = Run.of("flow", network, "--open", "two", "--close", "tie", "--json").json();
    assertThat(rows.at("/0/minVoltagePu")).isEqualTo(flow.get("minVoltagePu"));
    assertThat(rows.at("/0/maxLoadingPercent")).isEqualTo(flow.get("maxLoadingPercent"));
    assertThat(rows.at("/0/loadMarginPercent")).isEqualTo(flow.at("/stability/loadMarginPercent"));
    assertThat(Files.readAllLines(table)).hasSize(3);
    assertThat(Run.of("outages", network, "--lines", "one").words()).contains("with tie closed");
    assertThat(Run.of("outages", network, "--lines", "onr").err()).contains("one");
  }

  @Test
  void aRateFollowsAnIdThatHasAColon() {
    JsonNode plain = Run.of("curve", network, "--buses", "bus:2", "--json").json();
    assertThat(plain.get("noseScale").asDouble()).isCloseTo(25, within(1e-6));
    JsonNode rated = Run.of("curve", network, "--buses", "bus:2:0.5", "--full", "--json").json();
    assertThat(rated.get("noseScale").asDouble()).isCloseTo(49, within(1e-6));
    assertThat(rated.findValuesAsText("stable")).startsWith("true").endsWith("false");
    assertThat(Run.of("curve", network, "--buses", "bus:3").err()).contains("no bus bus:3");
    assertThat(Run.of("curve", network, "--buses", "bus:2,bus:2:3").exitCode()).isEqualTo(2);
  }

  @Test
  void aRegionHasTheBoundaryOfTheRatings() {
    JsonNode json = Run.of("region", network, "--buses", "bus:1,bus:2", "--json").json();
    assertThat(json.at("/ratingLimit/0/firstMw").asDouble()).isCloseTo(0.384, within(1e-6));
    assertThat(json.at("/violatedLimits/0/id").asText()).isEqualTo("one");
  }
}

package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code outages} says of generation that trips, and of its return. */
class ReconnectionTest {
  @TempDir Path folder;

  /** Two resistive feeders at 1 kV, whose tie carries 300 kVA, with solar at the end of one. */
  private Path solar(double solarKw, double tieOhm) throws IOException {
    return Files.writeString(
        folder.resolve("solar.csv"),
        """
        headroom-network,1
        [buses]
        id,base_kv,min_vm_pu,max_vm_pu
        s,1,0.9,1.05
        a,1,0.9,1.05
        b,1,0.9,1.05
        [lines]
        id,from,to,r_ohm,x_ohm,rating_kva,in_service
        one,s,a,0.01,0,2000,yes
        two,s,b,0.01,0,2000,yes
        tie,a,b,%s,0,300,no
        [generators]
        id,bus,control,p_kw
        grid,s,source,
        sun,a,power,%s
        [loads]
        bus,p_kw,q_kvar
        a,100,0
        """
            .formatted(tieOhm, solarKw));
  }

  private Path heldVoltage() throws IOException {
    return Files.writeString(
        folder.resolve("held.csv"),
        """
        headroom-network,1
        [buses]
        id,base_kv,min_vm_pu,max_vm_pu
        s,10,0.95,1.05
        a,10,0.95,1.05
        [lines]
        id,from,to,r_ohm,x_ohm,in_service
        short,s,a,0,1,yes
        long,s,a,0,10,no
        [generators]
        id,bus,control,vm_pu,p_kw,min_q_kvar,max_q_kvar
        grid,s,source,1,,,
        chp,a,voltage,0.995,0,-600,600
        [loads]
        bus,p_kw,q_kvar
        a,100,1100
        """);
  }

  @Test
  void theFiguresAreWithTheGenerationOff() {
    Run run = Run.of("outages", Shared.root().resolve("examples/district.csv"), "--lines", "L1");
    assertThat(run.words())
        .contains("106.5%", "A limit is broken after this outage.", "is off in them")
        .doesNotContain("Once it has reconnected");
  }

  @Test
  void aReturnThatOverloadsALineCountsInTheHeadline() throws IOException {
    Path table = folder.resolve("rows.csv");
    Path page = folder.resolve("page.html");
    Path network = solar(700, 0.01);
    Run run = Run.of("outages", network, "--lines", "one", "--report", page);
    for (String said : List.of(run.words(), Files.readString(page))) {
      assertThat(said)
          .contains(
              "A limit is broken after this outage, only once the generation reconnects.",
              "is off in them",
              "The flow is over the rating on line tie")
          .doesNotContainIgnoringCase("within the limits");
    }
    JsonNode rows =
        Run.of("outages", network, "--lines", "one,two", "--out", table, "--json")
            .json()
            .get("outages");
    int one = rows.findValuesAsText("line").indexOf("one");
    JsonNode row = rows.get(one);
    assertThat(row.get("violatedLimits")).isEmpty();
    assertThat(row.get("cutOffGenerationMw").asDouble()).isEqualTo(0.7);
    assertThat(row.get("reconnected").fieldNames())
        .toIterable()
        .containsExactly(
            "status",
            "minVoltagePu",
            "maxLoadingPercent",
            "loadMarginPercent",
            "violatedLimits",
            "worse");
    assertThat(row.at("/reconnected/maxLoadingPercent").asDouble()).isCloseTo(200, within(3.0));
    assertThat(row.at("/reconnected/worse").asBoolean()).isTrue();
    assertThat(rows.get(1 - one).get("reconnected").isNull()).isTrue();
    assertThat(SeriesRows.read(table).get(one))
        .containsEntry("cut_off_generation_mw", "0.7")
        .containsEntry("reconnected_status", "solved")
        .containsEntry("reconnected_broken_limits", "1");
    assertThat(SeriesRows.read(table).get(1 - one)).containsEntry("reconnected_status", "");
  }

  @Test
  void aReturnThatRaisesAVoltageIsTold() throws IOException {
    assertThat(Run.of("outages", solar(350, 0.3), "--lines", "one").words())
        .contains("only once the generation reconnects", "The voltage is over its limit at bus a");
  }

  @Test
  void aGeneratorReturnsWithinItsReactiveBound() throws IOException {
    JsonNode row = Run.of("outages", heldVoltage(), "--json").json().at("/outages/0");
    // Over a reactance X that carries Q, V = (1 + sqrt(1 - 4 X Q)) / 2, with X = 0.1 and Q in Mvar.
    assertThat(row.get("minVoltagePu").asDouble()).isCloseTo(0.8742, within(2e-4));
    assertThat(row.at("/reconnected/minVoltagePu").asDouble()).isCloseTo(0.9472, within(2e-4));
    assertThat(row.at("/reconnected/worse").asBoolean(true)).isFalse();
    assertThat(Run.of("outages", heldVoltage()).words())
        .containsSubsequence(
            "Once it has reconnected", "The voltage is under its limit at bus a: 0.947");
  }

  @Test
  void flowAndSeriesCountAnExceededReactiveBound() throws IOException {
    Path profile = Files.writeString(folder.resolve("day.csv"), "time,load_scale\nnoon,1\n");
    Path network = heldVoltage();
    for (Run run :
        List.of(
            Run.of("flow", network, "--open", "short", "--close", "long", "--json"),
            Run.of(
                "series",
                network,
                "--open",
                "short",
                "--close",
                "long",
                "--json",
                "--profile",
                profile,
                "--out",
                folder))) {
      assertThat(run.json().at("/violatedLimits/0/id").asText()).isEqualTo("chp");
      assertThat(run.json().get("message").asText())
          .startsWith("The reactive power is beyond its limit");
    }
  }
}

package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Names are shown beside ids, and taken in their place. */
class NamesTest {
  /** The name of bus 3 is the id of bus 2, and two loads differ only in letter case. */
  private static final String NETWORK =
      """
      headroom-network,1
      [buses]
      id,name,base_kv
      1,Grid,10
      2,Mill,10
      3,2,10
      [lines]
      id,name,from,to,r_ohm,x_ohm,rating_kva
      line:7,,1,2,1,1,1000
      line:8,Mill spur,2,3,1,1,5000
      [loads]
      id,name,bus,p_kw,q_kvar
      a,Bakery,2,1000,0
      pump,Twin,3,100,0
      PUMP,Twin,3,200,0
      [generators]
      id,name,bus,control
      g,Infeed,1,source
      """;

  @TempDir Path folder;
  private Path network;

  @BeforeEach
  void write() throws IOException {
    network = Files.writeString(folder.resolve("named.csv"), NETWORK);
  }

  private Run series(String heading) throws IOException {
    Path profile =
        Files.writeString(folder.resolve("profile.csv"), "time," + heading + "\nday,0\n");
    return Run.of(
        "series", network, "--profile", profile, "--out", folder.resolve("rows.csv"), "--json");
  }

  @Test
  void everyRowHasItsNameOrNull() {
    JsonNode json = Run.of("flow", network, "--json").json();
    assertThat(json.at("/buses/1/name").asText()).isEqualTo("Mill");
    assertThat(json.at("/lines/0/name").isNull()).isTrue();
    assertThat(json.at("/lines/1/name").asText()).isEqualTo("Mill spur");
    assertThat(json.at("/loads/0/name").asText()).isEqualTo("Bakery");
    assertThat(json.at("/generators/0/name").asText()).isEqualTo("Infeed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "loadability"})
  void theTextSaysAKindOnlyOnce(String study) {
    assertThat(Run.of(study, network).words())
        .contains("on line:7", "at bus 2 (3)")
        .doesNotContain("line line:");
  }

  @Test
  void anIdWinsOverAName() {
    assertThat(Run.of("loadability", network, "--buses", "2").out())
        .contains("the load at bus Mill (2)")
        .isEqualTo(Run.of("loadability", network, "--buses", "Mill").out());
  }

  @ParameterizedTest
  @CsvSource({
    "a:scale, 0.3",
    "Bakery:scale, 0.3",
    "load:BAKERY:mw, 0.3",
    "A:kw, 0.3",
    "pump:mw, 1.2",
    "PUMP:mw, 1.1"
  })
  void aProfileColumnTakesAnIdOrANameInAnyCase(String heading, double servedMw) throws IOException {
    assertThat(series(heading).json().at("/worst/0/loadMw").asDouble()).isEqualTo(servedMw);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Pump:mw | may mean pump, PUMP",
        "Twin:mw | may mean pump, PUMP",
        "load:Bakry:mw | the nearest are Bakery"
      })
  void anUnclearColumnIsRefused(String heading, String message) throws IOException {
    Run run = series(heading);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "loadability | --buses | Mill, north,3 | 2,3",
        "hosting | --buses | 3, Mill, north | 3,2",
        "region | --buses | Mill, north,3 | 2,3",
        "curve | --buses | Mill, north:2,3:1 | 2:2,3:1",
        "outages | --lines | Spur, north | line:8",
        "flow | --open | Spur, north | line:8"
      })
  void aNameMayHoldCommas(String study, String flag, String names, String ids) throws IOException {
    Files.writeString(
        network,
        NETWORK.replace("Mill,", "\"Mill, north\",").replace("Mill spur", "\"Spur, north\""));
    Run byName = Run.of(study, network, flag, names);
    assertThat(byName.exitCode()).isZero();
    assertThat(byName).isEqualTo(Run.of(study, network, flag, ids));
  }

  @Test
  void idsWinOverANameThatListsThem() throws IOException {
    Files.writeString(network, NETWORK.replace("Grid", "\"2,3\""));
    assertThat(Run.of("hosting", network, "--buses", "2,3", "--json").json().get("buses"))
        .hasSize(2);
  }

  @Test
  void aLineCannotBeOpenedByIdAndClosedByName() {
    assertThat(Run.of("flow", network, "--open", "line:8", "--close", "Mill spur").err())
        .contains("both name Mill spur");
  }

  @Test
  void measurementsMayNameTheirLinesAndBuses() {
    String byId = Run.of("monitor", network, "--template").out();
    String byName = byId.replace("line:8,2,", "Mill spur,Mill,");
    assertThat(byName).isNotEqualTo(byId);
    assertThat(Run.withInput(byName, "monitor", network, "--measurements", "-").out())
        .contains("1 stable")
        .isEqualTo(Run.withInput(byId, "monitor", network, "--measurements", "-").out());
  }
}

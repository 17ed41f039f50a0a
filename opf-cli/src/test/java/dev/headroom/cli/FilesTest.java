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

/** Users' files in, and files out. */
class FilesTest {
  @TempDir Path folder;

  private static double lowest(Object... args) {
    return Run.of(args).json().get("minVoltagePu").asDouble();
  }

  @Test
  void aConvertedCaseHasTheSameFlow() {
    for (String name : List.of("town.m", "town.csv")) {
      assertThat(Run.of("convert", "town", folder.resolve(name)).exitCode()).isZero();
      assertThat(lowest("flow", folder.resolve(name), "--json"))
          .isCloseTo(lowest("flow", "town", "--json"), within(1e-10));
    }
  }

  @Test
  void aSavedAnswerIsThePowerFlowOfItsFile() {
    Path saved = folder.resolve("solved.m");
    JsonNode answer = Run.of("loadability", "valley", "--save", saved, "--json").json();
    JsonNode flow = Run.of("flow", saved, "--json").json();
    for (String key : List.of("/minVoltagePu", "/lossesMw", "/stability/loadMarginPercent")) {
      assertThat(flow.at(key).asDouble()).isCloseTo(answer.at(key).asDouble(), within(1e-6));
    }
  }

  @Test
  void tablesCarryPricesAndPhi() throws IOException {
    Path out = folder.resolve("new/results");
    assertThat(Run.of("opf", "town", "--out", out).exitCode()).isZero();
    assertThat(Files.readAllLines(out.resolve("buses.csv")))
        .hasSize(13)
        .first()
        .asString()
        .endsWith("price_per_mwh,name");
    assertThat(Files.readAllLines(out.resolve("lines.csv")).get(0)).endsWith("phi,name,current_a");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path input = folder.resolve("village.m");
    Run.of("convert", "village", input);
    String before = Files.readString(input);
    Path alias = folder.resolve("./village.m");
    for (Run run :
        List.of(
            Run.of("convert", input, alias),
            Run.of("flow", input, "--save", alias),
            Run.of("hosting", input, "--out", alias))) {
      assertThat(run.exitCode()).isEqualTo(2);
      assertThat(run.err()).contains("overwrite the input");
    }
    assertThat(input).hasContent(before);
  }

  @Test
  void hostingWritesARowForEachBusAndKeepsNamesText() throws IOException {
    Path input = folder.resolve("case.csv");
    Run.of("convert", "village", input);
    Files.writeString(input, Files.readString(input).replace("Pump", "=Pump"));
    Path table = folder.resolve("hosting.csv");
    JsonNode json = Run.of("hosting", input, "--out", table, "--json").json();
    assertThat(Files.readAllLines(table))
        .hasSize(13)
        .anyMatch(row -> row.contains("'=Pump"))
        .noneMatch(row -> row.startsWith("="));
    assertThat(json.at("/buses/0/limitedBy").asText()).isEqualTo("none");
    assertThat(json.at("/buses/7/id").asText()).isEqualTo("=Pump");
    assertThat(json.at("/buses/7/limitedBy").asText()).isEqualTo("voltage");
  }

  @Test
  void aDispatchableLoadDoesNotBalanceTheReferenceBus() throws IOException {
    Path input = folder.resolve("case.m");
    Files.writeString(
        input,
        """
        mpc.version = '2';
        mpc.baseMVA = 1;
        mpc.bus = [1 3 0 0 0 0 1 1 0 10 1 1 1; 2 1 1 0 0 0 1 1 0 10 1 1.1 0.9];
        mpc.gen = [1 -1 -0.5 0 -0.5 1 1 1 0 -1; 1 0 0 9 -9 1 1 1 9 0];
        mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1 -360 360];
        """);
    JsonNode outputs = Run.of("flow", input, "--json").json().get("generators");
    assertThat(outputs.at("/0/qMvar").asDouble()).isEqualTo(-0.5);
    assertThat(outputs.at("/1/pMw").asDouble()).isCloseTo(2, within(1e-9));
  }

  @Test
  void aSavedUnstablePointSaysSo() {
    Path saved = folder.resolve("beyond.m");
    Run.of("loadability", "valley", "--barrier", "none", "--save", saved);
    assertThat(saved).content().contains("UNSTABLE");
  }

  @Test
  void everyStudySucceedsOnAPandapowerNetwork() {
    Path network = Shared.path("cases/pandapower/mv_oberrhein.json");
    assertThat(Run.of("loadability", network).exitCode()).isZero();
    assertThat(Run.of("opf", network, "--objective", "losses").exitCode()).isZero();
    assertThat(Run.of("hosting", network, "--json").json().get("buses"))
        .hasSize(179)
        .allMatch(bus -> bus.get("status").asText().equals("optimal"));
  }

  @Test
  void aLoopNeedsNoFlagAndHasNoExactIndex() {
    Path network = Shared.root().resolve("examples/district.csv");
    JsonNode radial = Run.of("flow", network, "--json").json();
    JsonNode looped = Run.of("flow", network, "--close", "Hill tie", "--json").json();
    assertThat(looped.get("lossesMw").asDouble()).isLessThan(radial.get("lossesMw").asDouble());
    assertThat(radial.at("/stability/vsi").isNumber()).isTrue();
    assertThat(looped.at("/stability/vsi").isNull()).isTrue();
    assertThat(Run.of("flow", network, "--close", "X2").out())
        .contains("VSIA")
        .doesNotContain("VSI ");
    assertThat(Run.of("flow", network, "--close", "X2", "--analysis").err()).contains("loop");
  }

  @Test
  void theTablesComeWithAMapWhereThereAreCoordinates() {
    Path network = Shared.root().resolve("examples/district.csv");
    Run.of("flow", network, "--out", folder.resolve("district"));
    Run.of("flow", network, "--out", folder.resolve("district.xlsx"));
    Run.of("flow", "town", "--out", folder.resolve("town"));
    assertThat(folder.resolve("district/network.geojson")).content().contains("Quarry spur");
    assertThat(folder.resolve("district.xlsx")).isRegularFile();
    assertThat(folder.resolve("district.geojson"))
        .hasSameTextualContentAs(folder.resolve("district/network.geojson"));
    assertThat(folder.resolve("town/network.geojson")).doesNotExist();
  }
}

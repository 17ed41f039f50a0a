package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.text.internal.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags that every study shares. */
class ScenarioFlagsTest {
  @TempDir Path folder;

  private static Run run(String line) {
    return Run.of((Object[]) line.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"flow", "loadability", "opf", "hosting", "curve", "region", "series"})
  void everyStudyHasThem(String study) {
    assertThat(Run.of(study, "--help").out())
        .contains("--load-scale", "--generation-scale", "--open", "--close", "--min-voltage")
        .contains("--max-voltage", "--max-loading", "--q-limits", "--controls", "--verbose");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "flow town --generation-scale -1 | --generation-scale takes a number from 0 up",
        "flow town --generation-scale 1e308 | to 1.0E12, not '1e308'",
        "loadability town --load-scale 1e-300 | 0, or from 1.0E-30",
        "opf town --max-loading 1e-300 | a percentage above 0, or none",
        "flow town --min-voltage 95 | --min-voltage takes a voltage in per unit",
        "flow town --min-voltage 1.02 --max-voltage 1.01 | --min-voltage is above --max-voltage",
        "flow town --max-loading 0 | a percentage above 0, or none",
        "flow town --max-loading 1e999 | a percentage above 0, or none",
        "flow town --q-limits yes | one of margin, always, never",
        "flow town --controls yes | one of on, off",
        "flow town --close Park-Feilds | the nearest are Park-Fields",
        "flow town --close Park-Fields --open Park-Fields | both name Park-Fields",
        "flow twon | the examples are",
        "loadability town --buses Harbor | the nearest are Harbour",
        "loadability town --barrier stress --weight 1 | weight",
        "flow town --out results.ods | .xlsx"
      })
  void aBadValueIsRefusedWithWhatWasMeant(String line, String message) {
    Run run = run(line);
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message);
  }

  @Test
  void theScalesMoveLoadsAndGeneratorsApart() {
    JsonNode json = run("flow town --load-scale 0.5 --generation-scale 2 --json").json();
    assertThat(json.get("loadMw").asDouble()).isCloseTo(0.5 * 13.25, within(1e-9));
    assertThat(json.at("/generators/1/pMw").asDouble()).isCloseTo(2 * 1.2, within(1e-9));
  }

  @Test
  void aLoadabilityIsAFactorOnTheScenario() {
    double whole = run("loadability village --json").json().get("loadScale").asDouble();
    assertThat(run("loadability village --load-scale 2 --json").json().get("loadScale").asDouble())
        .isCloseTo(whole / 2, within(1e-6));
  }

  @Test
  void closingUndoesOpening() {
    Path opened = folder.resolve("opened.csv");
    Run.of("convert", "town", opened, "--open", "Park-Fields");
    assertThat(Run.of("flow", opened, "--json").json().get("loadMw").asDouble())
        .isCloseTo(12.95, within(1e-9));
    assertThat(Run.of("flow", opened, "--close", "Park-Fields", "--json").json().get("buses"))
        .isEqualTo(run("flow town --json").json().get("buses"));
  }

  @Test
  void theLimitsChangeWhatIsBrokenButNotTheLoading() {
    JsonNode plain = run("flow town --json").json();
    JsonNode strict = run("flow town --max-loading 70% --min-voltage 0.992 --json").json();
    assertThat(plain.get("violatedLimits")).isEmpty();
    assertThat(strict.get("violatedLimits").findValuesAsText("id"))
        .startsWith("Substation-Station")
        .contains("Works");
    assertThat(strict.get("maxLoadingPercent")).isEqualTo(plain.get("maxLoadingPercent"));
    assertThat(strict.get("message").asText())
        .startsWith("The flow is over the permitted loading")
        .contains(Words.fixed(plain.get("maxLoadingPercent").asDouble(), 1) + "%");
    assertThat(
            run("flow town --load-scale 1.5 --max-loading none --json")
                .json()
                .get("violatedLimits"))
        .isEmpty();
  }

  @Test
  void anOptimumKeepsTheLimitsThatAreGiven() {
    JsonNode json = run("opf town --max-loading 70 --json").json();
    assertThat(json.get("maxLoadingPercent").asDouble()).isCloseTo(70, within(1e-4));
    assertThat(json.get("violatedLimits")).isEmpty();
  }

  @Test
  void aConflictNamesTheWorstFewAndTheFlagsThatChangeThem() throws IOException {
    StringBuilder buses = new StringBuilder("[buses]\nid,base_kv\nb0,11\n");
    StringBuilder lines = new StringBuilder("[lines]\nfrom,to,r_ohm,x_ohm\n");
    for (int k = 1; k <= 50; k++) {
      buses.append("b" + k + ",11\n");
      lines.append("b" + (k - 1) + ",b" + k + ",0.1,0.1\n");
    }
    Path chain = folder.resolve("chain.csv");
    Files.writeString(
        chain,
        "headroom-network,1\n"
            + (buses.toString() + lines)
            + "[generators]\nbus,control\nb0,source\n[loads]\nbus,p_kw,q_kvar\nb50,500,100\n");
    JsonNode json =
        Run.of(
                "opf",
                chain,
                "--objective=losses",
                "--min-voltage=1.2",
                "--max-voltage=1.3",
                "--json")
            .json();
    int more = json.get("violatedLimits").size() - 5;
    assertThat(json.get("message").asText()).contains("and " + more + " more");
    assertThat(json.get("warnings").toString())
        .contains("(--min-voltage, --max-voltage)")
        .doesNotContain("--max-loading");
    assertThat(run("opf town --max-loading 10").words()).contains("(--max-loading)");
  }

  @Test
  void aFlowAdvisesFilesOnlyIfNoneIsWritten() {
    assertThat(run("flow town").out()).contains("add --out");
    assertThat(Run.of("flow", "town", "--out", folder).out()).doesNotContain("add --out");
  }

  @Test
  void limitsThatWereIgnoredAreStillNamed() {
    assertThat(run("loadability village --limits none").out().lines().toList().get(2))
        .startsWith("The voltage is under its limit");
  }

  @Test
  void theUnconstrainedColumnIsShownOnlyWhereItDiffers() {
    assertThat(run("loadability village").out()).doesNotContain("Unconstrained");
    assertThat(run("loadability village --json").json().at("/unconstrained/status").asText())
        .isEqualTo("optimal");
  }

  @Test
  void verboseListsTheAttemptsOnStandardErrorOnly() {
    Run quiet = run("loadability valley");
    Run verbose = run("loadability valley --verbose");
    assertThat(quiet.err()).isEmpty();
    assertThat(verbose.out()).isEqualTo(quiet.out());
    assertThat(verbose.err()).contains("no barrier", "unstable", "weight");
  }

  @Test
  void theCommandAddsItsFlagToTheLibrarysAdvice() {
    assertThat(run("loadability valley --weight 0").words())
        .contains("load margin. (--min-margin)");
    assertThat(run("loadability valley --weight 0 --json").json().get("warnings").toString())
        .containsOnlyOnce("(--min-margin)");
  }
}

package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The flags, exit codes and JSON keys that programs rely on. */
class ContractTest {
  private static final List<String> KEYS =
      List.of(
          "/status",
          "/message",
          "/warnings",
          "/loadScale",
          "/objective",
          "/loadMw",
          "/lossesMw",
          "/minVoltagePu",
          "/minVoltageBus",
          "/barrier/kind",
          "/barrier/weight",
          "/stability/stable",
          "/stability/vsia",
          "/stability/vsi",
          "/stability/loadMarginPercent",
          "/stability/weakestLine",
          "/solver/engine",
          "/solver/iterations",
          "/solver/solveMillis",
          "/solver/provenGlobal",
          "/buses",
          "/generators",
          "/lines");
  private static final List<String> ROW_KEYS =
      List.of(
          "/buses/0/id",
          "/buses/0/vmPu",
          "/buses/0/vaDeg",
          "/buses/0/pricePerMwh",
          "/generators/0/id",
          "/generators/0/bus",
          "/generators/0/pMw",
          "/generators/0/qMvar",
          "/lines/0/id",
          "/lines/0/from",
          "/lines/0/to",
          "/lines/0/pMw",
          "/lines/0/qMvar",
          "/lines/0/loadingPercent",
          "/lines/0/phi");

  private static Run run(String line) {
    return Run.of((Object[]) line.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource({
    "flow village, 0, solved",
    "flow village --analysis, 0, solved",
    "flow village --load-scale 20, 1, collapsed",
    "loadability valley, 0, optimal",
    "loadability valley --barrier none, 0, optimal",
    "loadability valley --barrier exact --solver sqp, 0, optimal",
    "loadability valley --weight 0, 1, unstable",
    "loadability village --limits none --min-vsia -0.3, 0, optimal",
    "loadability village --min-vsia 1, 1, infeasible",
    "loadability village --buses Mill --free, 0, optimal",
    "loadability village --time-limit 0, 1, failed",
    "opf town, 0, optimal",
    "opf town --objective losses, 0, optimal",
    "opf town --load-scale 3, 1, infeasible",
    "opf town --load-scale 3 --objective shedding, 0, optimal",
    "opf town --load-scale 30, 1, collapsed",
    "opf village --min-margin 1000, 1, infeasible"
  })
  void everyOutcomeHasItsExitCodeAndAllKeys(String line, int exitCode, String status) {
    Run run = run(line + " --json");
    assertThat(run.exitCode()).isEqualTo(exitCode);
    JsonNode json = run.json();
    assertThat(json.get("status").asText()).isEqualTo(status);
    assertThat(KEYS).noneMatch(key -> json.at(key).isMissingNode());
    assertThat(ROW_KEYS).allMatch(key -> json.at(key).isMissingNode() == (exitCode == 1));
    assertThat(json.get("lossesMw").isNull()).isEqualTo(exitCode == 1);

    Run text = run(line);
    assertThat(text.exitCode()).isEqualTo(exitCode);
    assertThat(text.words())
        .doesNotContain("NaN")
        .contains(exitCode == 0 ? "Lowest voltage" : "No answer (" + status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "flow | CASE",
        "flow nowhere.m | nowhere.m",
        "flwo village | flow",
        "flow village --load-scale -1 | --load-scale takes a number from 0 up",
        "flow village --load-scale 1,5 | not '1,5'",
        "flow village --load-scale NaN | not 'NaN'",
        "flow village --open Nowhere | no line or switch Nowhere",
        "flow village --save out.txt | ends in .m",
        "loadability village --weight 1 --weight 2 | only once",
        "loadability village --barrier none --weight 1 | cannot go with",
        "loadability village --limits some | one of all, none",
        "loadability village --buses Nowhere | no bus Nowhere",
        "loadability village --buses Substation | no load to grow",
        "hosting village --power-factor 1.2 | power factor",
        "convert village village.ods | must end in .m"
      })
  void badUsageGetsOneClearMessage(String line, String message) {
    Run run = run(line + " --json");
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("headroom: ").contains(message).doesNotContain("Exception");
  }

  @ParameterizedTest
  @EnumSource(Commands.class)
  void everyCommandHasHelp(Commands command) {
    Run run = Run.of(command.word(), "--help");
    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).startsWith("Usage: headroom " + command.word()).contains("Example");
    assertThat(Run.of("--help").out()).contains("  " + command.word() + " ");
  }

  @Test
  void theBarrierMattersOnTheValleyInsideNormalVoltages() {
    JsonNode json = Run.of("loadability", "valley", "--json").json();
    assertThat(json.at("/stability/loadMarginPercent").asDouble()).isBetween(5.0, 5.1);
    assertThat(json.at("/objective").asDouble()).isEqualTo(-json.at("/loadScale").asDouble());
    assertThat(json.at("/limitedBy").asText()).isEqualTo("stability");
    assertThat(json.at("/unconstrained/stability/stable").asBoolean(true)).isFalse();
    assertThat(json.at("/unconstrained/minVoltagePu").asDouble()).isCloseTo(0.9, within(1e-7));
    assertThat(Run.of("loadability", "valley").words())
        .contains(
            "With the barrier Unconstrained",
            "Verdict stable UNSTABLE",
            "Weakest line",
            "Limited by");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "flow town --load-scale 3 | over the rating on 4 lines; the worst is 290.7% on line Substation-Station",
        "flow village --load-scale 4 | under its limit at",
        "opf village --open Church-Mill --objective shedding | 0.740 MW of load is cut off",
        "loadability village --limits none --weight 1000 | can take none of its load",
        "hosting village --open Church-Mill --buses Inn | Unsupplied buses",
        "flow village --open Church-Mill | 0.740 MW of load is cut off from every source. The power flow",
        "help flow | Usage: headroom flow"
      })
  void theTextDoesNotMislead(String line, String words) {
    assertThat(run(line).words()).contains(words);
  }

  @Test
  void theAnalysisAgreesWithItself() {
    JsonNode analysis = run("flow village --load-scale 7 --analysis --json").json().get("analysis");
    assertThat(analysis.at("/fullDeterminant/log").asDouble())
        .isCloseTo(analysis.at("/reducedDeterminant/log").asDouble(), within(1e-9));
    assertThat(analysis.get("error").asDouble())
        .isCloseTo(analysis.get("traceSeries").asDouble(), within(1e-9))
        .isBetween(1e-4, analysis.get("provedBound").asDouble());
  }
}

package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.headroom.io.Cases;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.VoltageDependence;
import dev.headroom.testing.Judge;
import dev.headroom.testing.Shared;
import dev.headroom.testing.Shared.Row;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The judge is itself judged, by closed forms and by MATPOWER's answers. */
class JudgeTest {
  /** A source of 1 p.u. behind a reactance of 1 p.u. */
  private static Network.Builder twoBuses() {
    return Network.builder("two")
        .add(Bus.of("a", 1))
        .add(Bus.of("b", 1))
        .add(Line.of("ab", "a", "b", 0, 1))
        .add(Generator.source("s", "a", 1));
  }

  /** With q injected, the most active power is √(1/4 + q), at a voltage of √(1/2 + q). */
  @Test
  void findsTheNoseAtABoundAndTheSuddenCollapse() {
    assertThat(noseMw(0.2)).isCloseTo(Math.sqrt(0.45), within(1e-7));
    // Beyond q = 1/2 that voltage is above the set one. Holding 1 p.u. takes q = 1 − √(1 − p²).
    assertThat(noseMw(0.8)).isCloseTo(Math.sqrt(1 - 0.2 * 0.2), within(1e-7));
    assertThat(noseMw(5)).isCloseTo(1, within(1e-7));
  }

  private static double noseMw(double maxQMvar) {
    Generator holding =
        Generator.of("g", "b", 0, 0)
            .withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1)
            .withBounds(0, 0, 0, maxQMvar);
    Network network = twoBuses().add(holding).add(Load.of("d", "b", 0.1, 0)).build();
    return 0.1 * (1 + Judge.of(network).loadMarginPercent() / 100);
  }

  @Test
  void takesAnImpedanceAsItIsInTheFlowAndAsConstantPowerInTheMargin() {
    Judge judge =
        Judge.of(
            twoBuses()
                .add(Load.of("d", "b", 1, 0))
                .loadDependence("d", VoltageDependence.IMPEDANCE)
                .build());
    assertThat(judge.voltagesPu().orElseThrow()[1]).isCloseTo(Math.sqrt(0.5), within(1e-9));
    assertThat(judge.loadMarginPercent()).isCloseTo(-50, within(1e-4));
  }

  @Test
  void growsAControllableLoadButNoOtherGenerator() {
    Generator taking = Generator.of("c", "b", -0.25, 0);
    assertThat(Judge.of(twoBuses().add(taking).consumer("c").build()).loadMarginPercent())
        .isCloseTo(100, within(1e-4));
    Judge storage = Judge.of(twoBuses().add(taking).build());
    assertThat(storage.loadMarginPercent()).isInfinite();
    assertThat(storage.generationMarginPercent(500)).isCloseTo(100, within(1e-4));
  }

  @TestFactory
  Stream<DynamicTest> reactiveBounds() {
    return Shared.table("expected/limits.csv").stream()
        .map(
            row ->
                dynamicTest(
                    row.text("case"),
                    () -> {
                      Network network = read("limits", row);
                      check(network, ReactiveLimits.NEVER, row, "", "_without_q_limits");
                      check(network, ReactiveLimits.ALWAYS, row, "_with_q_limits", "");
                    }));
  }

  @TestFactory
  Stream<DynamicTest> loops() {
    return Shared.table("expected/loops.csv").stream()
        .filter(row -> read("loops", row).buses().size() < 200)
        .map(
            row ->
                dynamicTest(
                    row.text("case"),
                    () ->
                        check(
                            read("loops", row),
                            ReactiveLimits.NEVER,
                            row,
                            "",
                            "_without_q_limits")));
  }

  private static Network read(String folder, Row row) {
    return Cases.read(Shared.path("cases/" + folder + "/" + row.text("case") + ".m"));
  }

  private static void check(
      Network network, ReactiveLimits limits, Row row, String ofVoltage, String ofNose) {
    Judge judge = Judge.of(network.withReactiveLimits(limits));
    assertThat(Arrays.stream(judge.voltagesPu().orElseThrow()).min().orElseThrow())
        .isCloseTo(row.number("min_vm_pu" + ofVoltage), within(1e-6));
    assertThat(1 + judge.loadMarginPercent() / 100)
        .isCloseTo(row.number("nose_scale" + ofNose), withinPercentage(1e-3));
  }
}

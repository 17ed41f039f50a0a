package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.io.Examples;
import dev.headroom.network.Network;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.plugin.Plugin;
import dev.headroom.testing.Networks;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import dev.headroom.unbalanced.VoltageResponse;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every study has each device's whole law, each conductor's limit, and all consumption. */
class OneModelTest {
  private static final double KV = 12.47;
  private static final double GROUND_KV = KV / Math.sqrt(3);

  /** A stiff source, and three uncoupled resistances in per unit of 1 MVA a phase. */
  private static ThreePhaseNetwork.Builder resistive(double sourcePu, double rPu, double amps) {
    PhaseMatrix none = PhaseMatrix.diagonal(3, 0);
    return ThreePhaseNetwork.builder("test")
        .add(Source.of("grid", "a", KV, sourcePu, 0, 1e-6))
        .add(
            PhaseLine.of(
                    "line",
                    Terminal.of("a"),
                    Terminal.of("b"),
                    PhaseMatrix.diagonal(3, rPu * GROUND_KV * GROUND_KV),
                    none)
                .withRating(amps));
  }

  private static PhaseLoad load(int phase, double kv, double mw) {
    return PhaseLoad.of(
        "load" + phase, Terminal.of("b", phase), 1, Connection.WYE, kv, 1000 * mw, 0);
  }

  private static Hosting.Capacity capacity(Network network, String bus) {
    return Hosting.of(network, Hosting.Addition.LOAD).withBuses(List.of(bus)).solve().get(0);
  }

  /**
   * Under 0.9 p.u. the solar is the conductance −P / 0.81, so the nose is at 1 / 4r(1 − rP / 0.81).
   */
  @Test
  void aGeneratorGivesLessBelowItsBandInTheMarginAndInAnOpf() {
    VoltageResponse band =
        new VoltageResponse(VoltageResponse.Kind.GENERATION, List.of(), 0.9, 1.1, 0);
    Network network =
        resistive(1, 0.1, 1e4)
            .add(load(1, GROUND_KV, 1))
            .add(
                new PhaseGenerator(
                    "solar",
                    Terminal.of("b", 1),
                    1,
                    Connection.WYE,
                    GROUND_KV,
                    1000,
                    0,
                    band,
                    null))
            .build()
            .toNetwork();
    double nose = 1 / (0.4 * (1 - 0.1 / 0.81));
    assertThat(1 + PowerFlow.solve(network).point().orElseThrow().loadMarginPercent() / 100)
        .isCloseTo(nose, withinPercentage(1e-3));
    assertThat(Barrier.vsia().solve(Opf.loadability(network).withoutLimits()).loadScale())
        .isBetween(nose / 1.0506, nose / 1.05);
  }

  /** At 1.05 p.u. a load rated at 0.9 of the bus's voltage is 1 / 0.9² of its nominal power. */
  @Test
  void aLoadAboveItsBandTakesMoreInHostingAndInAnOpf() {
    VoltageResponse band =
        new VoltageResponse(VoltageResponse.Kind.POWER, List.of(), 0.95, 1.05, 0.5);
    ThreePhaseNetwork.Builder builder = resistive(1.05, 1e-6, 200);
    IntStream.rangeClosed(1, 3)
        .forEach(phase -> builder.add(load(phase, 0.9 * GROUND_KV, 1).withResponse(band)));
    Network network = builder.build().toNetwork().withVoltageLimits(0.9, 1.1);
    double mostMw = 1.05 * GROUND_KV * 0.2;
    assertThat(capacity(network, "b").capacityMw())
        .isCloseTo(3 * (mostMw - 1 / 0.81), withinPercentage(1e-2));
    assertThat(Barrier.vsia().solve(Opf.loadability(network)).loadScale())
        .isCloseTo(0.81 * mostMw, withinPercentage(1e-2));
  }

  @Test
  void anOverloadedPhaseExcusesNoOther() {
    PhaseMatrix small = PhaseMatrix.diagonal(1, 1e-4);
    Network network =
        resistive(1, 1e-6, 100)
            .add(load(1, GROUND_KV, 1.2))
            .add(load(3, GROUND_KV, 0.2))
            .add(PhaseLine.of("spur", Terminal.of("b", 3), Terminal.of("end", 3), small, small))
            .build()
            .toNetwork();
    double roomMw = GROUND_KV * 0.1 - 0.2;
    Hosting.Capacity found = capacity(network, "end");
    assertThat(found.capacityMw()).isCloseTo(roomMw, withinPercentage(1e-2));
    assertThat(found.bottleneck().description()).doesNotContain("already");
    Opf relaxed =
        Opf.newLoad(network, "end", 1, 0)
            .withLimitsRelaxedTo(PowerFlow.solve(network).point().orElseThrow());
    assertThat(relaxed.solve().loadScale()).isCloseTo(roomMw, withinPercentage(1e-2));
  }

  private static Plugin draws(String bus, double pMw, double qMvar) {
    return model ->
        model.addDemand(bus, model.addVariable(model.nodes(bus).get(0), 1, 1, 1, 1), pMw, qMvar);
  }

  @Test
  void aPluginsConsumptionIsLoadAndItsGenerationIsNot() {
    Network village = Examples.named("village");
    Opf study = Opf.dispatch(village, Objective.LOSSES).withoutLimits();
    OperatingPoint drawn = study.with(draws("Farm", 3, 1)).solve().point().orElseThrow();
    OperatingPoint loaded =
        Opf.dispatch(Networks.plusLoad(village, "Farm", 3, 1), Objective.LOSSES)
            .withoutLimits()
            .solve()
            .point()
            .orElseThrow();
    assertThat(drawn.loadMw()).isCloseTo(loaded.loadMw(), within(1e-9));
    assertThat(drawn.loadMarginPercent()).isCloseTo(loaded.loadMarginPercent(), within(1e-3));
    assertThat(drawn.scaled(1.1).orElseThrow().loadMw())
        .isCloseTo(1.1 * loaded.loadMw(), within(1e-9));
    assertThat(study.with(draws("Farm", -1, 0)).solve().point().orElseThrow().loadMw())
        .isCloseTo(loaded.loadMw() - 3, within(1e-9));
  }

  @Test
  void theStressedStateGrowsAPluginsConsumption() {
    Network network = resistive(1, 0.1, 1e4).add(load(1, GROUND_KV, 1)).build().toNetwork();
    Answer answer =
        Barrier.stress().solve(Opf.loadability(network).withoutLimits().with(draws("b", 3, 0)));
    assertThat(answer.loadScale() + 1).isBetween(2.5 / 1.0506, 2.5 / 1.05);
  }

  /**
   * In these a node's pivot changes sign before the nose in one order, or a branch lies close by.
   */
  @ParameterizedTest
  @ValueSource(longs = {275, 294, 806, 835, 1128, 1424, 1514, 1664, 2387, 2747})
  void theMarginDoesNotDependOnTheOrderOfPhases(long seed) {
    OperatingPoint point =
        PowerFlow.solve(UtilityFeeders.of(seed, 7).withControls(false)).point().orElseThrow();
    Network reordered = UtilityFeeders.reordered(seed, 7).withControls(false);
    double nose = 1 + point.loadMarginPercent() / 100;
    assertThat(1 + PowerFlow.solve(reordered).point().orElseThrow().loadMarginPercent() / 100)
        .isCloseTo(nose, withinPercentage(1e-3));
    assertThat(new PhaseJudge(point).reaches(0.9999 * nose)).isTrue();
    assertThat(PowerFlow.solve(PhaseAudit.restored(reordered).withLoadScale(0.999 * nose)).status())
        .isEqualTo(Status.SOLVED);
  }
}

package dev.headroom.unbalanced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import java.util.List;
import org.junit.jupiter.api.Test;

class ThreePhaseNetworkTest {
  private static final double KV = 12.47;
  private static final double GROUND_KV = KV / Math.sqrt(3);
  private static final double STIFF_OHM = 1e-6;

  private static ThreePhaseNetwork.Builder supplied() {
    return ThreePhaseNetwork.builder("test").add(Source.of("grid", "a", KV, 1, 0, STIFF_OHM));
  }

  private static PhaseLine line(String id, Terminal from, Terminal to, int conductors) {
    return PhaseLine.of(
        id, from, to, PhaseMatrix.diagonal(conductors, 3), PhaseMatrix.diagonal(conductors, 4));
  }

  private static OperatingPoint solved(ThreePhaseNetwork.Builder builder) {
    FlowResult result = PowerFlow.solve(builder.build().toNetwork());
    return result.point().orElseThrow(() -> new AssertionError(result.message()));
  }

  private static OperatingPoint.NodeVoltage node(OperatingPoint point, String bus, int label) {
    return point.nodes().stream()
        .filter(n -> n.bus().equals(bus) && n.node() == label)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void aLoadOnANeutralCollapsesWhereItsLoopSays() {
    OperatingPoint point =
        solved(
            supplied()
                .add(line("line", Terminal.of("a", 2, 0), Terminal.of("b", 2, 4), 2).withRating(50))
                .add(
                    PhaseLoad.of(
                        "load", Terminal.of("b", 2, 4), 1, Connection.WYE, GROUND_KV, 400, 0)));
    double noseMw = GROUND_KV * GROUND_KV / (2 * (6 + 10));
    assertThat(1 + point.loadMarginPercent() / 100).isCloseTo(noseMw / 0.4, withinPercentage(1e-3));
    assertThat(node(point, "b", 4).phase()).isFalse();
    assertThat(point.minVoltagePu()).isEqualTo(node(point, "b", 2).vmPu());
    double amps = 1000 * node(point, "b", 4).vmPu() * GROUND_KV / 5;
    assertThat(point.maxLoadingPercent()).isCloseTo(100 * amps / 50, withinPercentage(1e-6));
    assertThat(point.lossesMw()).isCloseTo(6 * amps * amps / 1e6, withinPercentage(1e-6));
  }

  @Test
  void theLowSideLagsByThirtyDegreesUnlessItLeads() {
    for (Connection high : Connection.values()) {
      for (Connection low : Connection.values()) {
        for (boolean leads : List.of(false, true)) {
          List<Winding> windings =
              List.of(
                  Winding.of(Terminal.of("a"), high, KV, 0.5),
                  Winding.of(Terminal.of("b"), low, 0.48, 0.5));
          OperatingPoint point =
              solved(
                  supplied()
                      .add(
                          new Transformer(
                              "t",
                              3,
                              windings,
                              500,
                              List.of(5.0),
                              Transformer.Core.IDEAL,
                              leads,
                              500)));
          assertThat(node(point, "b", 1).vmPu()).isCloseTo(1, within(1e-6));
          assertThat(node(point, "b", 1).vaDeg())
              .isCloseTo(high == low ? 0 : leads ? 30 : -30, within(1e-4));
        }
      }
    }
  }

  @Test
  void aCentreTapGivesTwoOppositePhasesRoundANeutral() {
    List<Winding> windings =
        List.of(
            Winding.of(Terminal.of("a", 1), Connection.WYE, GROUND_KV, 0.6),
            Winding.of(Terminal.of("b", 1, 3), Connection.WYE, 0.12, 1.2),
            Winding.of(Terminal.of("b", 3, 2), Connection.WYE, 0.12, 1.2));
    OperatingPoint point =
        solved(
            supplied()
                .add(
                    new Transformer(
                        "t",
                        1,
                        windings,
                        25,
                        List.of(2.0, 2.0, 1.4),
                        Transformer.Core.IDEAL,
                        false,
                        25))
                .add(Reactor.of("rod", Terminal.of("b", 3), Terminal.of("b", 0), 1, 10, 0))
                .add(
                    PhaseLoad.of(
                        "load", Terminal.of("b", 1, 2), 1, Connection.DELTA, 0.24, 20, 0)));
    assertThat(Math.abs(node(point, "b", 1).vaDeg() - node(point, "b", 2).vaDeg()))
        .isCloseTo(180, within(1e-3));
    assertThat(node(point, "b", 3).phase()).isFalse();
    // Both halves in series have 0.6% + 1.2% / 2 of resistance.
    assertThat(point.minVoltagePu()).isCloseTo(1 - 0.8 * 0.012, within(3e-4));
    assertThat(point.maxLoadingPercent()).isCloseTo(80.8, within(0.1));
  }

  @Test
  void phasesThatNothingFeedsChangeNothing() {
    ThreePhaseNetwork.Builder builder =
        supplied()
            .add(line("lateral", Terminal.of("a", 1), Terminal.of("b", 1), 1))
            .add(line("three", Terminal.of("b"), Terminal.of("c"), 3))
            .add(PhaseLoad.of("load", Terminal.of("c", 1), 1, Connection.WYE, GROUND_KV, 400, 0));
    double noseMw = GROUND_KV * GROUND_KV / (2 * (6 + 10));
    OperatingPoint point = solved(builder);
    assertThat(1 + point.loadMarginPercent() / 100).isCloseTo(noseMw / 0.4, withinPercentage(1e-3));
    assertThat(point.minVoltagePu()).isEqualTo(node(point, "c", 1).vmPu());
  }

  @Test
  void aDeltaWithNoPathToGroundStillSolves() {
    List<Winding> windings =
        List.of(
            Winding.of(Terminal.of("a"), Connection.DELTA, KV, 0),
            Winding.of(Terminal.of("b"), Connection.DELTA, 0.48, 0));
    OperatingPoint point =
        solved(
            supplied()
                .add(
                    new Transformer(
                        "t",
                        3,
                        windings,
                        500,
                        List.of(5.0),
                        new Transformer.Core(0, 0, 0),
                        false,
                        500))
                .add(PhaseLoad.of("load", Terminal.of("b"), 3, Connection.DELTA, 0.48, 500, 0)));
    assertThat(1 + point.loadMarginPercent() / 100)
        .isCloseTo(1 / (2 * 0.05), withinPercentage(1e-3));
  }

  @Test
  void aJumperAndAnAlmostIdealSwitchCarryTheLoad() {
    PhaseMatrix almostNone = PhaseMatrix.diagonal(1, 1e-13);
    OperatingPoint point =
        solved(
            supplied()
                .add(line("line", Terminal.of("a", 1), Terminal.of("b", 1), 1))
                .add(
                    PhaseLine.of(
                        "switch", Terminal.of("b", 1), Terminal.of("c", 1), almostNone, almostNone))
                .add(Reactor.of("jumper", Terminal.of("c", 1), Terminal.of("c", 2), 1, 3, 4))
                .add(
                    PhaseLoad.of(
                        "load", Terminal.of("c", 2), 1, Connection.WYE, GROUND_KV, 400, 0)));
    double noseMw = GROUND_KV * GROUND_KV / (2 * (6 + 10));
    assertThat(1 + point.loadMarginPercent() / 100).isCloseTo(noseMw / 0.4, withinPercentage(1e-3));
    assertThat(point.minVoltagePu()).isCloseTo(node(point, "c", 2).vmPu(), within(1e-12));
  }

  @Test
  void aFloatingStarPointHasAFlowButNoMargin() {
    PhaseLoad heater =
        PhaseLoad.of("heater", Terminal.of("a", 1, 2, 3, 4), 3, Connection.WYE, KV, 900, 0)
            .withResponse(VoltageResponse.of(VoltageResponse.Kind.IMPEDANCE));
    OperatingPoint point = solved(supplied().add(heater));
    assertThat(point.loadMw()).isCloseTo(0.9, within(1e-6));
    assertThat(point.network().warnings())
        .singleElement()
        .asString()
        .contains("heater", "margin does not hold");
    assertThat(point.network().unmodelled()).hasSize(1);
  }

  @Test
  void anInverterKeepsWithinItsKvaAtAnyScale() {
    Network network =
        supplied()
            .add(
                PhaseGenerator.of("solar", Terminal.of("a"), 3, Connection.WYE, KV, 300, 0)
                    .withInverter(500))
            .build()
            .toNetwork();
    assertThat(network.generators().get(1).capability().maxQMvar()).isCloseTo(0.4, within(1e-12));
    Generator doubled = network.withGenerationScale(2).generators().get(1);
    assertThat(doubled.pMw()).isEqualTo(0.5);
    assertThat(doubled.capability().maxQMvar()).isZero();
  }

  @Test
  void theControlWithTheLeastDelayActsFirst() {
    for (double bankDelay : new double[] {5, 50}) {
      Winding input = Winding.of(Terminal.of("b"), Connection.WYE, KV, 0.01);
      Winding output = Winding.of(Terminal.of("c"), Connection.WYE, KV, 0.01);
      CapacitorControl.Sensor sensor =
          new CapacitorControl.Sensor("t", 2, CapacitorControl.Quantity.VOLTAGE, 1, 1);
      OperatingPoint point =
          solved(
              supplied()
                  .add(line("line", Terminal.of("a"), Terminal.of("b"), 3))
                  .add(Transformer.of("t", 3, input, output, 5000, 0.1))
                  .add(PhaseLoad.of("load", Terminal.of("c"), 3, Connection.DELTA, KV, 800, 800))
                  .add(
                      Capacitor.of("bank", Terminal.of("c"), 3, Connection.WYE, KV, 1200)
                          .withClosedSteps(0))
                  .add(Regulator.of("t", 2, 60, 120, 3))
                  .add(
                      new CapacitorControl(
                          "bank",
                          sensor,
                          7000,
                          7500,
                          0,
                          9000,
                          new CapacitorControl.Timing(bankDelay, bankDelay, 0))));
      assertThat(point.controls().get(1).closed()).isEqualTo(bankDelay == 5);
      assertThat(point.controls().get(0).tap() == 0).isEqualTo(bankDelay == 5);
      assertThat(node(point, "c", 1).vmPu()).isCloseTo(1, within(1.5 / 120));
    }
  }

  @Test
  void theManualsExampleIsRegulated() {
    Terminal farm = Terminal.of("farm", 1);
    Network network =
        ThreePhaseNetwork.builder("lane")
            .add(Source.of("grid", "substation", 12.47, 1.03, 0.1, 0.8))
            .add(
                PhaseLine.of(
                        "trunk",
                        Terminal.of("substation"),
                        Terminal.of("pole"),
                        PhaseMatrix.sequence(3, 2.4, 4.9),
                        PhaseMatrix.sequence(3, 3.6, 11))
                    .withRating(340))
            .add(
                Transformer.of(
                    "regulator",
                    1,
                    Winding.of(Terminal.of("pole", 1), Connection.WYE, 7.2, 0.01),
                    Winding.of(farm, Connection.WYE, 7.2, 0.01),
                    1000,
                    0.1))
            .add(Regulator.of("regulator", 2, 60, 122, 2))
            .add(PhaseLoad.of("pumps", farm, 1, Connection.WYE, 7.2, 600, 250))
            .add(PhaseGenerator.of("solar", farm, 1, Connection.WYE, 7.2, 80, 0).withInverter(150))
            .build()
            .toNetwork();
    OperatingPoint point = PowerFlow.solve(network).point().orElseThrow();
    assertThat(120 * node(point, "farm", 1).vmPu()).isBetween(121.0, 123.0);
    assertThat(point.controls().get(0).tap()).isPositive();
  }

  @Test
  void faultsNameTheirDevice() {
    PhaseLine line = line("x", Terminal.of("a"), Terminal.of("b"), 3);
    assertThatThrownBy(() -> solved(supplied().add(line).add(line)))
        .hasMessage("x: the id is used twice");
    assertThatThrownBy(() -> solved(ThreePhaseNetwork.builder("test").add(line)))
        .hasMessage("test: there is no source");
    assertThatThrownBy(() -> solved(supplied().add(line).add(Regulator.of("x", 2, 60, 120, 2))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("no such transformer");
    assertThatThrownBy(() -> line.withCharging(PhaseMatrix.diagonal(2, 1)))
        .hasMessage("x: its matrices differ in size");
  }
}

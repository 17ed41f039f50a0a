package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Network;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.testing.FiniteDifferences;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PhasePropertiesTest {
  private static OperatingPoint flow(Network network) {
    FlowResult result = PowerFlow.solve(network);
    return result.point().orElseThrow(() -> new AssertionError(result.message()));
  }

  private static Answer solved(Barrier barrier, Opf opf) {
    Answer answer = barrier.solve(opf);
    assertThat(answer.point()).as(answer.message()).isPresent();
    return answer;
  }

  private static double leastLosses(Network network) {
    return solved(Barrier.none(), Opf.dispatch(network, Objective.LOSSES).withoutLimits())
        .objective();
  }

  @Property(tries = 25, seed = "1611")
  void aBalancedNetworkHasTheVoltagesAndTheIndexOfItsTwin(
      @ForAll long seed, @ForAll boolean coupled) {
    PhaseFeeders.Twins twins = PhaseFeeders.twins(seed, 10, coupled ? 3 : 1);
    OperatingPoint three = flow(twins.byPhase());
    OperatingPoint one = flow(twins.balanced());
    for (OperatingPoint.NodeVoltage node : three.nodes()) {
      double expected = one.buses().get(twins.balanced().busIndex(node.bus())).vmPu();
      assertThat(node.vmPu()).isCloseTo(expected, within(1e-8));
    }
    assertThat(three.unbalancePercent(1)).isCloseTo(0, within(1e-6));
    assertThat(Stability.of(three).vsia()).isCloseTo(Stability.of(one).vsia(), within(1e-8));
    // With a larger impedance through the earth, the phases part before the balanced nose.
    assertThat(three.loadMarginPercent() / one.loadMarginPercent())
        .isBetween(coupled ? 0.8 : 1 - 1e-5, 1 + 1e-5);
  }

  @Property(tries = 15, seed = "1612")
  void aBalancedNetworkHasTheOptimumOfItsTwin(@ForAll long seed) {
    PhaseFeeders.Twins twins = PhaseFeeders.twins(seed, 8, 1);
    assertThat(leastLosses(twins.byPhase()))
        .isCloseTo(leastLosses(twins.balanced()), withinPercentage(1e-3));
    // The loadability of a network by phase is that of its set-points.
    Network held =
        twins
            .balanced()
            .withGenerators(
                twins.balanced().generators().stream()
                    .map(
                        unit ->
                            unit.id().equals("grid")
                                ? unit
                                : unit.withBounds(unit.pMw(), unit.pMw(), 0, 0))
                    .toList());
    for (Barrier barrier : List.of(Barrier.vsia().withWeight(0.05), Barrier.vsia())) {
      Answer three = solved(barrier, Opf.loadability(twins.byPhase()).withoutLimits());
      Answer one = solved(barrier, Opf.loadability(held).withoutLimits());
      // A search stops anywhere in a window of margins.
      double percent = barrier.minMarginPercent() > 0 ? 0.06 : 1e-3;
      assertThat(three.loadScale()).isCloseTo(one.loadScale(), withinPercentage(percent));
    }
  }

  @Property(tries = 20, seed = "1613")
  void relabellingThePhasesChangesNothing(@ForAll long seed, @ForAll boolean twice) {
    int turn = twice ? 2 : 1;
    Network network = PhaseFeeders.unbalanced(seed, 8, 0);
    Network turned = PhaseFeeders.unbalanced(seed, 8, turn);
    OperatingPoint before = flow(network);
    OperatingPoint after = flow(turned);
    Map<String, Double> voltages = new HashMap<>();
    after.nodes().forEach(node -> voltages.put(node.bus() + "." + node.node(), node.vmPu()));
    for (OperatingPoint.NodeVoltage node : before.nodes()) {
      assertThat(voltages.get(node.bus() + "." + ((node.node() - 1 + turn) % 3 + 1)))
          .isCloseTo(node.vmPu(), within(1e-7));
    }
    assertThat(after.loadMarginPercent())
        .isCloseTo(before.loadMarginPercent(), withinPercentage(1e-3));
    assertThat(Stability.of(after).vsia()).isCloseTo(Stability.of(before).vsia(), within(1e-7));
    assertThat(leastLosses(turned)).isCloseTo(leastLosses(network), withinPercentage(1e-3));
  }

  @Property(tries = 20, seed = "1614")
  void aFlowHasTheJudgesVoltagesAndMargin(@ForAll long seed) {
    assertJudged(flow(PhaseFeeders.unbalanced(seed, 7, 0)));
  }

  @Property(tries = 25, seed = "1615")
  void everyAnswerKeepsItsMarginBeforeTheJudge(@ForAll long seed, @ForAll boolean limits) {
    Opf opf = Opf.loadability(PhaseFeeders.unbalanced(seed, 7, 0).withVoltageLimits(0, 9));
    Answer answer = solved(Barrier.vsia(), limits ? opf : opf.withoutLimits());
    assertThat(assertJudged(answer.point().orElseThrow())).isGreaterThan(5 - 1e-3);
  }

  @Property(tries = 10, seed = "1617")
  void aDispatchKeepsItsMarginBeforeTheJudge(@ForAll long seed) {
    Network network = PhaseFeeders.unbalanced(seed, 7, 0);
    Network stressed = network.withLoadScale((1 + flow(network).loadMarginPercent() / 100) / 1.06);
    Answer answer =
        solved(Barrier.vsia(), Opf.dispatch(stressed, Objective.LOSSES).withoutLimits());
    assertThat(assertJudged(answer.point().orElseThrow())).isGreaterThan(5 - 1e-3);
  }

  @Property(tries = 15, seed = "1616")
  void derivativesAgreeWithFiniteDifferences(@ForAll long seed) {
    Network network = PhaseFeeders.unbalanced(seed, 5, 0);
    assertThat(FiniteDifferences.error(network, seed, Barrier.penalty(Barrier.Kind.VSIA, 3)))
        .isLessThan(1e-5);
  }

  /** Returns the judge's margin. */
  private static double assertJudged(OperatingPoint point) {
    PhaseJudge judge = new PhaseJudge(point);
    Map<List<Integer>, Double> voltages = judge.voltagesPu();
    for (OperatingPoint.NodeVoltage node : point.nodes()) {
      double expected = voltages.get(List.of(point.network().busIndex(node.bus()), node.node()));
      assertThat(node.vmPu()).isCloseTo(expected, within(1e-6));
    }
    double margin = judge.loadMarginPercent();
    assertThat(100 + point.loadMarginPercent()).isCloseTo(100 + margin, withinPercentage(1e-3));
    return margin;
  }
}

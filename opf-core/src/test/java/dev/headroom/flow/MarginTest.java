package dev.headroom.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.VoltageDependence;
import dev.headroom.testing.Judge;
import dev.headroom.testing.RandomNetworks;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The one load margin, against closed forms on a 10 kV line of pure reactance 0.1 p.u. */
class MarginTest {
  private static Network.Builder line() {
    return Network.builder("net")
        .add(Bus.of("a", 10))
        .add(Bus.of("b", 10))
        .add(Generator.source("s", "a", 1))
        .add(Line.of("ab", "a", "b", 0, 10));
  }

  private static Network supported(double loadMw, double vmPu, double minQ, double maxQ) {
    Generator holder =
        Generator.of("g", "b", 0, 0)
            .withBounds(0, 0, minQ, maxQ)
            .withSetPoints(Generator.Control.VOLTAGE, 0, 0, vmPu);
    return line().add(Load.of("d", "b", loadMw, 0)).add(holder).build();
  }

  private static OperatingPoint solve(Network network) {
    return PowerFlow.solve(network).point().orElseThrow();
  }

  private static double nose(OperatingPoint point) {
    return 1 + point.loadMarginPercent() / 100;
  }

  /** The most MW beside a constant injection of reactive power. */
  private static double noseWith(double qMvar) {
    return Math.sqrt(25 + 10 * qMvar);
  }

  /** The MW at which holding 1 p.u. takes this reactive power. */
  private static double loadAt(double qMvar) {
    return Math.sqrt(100 - (10 - qMvar) * (10 - qMvar));
  }

  @Test
  void aGeneratorRunsOutOnTheWay() {
    OperatingPoint point = solve(supported(1, 1, -2, 2));
    assertThat(nose(point)).isCloseTo(noseWith(2), within(1e-7));
    assertThat(point.reactiveEvents()).hasSize(1);
    ReactiveEvent event = point.reactiveEvents().get(0);
    assertThat(event.generator()).isEqualTo("g");
    assertThat(event.kind()).isEqualTo(ReactiveEvent.Kind.UPPER_BOUND);
    assertThat(event.loadFactor()).isCloseTo(loadAt(2), within(1e-5));
    assertThat(point.marginWarnings()).isEmpty();
    assertThat(point.scaled(6.5).orElseThrow().generators().get(1).qMvar())
        .isCloseTo(2, within(1e-9));
  }

  @Test
  void collapseComesAtTheMomentOfABound() {
    OperatingPoint point = solve(supported(1, 1, -8, 8));
    assertThat(nose(point)).isCloseTo(loadAt(8), within(1e-6)).isLessThan(noseWith(8) - 0.4);
    assertThat(point.marginWarnings()).singleElement().asString().contains("sudden", "generator g");
  }

  /**
   * Behind 8 + j6 Ω, holding 1 p.u. carries at most 2 MW, and takes 6 Mvar there. A generator that
   * runs out earlier lets the voltage fall, and the load goes on to 2.6 MW. One that runs out
   * within rounding of the fold cannot be relied on to do so.
   */
  @Test
  void aBoundSavesNoPathAtItsFold() {
    List<Line> resistive = List.of(Line.of("ab", "a", "b", 8, 6));
    double mw = nose(solve(supported(1, 1, -1, 5.9).withLines(resistive)));
    assertThat(1 - 2 * (0.08 * mw - 0.06 * 5.9)).isCloseTo(0.2 * Math.hypot(mw, 5.9), within(1e-7));
    for (double maxQ : new double[] {5.995, 5.999, 6.001}) {
      assertThat(nose(solve(supported(1.99999, 1, -1, maxQ).withLines(resistive))) * 1.99999)
          .isCloseTo(2, within(1e-5));
    }
  }

  /**
   * Holding 0.6 p.u. at 3.9 MW takes −0.96 Mvar, and could go on to 5.8 MW. But a load that grows
   * from nothing finds the generator at its lower bound, with the voltage higher and the nose near.
   */
  @Test
  void ofTwoStableStatesTheWeakerGivesTheMargin() {
    OperatingPoint point = solve(supported(3.9, 0.6, -0.97, 2));
    assertThat(point.generators().get(1).qMvar()).isCloseTo(-0.96, within(1e-3));
    assertThat(3.9 * nose(point)).isCloseTo(noseWith(-0.97), within(1e-6));
    assertThat(point.marginNotices())
        .extracting(Notice::code)
        .containsExactly("margin-depends-on-path");

    OperatingPoint beyond = solve(supported(4.5, 0.6, -0.97, 2));
    assertThat(4.5 * nose(beyond)).isCloseTo(noseWith(-0.97), within(1e-6));
    assertThat(beyond.marginNotices())
        .extracting(Notice::code)
        .containsExactly("negative-margin", "margin-depends-on-path");
  }

  @Test
  void aGeneratorLeavesItsBound() {
    OperatingPoint point = solve(supported(1, 0.9, -0.5, 1));
    assertThat(point.reactiveEvents())
        .extracting(ReactiveEvent::kind)
        .containsExactly(
            ReactiveEvent.Kind.LOWER_BOUND,
            ReactiveEvent.Kind.RELEASED,
            ReactiveEvent.Kind.UPPER_BOUND);
    assertThat(nose(point)).isCloseTo(noseWith(1), within(1e-7));
  }

  @Test
  void reactiveLoadAtAHeldVoltageMeetsTheBoundToo() {
    Network network = supported(0, 1, -2, 2).withLoads(List.of(Load.of("d", "b", 0, 1)));
    assertThat(nose(solve(network))).isCloseTo(2 + 2.5, within(1e-6));
  }

  @Test
  void eachChoiceOfReactiveLimitsHasItsPowerFlow() {
    Network network = supported(6.5, 1, -2, 2);
    assertThat(solve(network).minVoltagePu()).isCloseTo(1, within(1e-12));
    FlowResult always = PowerFlow.solve(network.withReactiveLimits(ReactiveLimits.ALWAYS));
    assertThat(always.point().get().minVoltagePu()).isLessThan(0.95);
    assertThat(always.warnings()).singleElement().asString().contains("at a reactive bound");
    assertThat(nose(always.point().get())).isCloseTo(nose(solve(network)), within(1e-8));
    OperatingPoint never = solve(network.withReactiveLimits(ReactiveLimits.NEVER));
    assertThat(6.5 * nose(never)).isCloseTo(10, within(1e-6));
    assertThat(never.marginWarnings()).singleElement().asString().contains("does not hold");
  }

  @Test
  void theMarginIsNegativeWhereOnlyAnExceededBoundHoldsTheVoltage() {
    OperatingPoint point = solve(supported(8, 1, -2, 2));
    assertThat(8 * nose(point)).isCloseTo(noseWith(2), within(1e-6));
    assertThat(point.marginWarnings().get(0)).contains("negative", "bounds are exceeded at bus b");
    assertThat(point.scaled(1)).isEmpty();
    assertThat(point.scaled(0.8)).isPresent();
    assertThat(PowerFlow.solve(supported(20, 1, -2, 2)).servableFraction())
        .isCloseTo(noseWith(2) / 20, within(1e-8));
  }

  @Test
  void anImpedanceCountsAsConstantPowerInTheMargin() {
    Network network =
        line()
            .add(Load.of("d", "b", 10, 0))
            .loadDependence("d", VoltageDependence.IMPEDANCE)
            .build();
    OperatingPoint point = solve(network);
    assertThat(point.minVoltagePu()).isCloseTo(Math.sqrt(0.5), within(1e-12));
    assertThat(point.loads().get(0).pMw()).isCloseTo(5, within(1e-10));
    assertThat(point.loadMw()).isCloseTo(5, within(1e-10));
    assertThat(point.loadMarginPercent()).isCloseTo(-50, within(1e-6));
    assertThat(point.marginWarnings().get(0)).contains("draw less at low voltage");
  }

  @Test
  void aControllableLoadGrowsWithTheRest() {
    Network network =
        line()
            .add(Generator.of("heat", "b", -2, 0).withBounds(-3, 0, 0, 0))
            .consumer("heat")
            .add(Generator.of("battery", "b", -1, 0))
            .build();
    OperatingPoint point = solve(network);
    assertThat(point.loadMw()).isEqualTo(2);
    assertThat(nose(point)).isCloseTo(2, within(1e-8));
    assertThat(nose(solve(network.withLoadScale(0.5)))).isCloseTo(4, within(1e-8));
    assertThat(point.scaled(1.5).orElseThrow().generators().get(1).pMw()).isEqualTo(-3);
  }

  @Test
  void warnsThatANegativeLoadGrowsToo() {
    OperatingPoint point =
        solve(line().add(Load.of("d", "b", 2, 0)).add(Load.of("roof", "b", -1, 0)).build());
    assertThat(nose(point)).isCloseTo(5, within(1e-7));
    assertThat(point.marginWarnings())
        .singleElement()
        .asString()
        .contains("Negative loads of 1 MW");
  }

  @Test
  void loadsGrowAtTheirOwnRates() {
    Network network = line().add(Load.of("d", "b", 1, 0)).build();
    OperatingPoint point =
        PowerFlow.solveWithRates(network, Map.of("b", 0.5)).point().orElseThrow();
    assertThat(point.loadMarginPercent()).isCloseTo(800, within(1e-6));
    OperatingPoint further = point.scaled(3).orElseThrow();
    assertThat(further.loadMw()).isEqualTo(2);
    assertThat(3 * nose(further)).isCloseTo(9, within(1e-7));
  }

  /** On both branches P = 10 V √(1 − V²). */
  @Test
  void tracesTheLowerBranchOfATreeAndOfALoop() {
    Network tree = line().add(Load.of("d", "b", 1, 0)).build();
    Network loop =
        tree.withLines(List.of(Line.of("one", "a", "b", 0, 15), Line.of("two", "a", "b", 0, 30)));
    for (Network network : List.of(tree, loop)) {
      List<OperatingPoint.Beyond> branch = solve(network).lowerBranch(10);
      assertThat(branch).hasSize(10);
      for (OperatingPoint.Beyond each : branch) {
        double vm = each.point().minVoltagePu();
        assertThat(vm).isLessThan(Math.sqrt(0.5));
        assertThat(each.point().stable()).isFalse();
        assertThat(each.loadFactor()).isCloseTo(10 * vm * Math.sqrt(1 - vm * vm), within(1e-7));
      }
    }
  }

  @Test
  void aCollapseNamesTheWeakestBusAndALoadThatDwarfsTheRest() {
    Network network = line().add(Load.of("d", "b", 800, 0)).add(Load.of("e", "a", 1, 0)).build();
    assertThat(PowerFlow.solve(network).message())
        .contains("weakest bus is b at 0.71 p.u.", "bus b dwarfs the rest, with 800 of the 801 MW");
  }

  @Property(tries = 300, seed = "12")
  void theJudgeFindsTheSameVoltagesAndMargin(
      @ForAll long seed, @ForAll boolean looped, @ForAll boolean always) {
    Network network =
        (looped ? RandomNetworks.looped(seed, 15) : RandomNetworks.controlled(seed, 15))
            .withReactiveLimits(always ? ReactiveLimits.ALWAYS : ReactiveLimits.MARGIN);
    Judge judge = Judge.of(network);
    Optional<OperatingPoint> point = PowerFlow.solve(network).point();
    Optional<double[]> voltages = judge.voltagesPu();
    assertThat(point.isPresent()).isEqualTo(voltages.isPresent());
    if (point.isPresent()) {
      assertThat(
              point.get().buses().stream().mapToDouble(OperatingPoint.BusVoltage::vmPu).toArray())
          .containsExactly(voltages.get(), within(1e-6));
      assertThat(Math.min(5000, point.get().loadMarginPercent()))
          .isCloseTo(judge.loadMarginPercent(5000), within(0.01));
    }
  }
}

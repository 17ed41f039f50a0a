package dev.headroom.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.opf.Goal;
import dev.headroom.internal.opf.LeastCost;
import dev.headroom.internal.opf.LeastLosses;
import dev.headroom.internal.opf.LeastShedding;
import dev.headroom.internal.opf.LoadRange;
import dev.headroom.internal.opf.MostLoad;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.testing.FiniteDifferences;
import dev.headroom.testing.Judge;
import dev.headroom.testing.Networks;
import dev.headroom.testing.RandomNetworks;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class OpfPropertiesTest {
  private static OpfResult cheapest(Network network) {
    return Opf.dispatch(network, Objective.COST).solve();
  }

  @Provide
  Arbitrary<Goal> goals() {
    return Arbitraries.of(
        new MostLoad(LoadRange.TOGETHER),
        new MostLoad(LoadRange.EACH_UP),
        new LeastCost(),
        new LeastLosses(),
        new LeastShedding());
  }

  @Property(tries = 200, seed = "2")
  void derivativesAgreeWithFiniteDifferences(
      @ForAll long seed, @ForAll("goals") Goal goal, @ForAll boolean elastic) {
    Network looped = RandomNetworks.looped(seed, 25);
    Network network =
        looped.withLines(looped.lines().stream().map(OpfPropertiesTest::withAngleLimits).toList());
    assertThat(
            FiniteDifferences.error(
                network, goal, elastic, seed, model -> model.stressed(1.05, 1.02)))
        .isLessThan(1e-5);
  }

  private static Line withAngleLimits(Line line) {
    return line.withLimits(
        new Line.Limits(line.limits().ratingMva(), line.limits().onCurrent(), -50, 50));
  }

  @Property(tries = 100, seed = "5")
  void anIndependentPowerFlowConfirmsAnOptimumWithLoops(
      @ForAll long seed, @ForAll Objective objective) {
    OpfResult result = Opf.dispatch(RandomNetworks.looped(seed, 15), objective).solve();
    assertThat(result.status()).isNotEqualTo(Status.FAILED);
    Assume.that(result.point().map(OperatingPoint::stable).orElse(false));
    OperatingPoint point = result.point().get();
    assertThat(Limit.brokenAt(point)).isEmpty();
    assertThat(point.buses().stream().mapToDouble(OperatingPoint.BusVoltage::vmPu).toArray())
        .containsExactly(Judge.of(point.network()).voltagesPu().orElseThrow(), within(1e-6));
  }

  @Property(tries = 60, seed = "6")
  void withNothingToDispatchTheMostLoadIsTheIndependentNose(@ForAll long seed) {
    Network network = RandomNetworks.loopedLoadsOnly(seed, 15);
    double nose = 1 + Judge.of(network).loadMarginPercent() / 100;
    Assume.that(Double.isFinite(nose));
    assertThat(Opf.loadability(network).withoutLimits().solve().loadScale())
        .isCloseTo(nose, withinPercentage(1e-3));
  }

  /** The optimum is where the solve starts, so a warm start that is ignored takes longer. */
  @Property(tries = 60, seed = "7")
  void aWarmStartAtTheOptimumHasLessToDo(@ForAll long seed) {
    Opf opf = Opf.dispatch(RandomNetworks.looped(seed, 30), Objective.COST);
    Session session = new Session();
    OpfResult cold = session.solve(opf);
    Assume.that(session.isWarm() && cold.iterations() > 4);
    int warm = session.solve(opf).iterations();
    assertThat(warm).isLessThan(cold.iterations());
    // Another step between the two does not take that start away.
    session.solve(Opf.dispatch(opf.network().withLoadScale(0.5), Objective.COST));
    assertThat(session.solve(opf).iterations()).isLessThanOrEqualTo(warm + 1);
    session.forget();
    assertThat(session.solve(opf).iterations()).isEqualTo(cold.iterations());
  }

  /**
   * Where a limit starts to bind the cost has a kink, and the price lies between its two slopes.
   */
  @Property(tries = 200, seed = "3")
  void aPriceIsTheCostOfALittleMoreLoad(@ForAll long seed) {
    Network network = RandomNetworks.mixed(seed, 30);
    OpfResult base = cheapest(network);
    Assume.that(base.provenGlobal());
    int bus = Math.floorMod(seed, network.buses().size());
    double extra = 1e-3 * base.point().get().loadMw();
    String id = network.buses().get(bus).id();
    OpfResult more = cheapest(Networks.plusLoad(network, id, extra, 0));
    OpfResult less = cheapest(Networks.plusLoad(network, id, -extra, 0));
    Assume.that(more.status().isAnswer() && less.status().isAnswer());
    double above = (more.objective() - base.objective()) / extra;
    double below = (base.objective() - less.objective()) / extra;
    assertThat(base.price(bus)).isBetween(below - 0.005, above + 0.005);
    if (more.bindingLimits().size() == less.bindingLimits().size()) {
      assertThat(base.price(bus))
          .isCloseTo((above + below) / 2, within(1e-3 * Math.max(40, above)));
    }
  }

  @Property(tries = 100, seed = "4")
  void aWarmStartFindsTheSameOptimum(@ForAll long seed) {
    Network network = RandomNetworks.mixed(seed, 30);
    Session session = new Session();
    session.solve(Opf.dispatch(RandomNetworks.mixed(seed + 1, 30), Objective.COST));
    for (double scale : new double[] {1, 0.97, 0.5}) {
      OpfResult cold = cheapest(network.withLoadScale(scale));
      OpfResult warm = session.solve(Opf.dispatch(network.withLoadScale(scale), Objective.COST));
      assertThat(warm.status()).isEqualTo(cold.status());
      if (cold.unique()) {
        assertThat(warm.point().get().minVoltagePu())
            .isCloseTo(cold.point().get().minVoltagePu(), within(1e-5));
      }
      if (cold.provenGlobal()) {
        assertThat(warm.objective())
            .isCloseTo(cold.objective(), within(1e-6 * 40 * cold.point().get().loadMw()));
      }
    }
  }
}

package dev.headroom.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.internal.opf.Goal;
import dev.headroom.internal.opf.LeastCost;
import dev.headroom.internal.opf.LeastLosses;
import dev.headroom.internal.opf.LeastShedding;
import dev.headroom.internal.opf.LoadRange;
import dev.headroom.internal.opf.MostLoad;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.testing.FiniteDifferences;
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
    Network network =
        Networks.withLines(
            RandomNetworks.mixed(seed, 25),
            line ->
                line.withLimits(
                    new Line.Limits(
                        line.limits().ratingMva(), line.limits().onCurrent(), -50, 50)));
    assertThat(FiniteDifferences.error(network, goal, elastic, seed)).isLessThan(1e-5);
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
      if (cold.provenGlobal()) {
        assertThat(warm.objective())
            .isCloseTo(cold.objective(), within(1e-6 * 40 * cold.point().get().loadMw()));
      }
    }
  }
}

package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.network.Network;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Hosting.Addition;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.testing.Networks;
import dev.headroom.testing.RandomNetworks;
import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A hosting capacity can be connected, and a little more cannot. */
class FeasibilityPropertiesTest {
  @Property(tries = 200, seed = "32")
  void withLoadsOnlyAHostingCapacityIsFeasibleAndOnePercentMoreIsNot(
      @ForAll long seed, @ForAll Addition addition) {
    Network network = RandomNetworks.loadsOnly(seed, 30);
    Assume.that(Audit.violation(PowerFlow.solve(network).point().get()) <= 0);
    String bus = someBus(network, seed);
    double mw = capacity(network, addition, bus, Barrier.vsia());
    assertThat(flows(network, bus, mw)).isTrue();
    assertThat(flows(network, bus, 1.01 * mw)).isFalse();
  }

  /** Whether an addition meets the limits, and has a power flow when it is 5% larger. */
  private static boolean flows(Network network, String bus, double mw) {
    return PowerFlow.solve(plus(network, bus, 1.05 * mw)).status().isAnswer()
        && Audit.violation(PowerFlow.solve(plus(network, bus, mw)).point().get()) < 1e-7;
  }

  @Property(tries = 150, seed = "33")
  void withGeneratorsAHostingCapacityHasADispatchAndOnePercentMoreHasNone(@ForAll long seed) {
    Network network = RandomNetworks.mixed(seed, 30);
    Assume.that(Opf.dispatch(network, Objective.LOSSES).solve().status().isAnswer());
    String bus = someBus(network, seed);
    double mw = capacity(network, Addition.LOAD, bus, Barrier.none());
    assertThat(Opf.dispatch(plus(network, bus, 0.9999 * mw), Objective.LOSSES).solve().status())
        .isEqualTo(Status.OPTIMAL);
    assertThat(Opf.dispatch(plus(network, bus, 1.01 * mw), Objective.LOSSES).solve().status())
        .isIn(Status.INFEASIBLE, Status.COLLAPSED);
  }

  @Property(tries = 30, seed = "34")
  void hostingIsTheSameOnAnyNumberOfThreadsAndBusByBus(
      @ForAll long seed, @ForAll Addition addition) {
    Network network = RandomNetworks.mixed(seed, 20);
    Assume.that(Opf.dispatch(network, Objective.LOSSES).solve().status().isAnswer());
    Hosting hosting = Hosting.of(network, addition);
    List<Capacity> all = hosting.solve(1, done -> {});
    assertThat(hosting.solve(3, done -> {})).isEqualTo(all);
    for (Capacity each : all.subList(1, all.size())) {
      double alone = hosting.withBuses(List.of(each.bus())).solve().get(0).capacityMw();
      assertThat(each.capacityMw() / alone).isCloseTo(1, within(1e-6));
    }
  }

  private static String someBus(Network network, long seed) {
    return network.buses().get(1 + Math.floorMod(seed, network.lines().size())).id();
  }

  /** The capacity at a power factor of 0.8, negative for generation. */
  private static double capacity(Network network, Addition addition, String bus, Barrier barrier) {
    Hosting hosting = Hosting.of(network, addition).withPowerFactor(0.8).withBarrier(barrier);
    Capacity capacity = hosting.withBuses(List.of(bus)).solve().get(0);
    assertThat(capacity.status()).as(capacity.toString()).isEqualTo(Status.OPTIMAL);
    return addition == Addition.LOAD ? capacity.capacityMw() : -capacity.capacityMw();
  }

  private static Network plus(Network network, String bus, double mw) {
    return Networks.plusLoad(network, bus, mw, 0.75 * mw);
  }
}

package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.network.Bus;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Bottleneck.Cause;
import dev.headroom.stability.Hosting.Addition;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.stability.Hosting.Step;
import dev.headroom.testing.Judge;
import dev.headroom.testing.Networks;
import dev.headroom.testing.RandomNetworks;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Capacities on random networks with controls and loops, before the independent judge. */
class HostingPropertiesTest {
  private static final double POWER_FACTOR = 0.8;
  private static final double CHANGE_PERCENT = 6;

  /** More comes only through next to no impedance, which the judge takes for none. */
  private static final double MOST_MW = 1e5;

  private static Network network(long seed, boolean looped, int mostBuses) {
    Network network =
        (looped
                ? RandomNetworks.looped(seed, mostBuses)
                : RandomNetworks.controlled(seed, mostBuses))
            .withReactiveLimits(ReactiveLimits.ALWAYS);
    Assume.that(PowerFlow.solve(network).status().isAnswer());
    return network;
  }

  private static String someBus(Network network, long seed) {
    return network.buses().get(1 + Math.floorMod(seed, network.buses().size() - 1)).id();
  }

  private static Judge with(Network network, String bus, double mw) {
    return Judge.of(Networks.plusLoad(network, bus, mw, 0.75 * mw)).growing("extra"::equals);
  }

  @Property(tries = 120, seed = "41")
  void noVoltageLimitIsCrossedOnTheWayAndTheNamedOneIsJustBeyond(
      @ForAll long seed, @ForAll boolean looped, @ForAll Addition addition) {
    Network network = network(seed, looped, 14);
    String bus = someBus(network, seed);
    Capacity found =
        Hosting.of(network, addition)
            .withPowerFactor(POWER_FACTOR)
            .withMaxVoltageChange(CHANGE_PERCENT)
            .withGeneratorsHeld()
            .withBuses(List.of(bus))
            .solve()
            .get(0);
    assertThat(found.status()).as(found.toString()).isEqualTo(Status.OPTIMAL);
    Assume.that(found.capacityMw() < MOST_MW);
    double[] base = Judge.of(network).voltagesPu().orElseThrow();
    double mw = addition == Addition.LOAD ? found.capacityMw() : -found.capacityMw();
    for (double share : new double[] {0.25, 0.5, 0.75, 1}) {
      assertThat(excess(network, base, with(network, bus, share * mw))).isLessThan(1e-6);
    }
    Cause cause = found.bottleneck().cause();
    if (mw != 0 && (cause == Cause.VOLTAGE || cause == Cause.VOLTAGE_CHANGE)) {
      assertThat(excess(network, base, with(network, bus, 1.001 * mw)))
          .as(found.toString())
          .isPositive();
    }
  }

  /** How far a voltage has moved too much, or gone beyond both its limit and its base value. */
  private static double excess(Network network, double[] base, Judge judge) {
    double[] vm = judge.voltagesPu().orElseThrow();
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < vm.length; k++) {
      Bus bus = network.buses().get(k);
      most = Math.max(most, vm[k] - Math.max(bus.maxVmPu(), base[k]));
      most = Math.max(most, Math.min(bus.minVmPu(), base[k]) - vm[k]);
      most = Math.max(most, Math.abs(vm[k] - base[k]) - CHANGE_PERCENT / 100);
    }
    return most;
  }

  @Property(tries = 80, seed = "42")
  void theMarginOfALoadIsTheJudges(@ForAll long seed, @ForAll boolean looped) {
    Network network = network(seed, looped, 14);
    String bus = someBus(network, seed);
    Capacity found =
        Hosting.of(network, Addition.LOAD)
            .withPowerFactor(POWER_FACTOR)
            .withOptions(Opf::withoutLimits)
            .withGeneratorsHeld()
            .withBuses(List.of(bus))
            .solve()
            .get(0);
    assertThat(found.status()).as(found.toString()).isEqualTo(Status.OPTIMAL);
    Assume.that(found.capacityMw() > 0 && found.capacityMw() < MOST_MW);
    assertThat(with(network, bus, found.capacityMw()).loadMarginPercent())
        .isGreaterThanOrEqualTo(5)
        .isCloseTo(found.loadMarginPercent(), within(1e-3 * found.loadMarginPercent()));
  }

  @Property(tries = 20, seed = "43")
  void aCapacityIsTheSameAloneAndNeverBelowTheHeldOne(
      @ForAll long seed, @ForAll boolean looped, @ForAll Addition addition) {
    Hosting hosting = Hosting.of(network(seed, looped, 8), addition);
    List<Capacity> held = hosting.withGeneratorsHeld().solve();
    List<Capacity> all = hosting.solve(3, done -> {});
    for (int k = 0; k < all.size(); k++) {
      double mw = all.get(k).capacityMw();
      assertThat(mw).isGreaterThanOrEqualTo(held.get(k).capacityMw());
      Capacity alone = hosting.withBuses(List.of(all.get(k).bus())).solve(1, done -> {}).get(0);
      assertThat(alone.capacityMw()).isBetween(mw * (1 - 1e-6), mw * (1 + 1e-6));
    }
  }

  @Property(tries = 25, seed = "44")
  void aProfileGivesTheLeastOfSingleRuns(
      @ForAll long seed, @ForAll boolean looped, @ForAll Addition addition) {
    Network network = network(seed, looped, 10);
    SplittableRandom random = new SplittableRandom(seed);
    List<Step> steps = new ArrayList<>();
    List<List<Capacity>> singles = new ArrayList<>();
    for (int k = 0; k < 6; k++) {
      Network at =
          network.withLoadScale(random.nextDouble()).withGenerationScale(random.nextDouble());
      Assume.that(PowerFlow.solve(at).status().isAnswer());
      steps.add(new Step(Integer.toString(k), at));
      singles.add(Hosting.of(at, addition).withGeneratorsHeld().solve());
    }
    Hosting hosting = Hosting.of(network, addition).withGeneratorsHeld().withSteps(steps);
    List<Capacity> least = hosting.solve(3, done -> {});
    assertThat(hosting.solve(1, done -> {})).isEqualTo(least);
    for (int k = 0; k < least.size(); k++) {
      double mw = least.get(k).capacityMw();
      assertThat(singles.get(Integer.parseInt(least.get(k).step())).get(k).capacityMw())
          .isEqualTo(mw);
      for (List<Capacity> single : singles) {
        assertThat(single.get(k).capacityMw()).isGreaterThanOrEqualTo(mw * (1 - 1e-6));
      }
    }
  }
}

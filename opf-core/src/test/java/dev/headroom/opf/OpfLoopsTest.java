package dev.headroom.opf;

import static dev.headroom.opf.Pairs.ANY;
import static dev.headroom.opf.Pairs.LINE;
import static dev.headroom.opf.Pairs.SOURCE;
import static dev.headroom.opf.Pairs.cheapest;
import static dev.headroom.opf.Pairs.local;
import static dev.headroom.opf.Pairs.output;
import static dev.headroom.opf.Pairs.pair;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Plugin;
import dev.headroom.testing.Judge;
import org.junit.jupiter.api.Test;

/** Optima of networks with loops, in closed form or by search on their phasors. */
class OpfLoopsTest {
  private static final Generator DEAR = local(5, 0, Cost.polynomial(0, 60), Cost.NONE);

  @Test
  void unequalParallelLinesActAsOne() {
    // 0.1 and 0.4 p.u. make 0.08, and the nose is 1 / 2x.
    Network network = pair(SOURCE, LINE).add(Line.of("ba", "b", "a", 0, 40)).build();
    for (Engine engine : Engine.values()) {
      OpfResult result = Opf.loadability(network).withoutLimits().withEngine(engine).solve();
      assertThat(result.loadScale()).isCloseTo(6.25, within(1e-6));
      assertThat(result.point().orElseThrow().stable()).isTrue();
    }
  }

  @Test
  void aRatedTieLimitsTheWholeLoopAndNothingIsProven() {
    // The tie takes a fifth of the current I, which delivers I √(1 − (0.08 I)²).
    Line tie = Line.of("tie", "a", "b", 0, 40).withRating(0.1);
    OpfResult result = cheapest(pair(SOURCE, LINE).add(tie).add(DEAR));
    assertThat(output(result, 0).pMw()).isCloseTo(0.5 * Math.sqrt(1 - 0.0016), within(1e-7));
    assertThat(result.price(1)).isCloseTo(60, within(1e-5));
    assertThat(result.bindingLimits()).map(Limit::id).containsExactly("tie");
    // Without its angles, the loop would send everything through the other line.
    assertThat(result.provenGlobal()).isFalse();
    assertThat(result.unique()).isFalse();
  }

  @Test
  void ratiosAndShiftsNeedNotCancel() {
    // Two equal lines make half the reactance, behind the mean of their two voltages.
    double ratio = 1.05;
    double shift = Math.toRadians(10);
    Line tapped = Line.of("tapped", "a", "b", 0, 10).withTap(ratio, 10);
    double squared = (1 + 2 * Math.cos(shift) / ratio + 1 / (ratio * ratio)) / 4;
    OpfResult result =
        Opf.loadability(pair(SOURCE, LINE).add(tapped).build()).withoutLimits().solve();
    assertThat(result.loadScale()).isCloseTo(squared / 0.1, within(1e-6));
  }

  @Test
  void sourcesKeepTheirOwnAnglesAcrossAFullTurn() {
    Generator plain = Generator.source("t", "c", 1);
    Generator other =
        new Generator(
            "t",
            "c",
            plain.control(),
            0,
            0,
            1,
            -190,
            plain.capability(),
            Cost.NONE,
            Cost.NONE,
            true);
    Network network =
        pair(SOURCE, LINE)
            .add(Bus.of("c", 10))
            .add(other)
            .add(Line.of("cb", "c", "b", 0, 10).withTap(1, 150))
            .build();
    // Seen from bus b, the sources are 20 degrees apart.
    double squared = Math.pow(Math.cos(Math.toRadians(10)), 2);
    assertThat(Opf.loadability(network).withoutLimits().solve().loadScale())
        .isCloseTo(squared / 0.1, within(1e-6));
  }

  @Test
  void aBranchFromABusToItselfLosesWhatItsRatioDrivesRound() {
    Line self = Line.of("aa", "a", "a", 10, 0).withTap(1.25, 0);
    OpfResult result = cheapest(pair(SOURCE, LINE).add(self));
    assertThat(result.objective()).isCloseTo(40 * (1 + 0.2 * 0.2 / 0.1), within(1e-6));
    assertThat(result.unique()).isTrue();
  }

  @Test
  void aLoadThatOnlyATinyImpedanceStopsIsNoAnswer() {
    Network network =
        pair(SOURCE, Line.of("ab", "a", "b", 2e-7, 2e-7))
            .add(Line.of("ba", "b", "a", 3, 9))
            .add(Bus.of("c", 10))
            .add(Line.of("bc", "b", "c", 10, 10))
            .build();
    assertThat(Opf.loadability(network).solve().message()).contains("unbounded", "line ab");
    assertThat(Opf.dispatch(network, Objective.COST).solve().objective())
        .isCloseTo(40, within(1e-6));
  }

  @Test
  void aPluginForTreesSeesTheTieAsALine() {
    Network network =
        pair(SOURCE, Line.of("ab", "a", "b", 4, 3))
            .add(Line.of("ba", "b", "a", 3, 9))
            .add(DEAR)
            .build();
    Plugin lossCap =
        model -> {
          Feeder feeder = model.feeder();
          int row =
              model.addLimit(Model.GLOBAL, 0.01, -ANY, 0.01, Label.of("losses", "", "", "MW"));
          for (int j = feeder.roots(); j < feeder.size(); j++) {
            model.addLinear(row, model.l(j), feeder.r(j));
          }
          // The last node is the tie's leaf.
          model.addDemand(feeder.size() - 1, model.addVariable(0, 1, 1, 1, 1), 0.1, 0);
        };
    OpfResult result = Opf.dispatch(network, Objective.COST).with(lossCap).solve();
    assertThat(result.point().orElseThrow().stable()).isTrue();
    assertThat(result.point().orElseThrow().lossesMw()).isCloseTo(0.01, within(1e-8));
    assertThat(output(result, 0).pMw() + output(result, 1).pMw()).isCloseTo(1.11, within(1e-7));
  }

  @Test
  void noReactivePowerOnAGridOfValuesServesMoreThanTheOptimum() {
    double best = 0;
    for (double mvar = -2; mvar <= 2; mvar += 0.25) {
      best = Math.max(best, mostWithinLimits(ring(Generator.of("g", "c", 0, mvar))));
    }
    OpfResult result =
        Opf.loadability(ring(Generator.of("g", "c", 0, 0).withBounds(0, 0, -2, 2))).solve();
    assertThat(result.loadScale()).isBetween(best - 1e-6, best * 1.02);
    assertThat(mostWithinLimits(ring(Generator.of("g", "c", 0, output(result, 1).qMvar()))))
        .isCloseTo(result.loadScale(), within(1e-5));
  }

  private static Network ring(Generator generator) {
    return pair(SOURCE, Line.of("ab", "a", "b", 5, 8))
        .add(Bus.of("c", 10))
        .add(Line.of("bc", "b", "c", 6, 3))
        .add(Line.of("ca", "c", "a", 4, 20).withTap(0.99, -2))
        .add(Load.of("e", "c", 0.4, 0.3))
        .add(generator)
        .build();
  }

  /** By bisection on the independent power flow. */
  private static double mostWithinLimits(Network network) {
    double low = 0;
    double high = 8;
    while (high - low > 1e-6) {
      double scale = (low + high) / 2;
      double[] vm = Judge.of(network.withLoadScale(scale)).voltagesPu().orElse(new double[3]);
      if (Math.min(vm[1], vm[2]) >= 0.9) {
        low = scale;
      } else {
        high = scale;
      }
    }
    return low;
  }
}

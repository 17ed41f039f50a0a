package dev.headroom.opf;

import static dev.headroom.opf.Pairs.ANY;
import static dev.headroom.opf.Pairs.LINE;
import static dev.headroom.opf.Pairs.SOURCE;
import static dev.headroom.opf.Pairs.cheapest;
import static dev.headroom.opf.Pairs.local;
import static dev.headroom.opf.Pairs.output;
import static dev.headroom.opf.Pairs.pair;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.Model;
import dev.headroom.testing.RandomNetworks;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Small networks whose optimum is known in closed form. */
class OpfTest {
  @Test
  void aVoltageLimitStopsTheLoadAndHasItsShadowPrice() {
    // P = V √(1 − V²) / x
    OpfResult result = Opf.loadability(pair(SOURCE, LINE).build()).solve();
    assertThat(result.loadScale()).isCloseTo(9 * Math.sqrt(0.19), within(1e-7));
    Limit limit = result.bindingLimits().get(0);
    assertThat(limit.describe()).isEqualTo("the lower voltage limit of bus b (0.9 p.u.)");
    assertThat(limit.shadowPrice()).isCloseTo(10 * 0.62 / Math.sqrt(0.19), within(1e-5));
  }

  @Test
  void ratingsLimitPowerOrCurrentAtTheMoreLoadedEnd() {
    // A current of 2 p.u. delivers 2 √(1 − 0.04) MW. At the source, power and current are equal.
    for (boolean onCurrent : new boolean[] {false, true}) {
      Line rated = LINE.withLimits(Line.Limits.rating(2, onCurrent));
      OpfResult result = Opf.loadability(pair(SOURCE, rated).build()).solve();
      assertThat(result.loadScale()).isCloseTo(2 * Math.sqrt(0.96), within(1e-7));
      assertThat(result.point().get().lines().get(0).loadingPercent()).isCloseTo(100, within(1e-5));
      assertThat(result.bindingLimits()).map(Limit::id).containsExactly("ab");
    }
  }

  @Test
  void anAngleLimitHoldsWhicheverWayTheLineRuns() {
    // P = sin 2θ / 2x
    Line forward = LINE.withLimits(new Line.Limits(ANY, false, -60, 10));
    Line backward = Line.of("ba", "b", "a", 0, 10).withLimits(new Line.Limits(ANY, false, -10, 60));
    for (Line line : List.of(forward, backward)) {
      assertThat(Opf.loadability(pair(SOURCE, line).build()).solve().loadScale())
          .isCloseTo(5 * Math.sin(Math.toRadians(20)), within(1e-7));
    }
  }

  @Test
  void marginalCostsMeet() {
    OpfResult result =
        cheapest(pair(SOURCE, LINE).add(local(5, 0, Cost.polynomial(7, 30, 20), Cost.NONE)));
    assertThat(output(result, 1).pMw()).isCloseTo(0.25, within(1e-7));
    assertThat(result.objective()).isCloseTo(7 + 7.5 + 1.25 + 30, within(1e-6));
    assertThat(result.price(1)).isCloseTo(40, within(1e-6));
  }

  @Test
  void aPiecewiseCostStopsAtItsKink() {
    Cost kinked = new Cost.Piecewise(List.of(0.0, 0.3, 1.0), List.of(0.0, 6.0, 48.0));
    OpfResult result = cheapest(pair(SOURCE, LINE).add(local(5, 0, kinked, Cost.NONE)));
    assertThat(result.objective()).isCloseTo(6 + 28, within(1e-6));
    Cost concave = new Cost.Piecewise(List.of(0.0, 0.3, 1.0), List.of(0.0, 30.0, 31.0));
    assertThatThrownBy(() -> cheapest(pair(SOURCE, LINE).add(local(5, 0, concave, Cost.NONE))))
        .hasMessageContaining("generator g: a piecewise-linear cost whose slope falls");
  }

  @Test
  void aReactiveCostSetsTheReactivePower() {
    OpfResult result =
        cheapest(pair(SOURCE, LINE).add(local(0, 1, Cost.NONE, Cost.polynomial(0, -1, 2))));
    assertThat(output(result, 1).qMvar()).isCloseTo(0.25, within(1e-6));
  }

  @Test
  void claimsNothingGlobalWithAConcaveCost() {
    Line lossy = Line.of("ab", "a", "b", 3, 4);
    Network.Builder concave =
        pair(SOURCE, lossy).add(local(1, 0, Cost.polynomial(0, 45, -20), Cost.NONE));
    assertThat(cheapest(concave).provenGlobal()).isFalse();
    assertThat(cheapest(pair(SOURCE, lossy)).provenGlobal()).isTrue();
  }

  @Test
  void aSourceVoltageIsFreeInADispatchUnlessFixed() {
    Line lossy = Line.of("ab", "a", "b", 3, 4);
    Generator free = SOURCE.withCapability(Generator.Capability.of(-ANY, ANY, -ANY, ANY));
    assertThat(cheapest(pair(free, lossy)).point().get().vmPu(0)).isCloseTo(1.1, within(1e-6));
    assertThat(cheapest(pair(SOURCE, lossy)).point().get().vmPu(0)).isEqualTo(1);
    assertThat(Opf.loadability(pair(free, lossy).build()).solve().point().get().vmPu(0))
        .isEqualTo(1);
  }

  @Test
  void aGeneratorWithAFixedVoltageKeepsItInTheAnswerAndItsMargin() {
    Generator holder =
        Generator.of("g", "b", 0, 0)
            .withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1)
            .withCapability(new Generator.Capability(0, 0, -5, 5, true, false));
    OperatingPoint point = cheapest(pair(SOURCE, LINE).add(holder)).point().orElseThrow();
    assertThat(point.vmPu(1)).isCloseTo(1, within(1e-9));
    // At its bound Q, the nose of a lossless line is P = √(1 + 4 x Q) / 2x.
    assertThat(point.loadMarginPercent()).isCloseTo(100 * (5 * Math.sqrt(3) - 1), within(1e-3));
  }

  @Test
  void infeasibilityNamesTheViolatedLimitAndWhatIsInTheWay() {
    OpfResult result =
        cheapest(pair(SOURCE, LINE.withRating(0.5)).add(local(0.2, 0, Cost.NONE, Cost.NONE)));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.message())
        .contains("line ab (0.8026 > 0.5 MVA)", "upper active power limit of generator g");
  }

  @Test
  void saysWhenAProblemIsUnbounded() {
    Network ideal = pair(SOURCE, Line.of("ab", "a", "b", 0, 0)).build();
    Generator cheap =
        Generator.of("g", "a", 0, 0)
            .withBounds(0, ANY, 0, 0)
            .withCost(Cost.polynomial(0, 10), Cost.NONE);
    for (OpfResult result :
        List.of(
            Opf.loadability(ideal).solve(),
            Opf.loadability(ideal).withEngine(Engine.SQP).solve(),
            Opf.loadability(ideal.withLoadScale(0)).solve(),
            Opf.newLoad(ideal, "a", -1, 0).solve(),
            Opf.newLoad(pair(SOURCE, Line.of("ab", "a", "b", 1, 0)).build(), "b", -1, 0)
                .withoutLimits()
                .solve(),
            cheapest(pair(SOURCE, LINE).add(cheap)))) {
      assertThat(result.unbounded()).isTrue();
      assertThat(result.message()).contains("unbounded");
    }
  }

  @Test
  void refusesWhatItDoesNotModel() {
    Network network = pair(SOURCE, LINE).unmodelled("reserves (line 9)").build();
    assertThat(PowerFlow.solve(network).status()).isEqualTo(Status.SOLVED);
    assertThatThrownBy(() -> Opf.loadability(network)).hasMessageContaining("reserves (line 9)");
  }

  @Test
  void growsChosenLoadsTogetherOrEachByItself() {
    Network star =
        pair(SOURCE, LINE)
            .add(Bus.of("c", 10))
            .add(Line.of("ac", "a", "c", 0, 20))
            .add(Load.of("e", "c", 1, 0))
            .build();
    assertThat(Opf.loadability(star).withoutLimits().solve().loadScale())
        .isCloseTo(2.5, within(1e-6));
    OpfResult chosen = Opf.loadability(star, List.of("b")).withoutLimits().solve();
    assertThat(chosen.point().get().loadMw()).isCloseTo(6, within(1e-6));
    OpfResult free = Opf.freeLoadability(star, List.of()).withoutLimits().solve();
    assertThat(free.loadScale()).isCloseTo(3.75, within(1e-6));
    assertThat(free.point().get().stable()).isTrue();
  }

  @Test
  void reachesTheNoseThatIdenticalLateralsShare() {
    Network.Builder star = pair(SOURCE, LINE);
    for (int k = 0; k < 20; k++) {
      star.add(Bus.of("c" + k, 10))
          .add(Line.of("l" + k, "a", "c" + k, 0, 10))
          .add(Load.of("e" + k, "c" + k, 1, 0));
    }
    OpfResult result = Opf.loadability(star.build()).withoutLimits().solve();
    assertThat(result.loadScale()).isCloseTo(5, within(1e-6));
    assertThat(result.point().get().stable()).isTrue();
  }

  @Test
  void solvesANetworkOfOneBus() {
    Network bus =
        Network.builder("net")
            .add(Bus.of("a", 10))
            .add(SOURCE)
            .add(Load.of("d", "a", 2, 1))
            .build();
    assertThat(Opf.dispatch(bus, Objective.COST).solve().objective()).isCloseTo(80, within(1e-7));
  }

  @Test
  void solvesAChainOfAHundredThousandBuses() {
    Network chain = RandomNetworks.loadsOnly(1, RandomNetworks.Shape.CHAIN, 100_000);
    double nose = 1 + PowerFlow.solve(chain).point().get().loadMarginPercent() / 100;
    OpfResult result = Opf.loadability(chain).withoutLimits().solve();
    assertThat(result.loadScale()).isCloseTo(nose, withinPercentage(1e-4));
    assertThat(result.point().get().stable()).isTrue();
  }

  @Test
  void aPluginAddsAVariableALimitAndAResult() {
    OpfResult result =
        Opf.dispatch(pair(SOURCE, LINE).build(), Objective.COST)
            .with(
                model -> {
                  int relief = model.addVariable(1, 0.5, 1, 0, 1);
                  model.addDemand(1, relief, -1, 0);
                  model.addLinear(model.objective(), relief, 100);
                  int row =
                      model.addLimit(Model.GLOBAL, 1, -ANY, 0.7, Label.of("import", "", "", "MW"));
                  model.addLinear(row, model.p(1), 1);
                  model.report("relief", x -> x[relief]);
                })
            .solve();
    assertThat(result.values().get("relief")).isCloseTo(0.3, within(1e-7));
    assertThat(result.objective()).isCloseTo(28, within(1e-5));
    assertThat(result.point().get().stable()).isTrue();
    assertThat(result.bindingLimits().get(0).shadowPrice()).isCloseTo(60, within(1e-5));
  }

  @Test
  void stopsAtATimeLimitOrAnInterrupt() {
    Opf opf = Opf.loadability(RandomNetworks.mixed(3, 40));
    OpfResult late = opf.withTimeLimit(Duration.ZERO).solve();
    assertThat(late.status()).isEqualTo(Status.FAILED);
    assertThat(late.message()).contains("time limit");
    Thread.currentThread().interrupt();
    assertThatThrownBy(opf::solve).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void threadsThatShareAStudyGetTheSameDigits() {
    Opf opf = Opf.loadability(RandomNetworks.mixed(3, 40));
    assertThat(IntStream.range(0, 64).parallel().mapToObj(k -> opf.solve().loadScale()))
        .containsOnly(opf.solve().loadScale())
        .doesNotContain(Double.NaN);
  }
}

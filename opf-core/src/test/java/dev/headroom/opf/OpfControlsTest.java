package dev.headroom.opf;

import static dev.headroom.opf.Pairs.ANY;
import static dev.headroom.opf.Pairs.LINE;
import static dev.headroom.opf.Pairs.SOURCE;
import static dev.headroom.opf.Pairs.cheapest;
import static dev.headroom.opf.Pairs.condenser;
import static dev.headroom.opf.Pairs.local;
import static dev.headroom.opf.Pairs.output;
import static dev.headroom.opf.Pairs.pair;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.TapChanger;
import dev.headroom.network.VoltageDependence;
import dev.headroom.plugin.Plugin;
import dev.headroom.testing.Judge;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Loads that vary or are dispatched, voltage control and the stressed state, in closed form. */
class OpfControlsTest {
  private static final Generator HEATER =
      Generator.of("h", "b", -1, 0)
          .withBounds(-2, 0, 0, 0)
          .withCost(Cost.polynomial(0, 50), Cost.NONE);

  private static Opf stressed(Network network, double loadFactor) {
    return Opf.loadability(network).withoutLimits().with(model -> model.stressed(loadFactor, 1));
  }

  @Test
  void aLoadTakesWhatItsVoltageGivesIt() {
    // At the limit the line delivers 9 √0.19 MW, which is V² or V times the nominal power.
    double served = 9 * Math.sqrt(0.19);
    Network impedance = pair(SOURCE, LINE).loadDependence("d", VoltageDependence.IMPEDANCE).build();
    Network current = pair(SOURCE, LINE).loadDependence("d", VoltageDependence.CURRENT).build();
    assertThat(Opf.loadability(impedance).solve().loadScale())
        .isCloseTo(served / 0.81, within(1e-6));
    assertThat(Opf.loadability(current).solve().loadScale()).isCloseTo(served / 0.9, within(1e-6));
    // A conductance of 1 behind a reactance of 0.1 has V² = 1 / 1.01.
    OpfResult cheapest = Opf.dispatch(impedance, Objective.COST).solve();
    assertThat(cheapest.objective()).isCloseTo(40 / 1.01, within(1e-6));
    assertThat(cheapest.point().orElseThrow().loadMarginPercent()).isCloseTo(400, within(1e-3));
  }

  @Test
  void aControllableLoadIsALoadUnlessItIsDispatched() {
    Network network = pair(SOURCE, LINE).add(HEATER).consumer("h").build();
    OpfResult most = Opf.loadability(network).withoutLimits().solve();
    assertThat(most.loadScale()).isCloseTo(2.5, within(1e-6));
    assertThat(output(most, 1).pMw()).isCloseTo(-2.5, within(1e-6));
    // Its power is worth more than it costs, so it takes all, and all of that grows.
    OperatingPoint dispatched = Opf.dispatch(network, Objective.COST).solve().point().orElseThrow();
    assertThat(dispatched.loadMw()).isCloseTo(3, within(1e-6));
    assertThat(dispatched.loadMarginPercent()).isCloseTo(100 * (5.0 / 3 - 1), within(1e-3));
  }

  @Test
  void whatAControllableLoadDoesNotTakeIsShed() {
    Network network = pair(SOURCE, LINE.withRating(2)).add(HEATER).consumer("h").build();
    assertThat(Opf.dispatch(network, Objective.SHEDDING).solve().objective())
        .isCloseTo(3 - 2 * Math.sqrt(0.96), within(1e-6));
  }

  @Test
  void aGeneratorThatControlsVoltageHoldsTheOptimisedOne() {
    Generator paid = condenser(50).withCost(Cost.NONE, Cost.polynomial(0, -1));
    OperatingPoint point = cheapest(pair(SOURCE, LINE).add(paid)).point().orElseThrow();
    assertThat(point.network().generators().get(1).vmPu()).isCloseTo(1.1, within(1e-6));
    // Between two held voltages a line carries at most V V' / x.
    assertThat(point.loadMarginPercent()).isCloseTo(1000, within(1e-2));
  }

  @Test
  void anOptimumPastTheNoseOfHeldVoltagesIsNotTakenForTheOtherSolution() {
    // The bound leaves only the angle of 120 degrees, where Q = 15. At 60 degrees Q would be 5.
    Generator holder =
        condenser(0).withCapability(new Generator.Capability(0, 0, 14, 16, true, false));
    Network network = pair(SOURCE, LINE).add(holder).build().withLoadScale(5 * Math.sqrt(3));
    OpfResult result = Opf.dispatch(network, Objective.COST).solve();
    assertThat(result.point().map(OperatingPoint::stable)).isNotEqualTo(Optional.of(true));
  }

  @Test
  void aVoltageThatCannotBeHeldDoesNotHideACollapse() {
    Generator holder =
        condenser(0).withCapability(new Generator.Capability(0, 0, 0, 0.1, true, false));
    OpfResult result = cheapest(pair(SOURCE, LINE).add(Load.of("e", "b", 7, 0)).add(holder));
    assertThat(result.status()).isEqualTo(Status.COLLAPSED);
    // √(1 + 4 x Q) / 2x of 8 MW
    assertThat(result.message()).contains("63.738%", "weakest bus is b");
  }

  @Test
  void aStudyKeepsTheTapsOfThePowerFlow() {
    Line raised = LINE.withTap(1 / 1.05, 0);
    List<TapChanger.Step> steps =
        List.of(new TapChanger.Step(0, LINE), new TapChanger.Step(1, raised));
    Network network =
        pair(SOURCE, LINE)
            .add(new TapChanger("t", "ab", 0, steps, false, "b", 1.02, 1.08, 0, 0))
            .build()
            .withControls(true);
    // The nose is V² / 2x, with x on the raised side.
    double nose = 1.05 * 1.05 * 5;
    assertThat(Opf.loadability(network).withoutLimits().solve().loadScale())
        .isCloseTo(nose, within(1e-6));
    assertThat(Opf.newLoad(network, "b", -4, 0).withoutLimits().solve().loadScale())
        .isCloseTo((nose + 1) / 4, within(1e-6));
  }

  @Test
  void aStressedStateHasConstantPowerWhateverTheLoad() {
    for (VoltageDependence law : List.of(VoltageDependence.NONE, VoltageDependence.IMPEDANCE)) {
      OpfResult result =
          stressed(pair(SOURCE, LINE).loadDependence("d", law).build(), 1.25).solve();
      assertThat(result.loadScale()).isCloseTo(4, within(1e-6));
      assertThat(result.point().orElseThrow().loadMarginPercent()).isCloseTo(25, within(1e-3));
    }
  }

  @Test
  void aStressedStateHasNoMoreSupportThanTheBoundsAllow() {
    // With Q at its bound the nose is √(1 + 4 x Q) / 2x.
    OpfResult result = stressed(pair(SOURCE, LINE).add(condenser(2)).build(), 1.25).solve();
    assertThat(result.loadScale()).isCloseTo(5 * Math.sqrt(1.8) / 1.25, within(1e-6));
    assertThat(Judge.of(result.point().orElseThrow().network()).loadMarginPercent())
        .isCloseTo(25, within(1e-3));
  }

  @Test
  void aStressedStateHoldsNoHigherVoltageThanTheFirst() {
    Network ample = pair(SOURCE, LINE).add(condenser(50)).build();
    Network ignored =
        pair(SOURCE, LINE).add(condenser(9)).build().withReactiveLimits(ReactiveLimits.NEVER);
    for (Network network : List.of(ample, ignored)) {
      OpfResult result = Opf.loadability(network).with(model -> model.stressed(1.25, 1)).solve();
      assertThat(result.loadScale()).isCloseTo(11 / 1.25, within(1e-5));
    }
  }

  @Test
  void aStressedStateSharesWhatPluginsDrawBeforeAndAfterIt() {
    Plugin draws = model -> model.addDemand(1, model.addVariable(1, 1, 1, 1, 1), 0.5, 0);
    Opf opf =
        Opf.loadability(pair(SOURCE, LINE).build())
            .withoutLimits()
            .with(draws)
            .with(model -> model.stressed(2, 1))
            .with(draws);
    // What plugins consume is load, and doubles too: 2 (scale + 0.5 + 0.5) is the nose of 5 MW.
    assertThat(opf.solve().loadScale()).isCloseTo(1.5, within(1e-6));
  }

  @Test
  void aStressedStateMayHaveMoreGeneration() {
    // The nose of export is 5 MW too, and the load takes 1.
    Generator free = local(9, 0, Cost.NONE, Cost.NONE);
    Opf opf = Opf.dispatch(pair(SOURCE, LINE).add(free).build(), Objective.COST).withoutLimits();
    assertThat(output(opf.with(model -> model.stressed(1, 1.5)).solve(), 1).pMw())
        .isCloseTo(4, within(1e-6));
  }

  @Test
  void aVoltageThatRunsAwayIsNoAnswer() {
    Line lossy = Line.of("ab", "a", "b", 1, 10);
    for (double mvar : new double[] {ANY, 1e9}) {
      Network network = pair(SOURCE, lossy).add(local(0, mvar, Cost.NONE, Cost.NONE)).build();
      OpfResult result = Opf.loadability(network).withoutLimits().solve();
      assertThat(result.unbounded()).isTrue();
      assertThat(result.message()).contains("voltage of bus b", "generator g");
      assertThat(Opf.loadability(network).solve().status()).isEqualTo(Status.OPTIMAL);
    }
    Network heating = pair(SOURCE, lossy).loadDependence("d", VoltageDependence.IMPEDANCE).build();
    assertThat(Opf.loadability(heating).withoutLimits().solve().message())
        .contains("bus b, which would sink");
  }

  @Test
  void aFreeLoadBesideAnUnboundedGeneratorIsNamed() {
    Network network = pair(SOURCE, LINE).add(local(ANY, 0, Cost.NONE, Cost.NONE)).build();
    assertThat(Opf.freeLoadability(network, List.of()).solve().unbounded()).isTrue();
  }

  @Test
  void aFreeLoadAtTheSourceDoesNotBlurTheOptimum() {
    // The load at the source takes all that is left, since it causes no losses.
    Network network =
        pair(SOURCE.withBounds(0, 7, -ANY, ANY), Line.of("ab", "a", "b", 5, 5))
            .add(Load.of("e", "a", 0.01, 0))
            .build();
    double losses = PowerFlow.solve(network).point().orElseThrow().lossesMw();
    for (Engine engine : Engine.values()) {
      OpfResult result = Opf.freeLoadability(network, List.of()).withEngine(engine).solve();
      assertThat(result.loadScale()).isCloseTo((7 - losses) / 1.01, within(7e-6));
      assertThat(result.provenGlobal()).isTrue();
    }
  }

  @Test
  void anOptimumThatItsSizesBlurredIsSolvedAgain() {
    // Only the cap limits the load at the source, which is sized as if nothing did.
    Network network = pair(SOURCE, LINE).add(Load.of("e", "a", 1, 0)).build();
    for (Engine engine : Engine.values()) {
      OpfResult result =
          Opf.freeLoadability(network, List.of()).withMaxLoadScale(3).withEngine(engine).solve();
      assertThat(result.loadScale()).isCloseTo(3, within(3e-6));
    }
  }
}

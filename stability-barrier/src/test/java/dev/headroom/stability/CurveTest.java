package dev.headroom.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.ReactiveEvent;
import dev.headroom.flow.Status;
import dev.headroom.io.Cases;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Switch;
import dev.headroom.network.VoltageDependence;
import dev.headroom.stability.Comparison.Alarm;
import dev.headroom.stability.Comparison.Criterion;
import dev.headroom.testing.Judge;
import dev.headroom.testing.RandomNetworks;
import dev.headroom.testing.Shared;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class CurveTest {
  /** One line of 0.1 + j0.2 per unit. */
  private static Network twoBuses(double pMw, double qMvar) {
    return Network.builder("two")
        .add(Bus.of("a", 1))
        .add(Bus.of("b", 1))
        .add(Line.of("ab", "a", "b", 0.1, 0.2))
        .add(Load.of("d", "b", pMw, qMvar))
        .add(Generator.source("s", "a", 1))
        .build();
  }

  @Test
  void twoBusesFollowTheClosedForms() {
    Curve curve = Curve.of(twoBuses(0.4, 0.3), List.of());
    double z = Math.hypot(0.1, 0.2);
    double nose = 1 / (2 * (0.1 * 0.4 + 0.2 * 0.3 + z * 0.5));
    assertEquals(nose, curve.noseScale(), 1e-7);
    assertEquals(List.of("b"), curve.buses());
    assertEquals(0, curve.points().get(0).loadScale());
    assertEquals(nose, curve.points().get(Curve.STEPS + 1).loadScale(), 1e-5);

    Comparison comparison = Comparison.along(curve);
    assertEquals(
        1 / (4 * z * 0.5), comparison.alarm(Criterion.BOLOGNANI).orElseThrow().loadScale(), 1e-6);
    // With one line, Wang's index reaches 1 only at the nose itself.
    assertTrue(comparison.alarm(Criterion.WANG).isEmpty());
    assertEquals(1, comparison.indices().get(Curve.STEPS + 1).wang(), 0.01);
    assertEquals(4 * 0.3 * z * z / 0.2, Indices.of(curve.at(1).orElseThrow()).simpsonPorco(), 1e-9);
  }

  @Test
  void loadsBeyondTheNoseStillHaveACurve() {
    Curve curve = Curve.of(twoBuses(400, 300), List.of("b"));
    assertEquals(
        Curve.of(twoBuses(0.4, 0.3), List.of()).noseScale() / 1000, curve.noseScale(), 1e-9);
    assertTrue(curve.warnings().get(0).contains("beyond the nose"));
  }

  /** Two loads behind one line, so that only their sum counts. */
  private static Network twoLoads(double pMw) {
    return Network.builder("rates")
        .add(Bus.of("a", 1))
        .add(Bus.of("b", 1))
        .add(Bus.of("c", 1))
        .add(Line.of("ab", "a", "b", 0.1, 0))
        .add(new Switch("bc", "b", Switch.Kind.BUS, "c", true))
        .add(Load.of("d", "b", pMw, 0))
        .add(Load.of("e", "c", pMw, 0))
        .add(Generator.source("s", "a", 1))
        .build();
  }

  @Test
  void eachLoadGrowsAtItsOwnRateFromWhereTheFirstIsZero() {
    for (double pMw : new double[] {0.5, 1.5}) {
      Curve curve = Curve.ofRates(twoLoads(pMw), Map.of("b", 2.0, "c", 0.5), 10);
      assertEquals(1 + (2.5 / pMw - 2) / 2.5, curve.noseScale(), 1e-7);
      assertEquals(0.5, curve.points().get(0).loadScale());
      assertEquals(0.75 * pMw, curve.points().get(0).loadMw(), 1e-12);
    }
  }

  @Test
  void theLowerBranchIsTheOtherRoot() {
    Curve curve = Curve.of(twoLoads(0.5), List.of(), 10);
    assertEquals(List.of(), curve.lowerBranch());
    List<Curve.Point> lower = curve.withLowerBranch().lowerBranch();
    assertEquals(10, lower.size());
    for (Curve.Point point : lower) {
      assertEquals(0.5 - Math.sqrt(0.25 - 0.1 * point.loadMw()), point.minVoltagePu(), 1e-7);
    }
  }

  @Test
  void anEventIsAPointOfTheCurveEvenBelowTheGivenLoad() {
    Generator condenser =
        Generator.of("g", "b", 0, 0)
            .withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1)
            .withBounds(0, 0, -0.1, 0.1);
    Network network =
        twoBuses(0, 0.4).withGenerators(List.of(Generator.source("s", "a", 1), condenser));
    Curve curve = Curve.of(network, List.of());
    Curve.Event event = curve.events().get(0);
    assertEquals(1, curve.events().size());
    assertEquals(ReactiveEvent.Kind.UPPER_BOUND, event.kind());
    assertEquals(0.25, event.loadScale(), 1e-6);
    assertTrue(curve.points().stream().anyMatch(point -> point.loadScale() == event.loadScale()));
    assertEquals((0.1 + 1 / (2 * (0.2 + Math.hypot(0.1, 0.2)))) / 0.4, curve.noseScale(), 1e-6);
  }

  @Test
  void anImpedanceLoadMayLieBeyondTheNoseOfItsCurve() {
    Network plain = twoLoads(2);
    Network.Builder network = Network.builder("impedance");
    plain.buses().forEach(network::add);
    plain.lines().forEach(network::add);
    plain.switches().forEach(network::add);
    plain.generators().forEach(network::add);
    VoltageDependence impedance = new VoltageDependence(1, 0, 1, 0);
    plain.loads().forEach(load -> network.add(load).loadDependence(load.id(), impedance));
    Curve curve = Curve.of(network.build(), List.of());
    assertEquals(2.5 / 4, curve.noseScale(), 1e-7);
    assertEquals(Curve.STEPS + 1, curve.points().size());
    assertTrue(curve.warnings().stream().anyMatch(each -> each.contains("negative")));
  }

  @Property(tries = 25, seed = "7")
  void withLoopsTheNoseIsTheJudgesAndOnlyVsiaIsCompared(@ForAll long seed) {
    Network network = RandomNetworks.looped(seed, 12);
    Curve curve = Curve.of(network, List.of(), 4);
    Assume.that(curve.status().isAnswer() && !Feeder.of(network).radial());
    double nose = 1 + Judge.of(network).loadMarginPercent() / 100;
    Assume.that(nose < 1e4);
    assertEquals(nose, curve.noseScale(), 1e-4 * nose);
    Comparison comparison = Comparison.along(curve);
    assertFalse(comparison.complete());
    assertTrue(comparison.indices().stream().allMatch(each -> Double.isNaN(each.wang())));
    assertTrue(comparison.alarm(Criterion.WANG).isEmpty());
  }

  @Test
  void withNoLoadThereIsNoNose() {
    Curve curve = Curve.of(twoBuses(0, 0), List.of());
    assertEquals(Status.FAILED, curve.status());
    assertTrue(Comparison.along(curve).alarm(Criterion.VSIA).isEmpty());
  }

  /** The expected values are from dense impedance matrices and a fixed-point power flow. */
  @Test
  void thePapersFeederHasTheIndependentFigures() {
    Network network = Cases.read(Shared.matpower("case_ieee123"));
    Indices given = Indices.of(PowerFlow.solve(network).point().orElseThrow());
    assertEquals(-0.105924, given.vsia(), 1e-5);
    assertEquals(0.521419, given.bolognani(), 1e-5);
    assertEquals(0.163142, given.simpsonPorco(), 1e-5);
    assertEquals(11.56418, given.wang(), 1e-4);

    Curve curve = Curve.of(network, List.of("31", "34", "45", "52"));
    Alarm alarm = Comparison.along(curve).alarm(Criterion.VSIA).orElseThrow();
    assertEquals(29.272, alarm.loadScale(), 1e-3);
    assertEquals(-4.399, alarm.indices().bolognani(), 1e-3);
    assertEquals(0.702, alarm.indices().simpsonPorco(), 1e-3);
    assertEquals(0.999, alarm.indices().wang(), 1e-3);
  }

  @Property(tries = 80, seed = "7")
  void theSpectralRadiusIsThatOfTheDenseMatrix(@ForAll long seed, @ForAll boolean mixed) {
    Network network = mixed ? RandomNetworks.mixed(seed, 60) : RandomNetworks.loadsOnly(seed, 60);
    Curve curve = Curve.of(network, List.of(), 3);
    for (Curve.Point each : curve.points()) {
      OperatingPoint point = curve.at(each.loadScale()).orElseThrow();
      double dense = Analysis.of(point).spectralRadius();
      assertEquals(dense, Indices.of(point).spectralRadius(), 1e-5 * dense + 1e-6);
    }
  }

  @Test
  void theSpectralRadiusSettlesOnManyAlikeLaterals() {
    Curve curve = Curve.of(Cases.read(Shared.matpower("case1197")), List.of(), 12);
    double before = -1;
    for (Indices indices : Comparison.along(curve).indices()) {
      assertTrue(indices.spectralRadius() > before);
      before = indices.spectralRadius();
    }
  }

  @Test
  void theBoundsExistBeyondTheDenseLimit() {
    Network network =
        RandomNetworks.loadsOnly(3, RandomNetworks.Shape.LATERALS, 5 * Analysis.MOST_LINES);
    List<Indices> all = Comparison.along(Curve.of(network, List.of(), 5)).indices();
    for (Indices indices : all) {
      assertTrue(indices.error() >= -1e-12 && indices.error() <= indices.provedBound() + 1e-12);
    }
    assertEquals(1, all.get(all.size() - 1).spectralRadius(), 0.02);
  }

  @Property(tries = 60, seed = "7")
  void eachAlarmIsAtItsThresholdAndTheSufficientConditionsComeBeforeCollapse(@ForAll long seed) {
    Network network = RandomNetworks.loadsOnly(seed, 30);
    Comparison comparison = Comparison.along(Curve.of(network, List.of(), 6));
    Assume.that(comparison.curve().status().isAnswer());
    Indices nose = comparison.indices().get(comparison.indices().size() - 1);
    for (Criterion criterion : Criterion.values()) {
      double atNose = criterion.valueIn(nose) - criterion.threshold();
      boolean content = criterion.safeAbove() ? atNose > 0 : atNose < 0;
      Alarm alarm = comparison.alarm(criterion).orElse(null);
      assertEquals(content, alarm == null, criterion + " at " + nose);
      if (alarm != null) {
        assertEquals(criterion.threshold(), criterion.valueIn(alarm.indices()), 1e-5);
      }
      Statistics.label(criterion.name()).collect(alarm != null);
      Statistics.label(criterion.name()).coverage(raised -> raised.check(true).count(n -> n > 0));
    }
    assertTrue(nose.bolognani() < 1e-5 && nose.wang() < 1.01, nose.toString());
  }
}

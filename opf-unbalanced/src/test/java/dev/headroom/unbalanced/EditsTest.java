package dev.headroom.unbalanced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes to a network by phase, by its controllers and by its user. */
class EditsTest {
  private static final double KV = 12.47;

  private static PhaseLine line(String id, String from, String to, double ohms) {
    return PhaseLine.of(
            id,
            Terminal.of(from),
            Terminal.of(to),
            PhaseMatrix.sequence(3, ohms, 2 * ohms),
            PhaseMatrix.sequence(3, 2 * ohms, 5 * ohms))
        .withRating(200);
  }

  private static ThreePhaseNetwork.Builder feeder(Terminal bankEnds) {
    Winding in = Winding.of(Terminal.of("b"), Connection.WYE, KV, 0.001);
    Winding out = Winding.of(Terminal.of("r"), Connection.WYE, KV, 0.001);
    return ThreePhaseNetwork.builder("test")
        .add(Source.of("grid", "a", KV, 1, 0.1, 0.5))
        .add(line("first", "a", "b", 2))
        .add(Transformer.of("regulator", 3, in, out, 5000, 0.01))
        .add(Regulator.of("regulator", 2, 60, 124, 2))
        .add(line("second", "r", "c", 2))
        .add(PhaseLoad.of("mill", Terminal.of("c"), 3, Connection.DELTA, KV, 1500, 900))
        .add(PhaseLoad.of("farm", Terminal.of("c", 2), 1, Connection.WYE, 7.2, 300, 100))
        .add(
            new Capacitor(
                "bank",
                Terminal.of("c"),
                bankEnds,
                3,
                List.of(new Capacitor.Step(0.002, 0, 0, false))))
        .add(
            CapacitorControl.of(
                "bank", "second", CapacitorControl.Quantity.REACTIVE_POWER, 500, -500));
  }

  private static Network grounded() {
    return feeder(Terminal.of("c", 0, 0, 0)).build().toNetwork();
  }

  private static OperatingPoint solve(Network network) {
    return PowerFlow.solve(network).point().orElseThrow();
  }

  /** A bank to ground, in delta, and on a star point that floats only once it is closed. */
  @ParameterizedTest
  @CsvSource({"0,0,0,true", "2,3,1,true", "4,4,4,false"})
  void aRestampedGridSolvesAsOneThatIsCompiledAtThosePositions(
      int a, int b, int c, boolean shared) {
    Network network = feeder(Terminal.of("c", a, b, c)).build().toNetwork();
    OperatingPoint point = solve(network);
    assertThat(point.controls().get(0).tap()).isPositive();
    assertThat(point.controls().get(1).closed()).isTrue();
    assertThat(point.feeder().ybus().pattern == Feeder.of(network).ybus().pattern)
        .isEqualTo(shared);
    OperatingPoint anew = solve(ThreePhaseNetwork.of(point.network()).toNetwork());
    assertThat(anew.controls()).isEqualTo(point.controls());
    assertThat(anew.lossesMw()).isCloseTo(point.lossesMw(), within(1e-9));
    assertThat(anew.loadMarginPercent()).isCloseTo(point.loadMarginPercent(), within(1e-5));
    for (int j = 0; j < point.feeder().size(); j++) {
      assertThat(anew.vmPu(j)).isCloseTo(point.vmPu(j), within(1e-10));
      assertThat(anew.p(j)).isCloseTo(point.p(j), within(1e-8));
      assertThat(anew.feeder().x(j)).isCloseTo(point.feeder().x(j), within(1e-14));
    }
  }

  @Test
  void anEditThatCouldHaveNoEffectIsRefusedWithTheWayToMakeIt() {
    Network network = grounded();
    List<Line> lines = new ArrayList<>(network.lines());
    Line first = lines.get(0);
    List<Bus> buses = new ArrayList<>(network.buses());
    buses.set(0, Bus.of("a", 20));
    List<Runnable> edits =
        new ArrayList<>(
            List.of(
                () -> network.withLoads(List.of(Load.of("mill", "b", 1, 0))),
                () -> network.withBuses(buses),
                () -> network.withLines(lines.subList(0, 2)),
                () -> network.withGenerators(List.of(Generator.source("grid", "b", 1))),
                () -> network.withGenerators(List.of(Generator.source("other", "a", 1)))));
    for (Line other :
        List.of(
            Line.of(first.id(), "a", "b", 3 * first.rOhm(), 3 * first.xOhm())
                .withLimits(first.limits()),
            first.withTap(1.05, 0),
            first.withCharging(1e-3),
            first.withLimits(new Line.Limits(1, true, -5, 5)))) {
      edits.add(() -> network.withLines(List.of(other, lines.get(1), lines.get(2))));
    }
    for (Runnable edit : edits) {
      assertThatThrownBy(edit::run)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("ThreePhaseNetwork.of(network).with(device)");
    }
  }

  @Test
  void aChangedDeviceTakesEffectAndTheStateAndLimitsStay() {
    Network network =
        grounded()
            .withControls(false)
            .withLoadScale(0.5)
            .withVoltageLimits(0.8, 1.2)
            .withMaxLoading(80);
    List<Load> loads = new ArrayList<>(network.loads());
    loads.add(Load.of("new", "b", 0.1, 0));
    network = network.withLoads(loads);
    Network longer = ThreePhaseNetwork.of(network).with(line("second", "r", "c", 6)).toNetwork();
    OperatingPoint before = solve(network);
    OperatingPoint after = solve(longer);
    assertThat(after.lines().get(2).lossMw() / before.lines().get(2).lossMw()).isBetween(3.0, 3.6);
    assertThat(longer.loads()).isEqualTo(loads);
    assertThat(longer.buses()).isEqualTo(network.buses());
    assertThat(longer.controls()).isFalse();
    assertThat(longer.rating(2)).isEqualTo(network.rating(2));
    assertThat(longer.permittedMva(2, true)).isEqualTo(network.permittedMva(2, true));
    Network moved =
        ThreePhaseNetwork.of(network)
            .with(PhaseLoad.of("mill", Terminal.of("b"), 3, Connection.DELTA, KV, 750, 450))
            .toNetwork();
    assertThat(moved.loads().get(0).bus()).isEqualTo("b");
    assertThat(solve(moved).lossesMw()).isLessThan(0.8 * before.lossesMw());
  }

  @Test
  void aLineGivesTheCurrentOfEachPhase() {
    OperatingPoint point = solve(grounded());
    List<OperatingPoint.PhaseFlow> phases = point.phases(2);
    assertThat(phases).extracting(OperatingPoint.PhaseFlow::node).containsExactly(1, 2, 3);
    assertThat(point.currentA(2))
        .isEqualTo(phases.get(1).currentA())
        .isCloseTo(2 * point.lines().get(2).loadingPercent(), within(1e-9));
    assertThat(phases.stream().mapToDouble(OperatingPoint.PhaseFlow::pMw).sum())
        .isCloseTo(point.lines().get(2).pMw(), within(1e-12));
  }
}

package dev.headroom.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.TapChanger;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A transformer of 0.02 + 0.1j p.u. whose ratio moves by 2% a step, feeding 1 MW and 0.5 Mvar. */
class TapChangerTest {
  private static final Line TRANSFORMER = Line.of("t", "hv", "lv", 2, 10);

  private static Network regulated(
      boolean continuous, double least, double most, double rOhm, double xOhm) {
    List<TapChanger.Step> steps =
        IntStream.rangeClosed(-8, 8)
            .mapToObj(tap -> new TapChanger.Step(tap, TRANSFORMER.withTap(1 + 0.02 * tap, 0)))
            .toList();
    return Network.builder("net")
        .add(Bus.of("hv", 110))
        .add(Bus.of("lv", 10))
        .add(Bus.of("end", 10))
        .add(Generator.source("s", "hv", 1))
        .add(TRANSFORMER)
        .add(Line.of("cable", "lv", "end", 3, 2))
        .add(Load.of("d", "end", 1, 0.5))
        .add(new TapChanger("oltc", "t", 0, steps, continuous, "lv", least, most, rOhm, xOhm))
        .build()
        .withControls(true);
  }

  private static OperatingPoint solve(Network network) {
    return PowerFlow.solve(network).point().orElseThrow();
  }

  @Test
  void stepsUntilTheVoltageIsInTheBand() {
    Network network = regulated(false, 0.99, 1.05, 0, 0);
    OperatingPoint point = solve(network);
    assertThat(point.controls()).containsExactly(new ControlState("oltc", -4, null));
    assertThat(point.buses().get(1).vmPu()).isBetween(0.99, 1.015);
    assertThat(solve(point.network()).minVoltagePu()).isEqualTo(point.minVoltagePu());
  }

  @Test
  void staysAndSaysSoWithoutControls() {
    FlowResult result = PowerFlow.solve(regulated(false, 0.99, 1.05, 0, 0).withControls(false));
    assertThat(result.point().get().controls().get(0).tap()).isZero();
    assertThat(result.warnings()).singleElement().asString().contains("taps of t stay");
  }

  @Test
  void stopsAtItsLastTap() {
    FlowResult result = PowerFlow.solve(regulated(false, 1.3, 1.4, 0, 0));
    assertThat(result.point().get().controls().get(0).tap()).isEqualTo(-8);
  }

  @Test
  void compensatesTheDropOfALine() {
    OperatingPoint point = solve(regulated(true, 1, 1, 3, 2));
    assertThat(point.buses().get(2).vmPu()).isCloseTo(1, within(1e-8));
  }

  @Test
  void namesAControllerThatHunts() {
    FlowResult result = PowerFlow.solve(regulated(false, 1.0001, 1.0002, 0, 0));
    assertThat(result.status()).isEqualTo(Status.SOLVED);
    assertThat(result.warnings()).singleElement().asString().contains("controller oltc hunts");
  }

  @Test
  void otherStudiesKeepTheTapsOfThePowerFlow() {
    Network network = regulated(false, 0.99, 1.05, 0, 0);
    FlowResult heavier = PowerFlow.solve(PowerFlow.settle(network).withLoadScale(1.5));
    assertThat(heavier.point().get().controls()).isEqualTo(solve(network).controls());
    assertThat(heavier.warnings()).isEmpty();
    assertThat(solve(network.withLoadScale(1.5)).controls().get(0).tap()).isLessThan(-4);
  }

  @Test
  void tapsAndInjectionsShareTheCompiledGrid() {
    Network network = regulated(false, 0.99, 1.05, 0, 0);
    Network looped =
        network.withLines(
            List.of(TRANSFORMER, network.lines().get(1), Line.of("tie", "lv", "end", 5, 2)));
    Feeder given = Feeder.of(looped);
    assertThat(Feeder.of(looped.withLoadScale(2)).ybus()).isSameAs(given.ybus());
    OperatingPoint point = solve(looped);
    assertThat(point.controls().get(0).tap()).isNegative();
    assertThat(point.feeder().ybus().pattern).isSameAs(given.ybus().pattern);
    Network anew = point.network().withLines(point.network().lines());
    assertThat(Feeder.of(anew).ybus().pattern).isNotSameAs(given.ybus().pattern);
    assertThat(solve(anew).lossesMw()).isCloseTo(point.lossesMw(), within(1e-12));
  }

  @Test
  void aTapThatPartsParallelTransformersClosesALoop() {
    Network one = regulated(false, 0.99, 1.05, 0, 0);
    Network two =
        one.withLines(List.of(TRANSFORMER, one.lines().get(1), Line.of("twin", "hv", "lv", 2, 10)));
    assertThat(Feeder.of(two).loops()).isZero();
    OperatingPoint point = solve(two);
    assertThat(point.feeder().loops()).isEqualTo(1);
    assertThat(point.lines().get(0).qMvar()).isGreaterThan(point.lines().get(2).qMvar() + 0.1);
  }
}

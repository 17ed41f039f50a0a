package dev.headroom.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Switch;
import dev.headroom.testing.Phasors;
import dev.headroom.testing.RandomNetworks;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PowerFlowTest {
  private static Network.Builder buses(String... ids) {
    Network.Builder builder = Network.builder("net").add(Generator.source("s", ids[0], 1));
    for (String id : ids) {
      builder.add(Bus.of(id, 10));
    }
    return builder;
  }

  /** With z = 0.03 + 0.04j and s = 0.8 + 0.6j the nose is 1 / 2(rp + xq + |z||s|). */
  private static Network.Builder twoBuses() {
    return buses("a", "b").add(Line.of("ab", "a", "b", 3, 4)).add(Load.of("d", "b", 0.8, 0.6));
  }

  private static final double NOSE = 1 / (2 * (0.024 + 0.024 + 0.05));

  private static OperatingPoint solve(Network.Builder builder) {
    return PowerFlow.solve(builder.build()).point().orElseThrow();
  }

  @Test
  void findsTheNoseOfTwoBuses() {
    assertThat(solve(twoBuses()).loadMarginPercent()).isCloseTo(100 * (NOSE - 1), within(1e-6));
  }

  @Test
  void saysHowMuchCanBeServedBeyondTheNose() {
    FlowResult result = PowerFlow.solve(twoBuses().build().withLoadScale(2 * NOSE));
    assertThat(result.status()).isEqualTo(Status.COLLAPSED);
    assertThat(result.servableFraction()).isCloseTo(0.5, within(1e-8));
    assertThat(result.message()).contains("50% of the load");
  }

  @Test
  void staysOnTheHighVoltageSolutionNextToTheNose() {
    Network network = twoBuses().build();
    OperatingPoint near = PowerFlow.solve(network.withLoadScale(NOSE * (1 - 1e-9))).point().get();
    assertThat(near.v(1)).isGreaterThan(0.05 * NOSE).isCloseTo(0.05 * NOSE, within(1e-4));
  }

  @Test
  void solvesAChainOfAHundredThousandBuses() {
    Network chain = RandomNetworks.loadsOnly(1, RandomNetworks.Shape.CHAIN, 100_000);
    OperatingPoint point = PowerFlow.solve(chain).point().orElseThrow();
    assertThat(point.generators().get(0).pMw())
        .isCloseTo(point.loadMw() + point.lossesMw(), within(1e-9));
    assertThat(point.loadMarginPercent()).isBetween(50.0, 5000.0);
  }

  @Test
  void unequalParallelLinesActAsOne() {
    OperatingPoint pair =
        solve(
            buses("a", "b")
                .add(Line.of("strong", "a", "b", 4, 16.0 / 3))
                .add(Line.of("weak", "b", "a", 12, 16))
                .add(Load.of("d", "b", 0.8, 0.6)));
    assertThat(pair.feeder().loops()).isOne();
    assertThat(pair.loadMarginPercent()).isCloseTo(100 * (NOSE - 1), within(1e-6));
    assertThat(pair.lossesMw()).isCloseTo(solve(twoBuses()).lossesMw(), within(1e-12));
    assertThat(pair.lines().get(1).pMw()).isCloseTo(-0.2, within(1e-12));
  }

  @Test
  void twoSourcesExchangeWhatTheirAnglesAsk() {
    Generator level = Generator.source("t", "b", 1);
    Generator lagging =
        new Generator(
            "t",
            "b",
            level.control(),
            0,
            0,
            1,
            -30,
            level.capability(),
            Cost.NONE,
            Cost.NONE,
            true);
    OperatingPoint point = solve(buses("a", "b").add(Line.of("ab", "a", "b", 0, 10)).add(lagging));
    assertThat(point.generators().get(0).pMw()).isCloseTo(5, within(1e-12));
    assertThat(point.generators().get(1).pMw()).isCloseTo(-5, within(1e-12));
  }

  @Test
  void aRatioFromABusToItselfDrivesACurrent() {
    OperatingPoint point = solve(buses("a").add(Line.of("aa", "a", "a", 10, 0).withTap(1.25, 0)));
    assertThat(point.lossesMw()).isCloseTo(0.2 * 0.2 / 0.1, within(1e-12));
    assertThat(point.generators().get(0).pMw()).isCloseTo(0.4, within(1e-12));
  }

  @Test
  void solvesALoopWithoutImpedance() {
    OperatingPoint point =
        solve(
            twoBuses()
                .add(Bus.of("c", 10))
                .add(Bus.of("d", 10))
                .add(Line.of("bc", "b", "c", 0, 0))
                .add(Line.of("cd", "c", "d", 0, 0))
                .add(Line.of("db", "d", "b", 0, 0))
                .add(Load.of("e", "d", 0.8, 0.6)));
    assertThat(point.loadMarginPercent()).isCloseTo(100 * (NOSE / 2 - 1), within(1e-5));
  }

  @Test
  void reportsAnUnsuppliedBus() {
    FlowResult result =
        PowerFlow.solve(twoBuses().add(Bus.of("c", 10)).add(Load.of("e", "c", 2, 0)).build());
    assertThat(result.warnings()).singleElement().asString().contains("source: c. 2 MW");
    assertThat(result.point().get().buses().get(2).vmPu()).isNaN();
  }

  @Test
  void warnsOfValuesInTheWrongUnit() {
    Network.Builder slips =
        Network.builder("net")
            .add(Bus.of("a", 11_000))
            .add(Bus.of("b", 11))
            .add(Generator.source("s", "a", 11))
            .add(Line.of("ab", "a", "b", -1, 1));
    assertThat(String.join(" ", PowerFlow.solve(slips.build()).warnings()))
        .contains("in volts, at bus a.", "negative on line ab.", "other units, at generator s.");
  }

  @Test
  void mergesIdenticalParallelLinesAndSwitchedBuses() {
    OperatingPoint merged =
        solve(
            buses("a", "b", "c")
                .add(Line.of("one", "a", "b", 6, 8))
                .add(Line.of("two", "c", "a", 6, 8))
                .add(new Switch("coupler", "b", Switch.Kind.BUS, "c", true))
                .add(Load.of("d", "c", 0.8, 0.6)));
    assertThat(merged.minVoltagePu()).isCloseTo(solve(twoBuses()).minVoltagePu(), within(1e-14));
    assertThat(merged.lines().get(1).pMw()).isCloseTo(-0.4, within(1e-12));
  }

  @Test
  void aLineOpenAtOneEndStaysCharged() {
    Line cable = Line.of("bc", "b", "c", 2, 3).withCharging(0.004).withTap(1.05, 0);
    OperatingPoint unloaded = solve(twoBuses().add(Bus.of("c", 10)).add(cable));
    OperatingPoint open =
        solve(
            twoBuses()
                .add(Bus.of("c", 10))
                .add(cable)
                .add(new Switch("end", "c", Switch.Kind.LINE, "bc", false)));
    assertThat(open.vmPu(1)).isCloseTo(unloaded.vmPu(1), within(1e-12));
    assertThat(open.lossesMw()).isCloseTo(unloaded.lossesMw(), within(1e-12));
  }

  @Test
  void holdsAVoltageBehindAResistiveCableAndAZeroImpedance() {
    Generator holder =
        Generator.of("g", "d", 0, 0).withSetPoints(Generator.Control.VOLTAGE, 0.5, 0, 0.9);
    OperatingPoint point =
        solve(
            twoBuses()
                .add(Bus.of("c", 10))
                .add(Bus.of("d", 10))
                .add(Line.of("bc", "b", "c", 2, 0.01))
                .add(Line.of("cd", "c", "d", 0, 0))
                .add(holder));
    assertThat(point.buses().get(3).vmPu()).isCloseTo(0.9, within(1e-10));
    assertThat(point.generators().get(1).qMvar()).isBetween(-3.0, -1.0);
  }

  @Test
  void holdsAVoltageBehindASeriesCapacitor() {
    Generator holder =
        Generator.of("g", "b", 0, 0)
            .withBounds(0, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            .withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1);
    OperatingPoint point =
        solve(
            buses("a", "b")
                .add(Line.of("ab", "a", "b", 0, -10))
                .add(Load.of("d", "b", 1, 0))
                .add(holder));
    assertThat(point.buses().get(1).vaDeg())
        .isCloseTo(Math.toDegrees(Math.asin(0.1)), within(1e-9));
    assertThat(point.loadMarginPercent()).isCloseTo(900, within(1e-4));
  }

  @Test
  void refusesTwoVoltagesWithNoImpedanceBetweenThem() {
    Generator holder =
        Generator.of("g", "b", 0, 0).withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1.02);
    assertThatThrownBy(() -> solve(buses("a", "b").add(Line.of("ab", "a", "b", 0, 0)).add(holder)))
        .hasMessageContaining("buses a and b are set to different voltages");
  }

  @Property(tries = 300, seed = "1")
  void solutionsMeetTheBusInjectionEquationsUpToTheNose(@ForAll long seed) {
    OperatingPoint point = PowerFlow.solve(RandomNetworks.mixed(seed, 60)).point().orElseThrow();
    assertThat(Phasors.mismatch(point)).isLessThan(1e-8);
    double nose = 1 + point.loadMarginPercent() / 100;
    assertThat(Phasors.mismatch(point.scaled(nose * (1 - 1e-7)).orElseThrow())).isLessThan(1e-8);
    assertThat(PowerFlow.solve(point.network().withLoadScale(nose * (1 + 1e-7))).status())
        .isEqualTo(Status.COLLAPSED);
  }
}

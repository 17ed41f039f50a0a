package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.Status;
import dev.headroom.io.Cases;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.Switch;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Bottleneck.Cause;
import dev.headroom.stability.Hosting.Addition;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.stability.Hosting.Step;
import dev.headroom.testing.Shared;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** At 1 kV, a resistance r whose far end is at V carries V (1 − V) / r, and at most 1 / 4r. */
class HostingTest {
  private static final Generator SOURCE = Generator.source("g", "s", 1);

  private static Network.Builder twoFeeders(Generator source) {
    Network.Builder network = Network.builder("two").add(source);
    List.of("s", "a", "b").forEach(id -> network.add(Bus.of(id, 1)));
    return network.add(Line.of("sa", "s", "a", 0.1, 0)).add(Line.of("sb", "s", "b", 0.05, 0));
  }

  private static Network.Builder oneLine(double r, double x, double maxVmPu) {
    return Network.builder("one")
        .add(SOURCE)
        .add(Bus.of("s", 1))
        .add(Bus.of("a", 1).withLimits(0.9, maxVmPu))
        .add(Line.of("sa", "s", "a", r, x));
  }

  private static Hosting load(Network.Builder network) {
    return Hosting.of(network.build(), Addition.LOAD);
  }

  private static Hosting generation(Network.Builder network) {
    return Hosting.of(network.build(), Addition.GENERATION);
  }

  private static Capacity at(String bus, Hosting hosting) {
    return hosting.withBuses(List.of(bus)).solve().get(0);
  }

  private static void assertCapacity(double mw, Cause cause, Capacity found) {
    assertThat(found.capacityMw()).as(found.toString()).isCloseTo(mw, within(2e-6 * mw));
    assertThat(found.bottleneck().cause()).isEqualTo(cause);
  }

  /** 2 MW of load overloads a line of 1 MVA. Generation mends that, and may then export 1 MW. */
  @Test
  void anOverloadThatIsRelievedMayNotReturnTheOtherWay() {
    Network.Builder overloaded =
        Network.builder("one")
            .add(SOURCE)
            .add(Bus.of("s", 1))
            .add(Bus.of("a", 1))
            .add(Line.of("sa", "s", "a", 1e-9, 0).withRating(1))
            .add(Load.of("d", "a", 2, 0));
    assertCapacity(3, Cause.RATING, at("a", generation(overloaded)));
  }

  /** Bus b's line is overloaded until its generator gives 1 MW, which the head must then export. */
  @Test
  void aHeldCapacityThatLeavesALimitBrokenSaysSo() {
    Network.Builder network =
        Network.builder("fork")
            .add(SOURCE)
            .add(Bus.of("s", 1))
            .add(Bus.of("a", 1))
            .add(Bus.of("b", 1))
            .add(Line.of("sa", "s", "a", 1e-6, 0).withRating(4))
            .add(Line.of("ab", "a", "b", 1e-6, 0).withRating(1))
            .add(Load.of("d", "b", 2, 0))
            .add(Generator.of("unit", "b", 0, 0).withBounds(0, 2, 0, 0));
    Capacity found = at("a", generation(network));
    assertThat(found.capacityMw()).isCloseTo(6, within(1e-3));
    assertThat(found.bottleneck().description()).contains("held", "to meet every limit, 5 MW");
  }

  @Test
  void aBusBehindNextToNoImpedanceIsUnlimited() {
    assertThat(at("a", load(oneLine(1e-14, 1e-14, 1.1))).capacityMw()).isInfinite();
  }

  @Test
  void eachLimitHasItsClosedForm() {
    Capacity low = at("a", load(twoFeeders(SOURCE)));
    assertCapacity(0.9, Cause.VOLTAGE, low);
    assertThat(low.loadMarginPercent()).isCloseTo(100 * (2.5 / 0.9 - 1), within(1e-4));
    assertCapacity(1.1, Cause.VOLTAGE, at("a", generation(twoFeeders(SOURCE))));
    Hosting free = load(twoFeeders(SOURCE)).withOptions(Opf::withoutLimits);
    assertCapacity(2.5 / 1.0502, Cause.STABILITY, at("a", free));
    assertCapacity(2.5, Cause.STABILITY, at("a", free.withBarrier(Barrier.none())));
    assertCapacity(0.98 * 0.2, Cause.VOLTAGE_CHANGE, at("a", free.withMaxVoltageChange(2)));
    assertThat(at("s", free).capacityMw()).isInfinite();
    assertThat(at("a", generation(twoFeeders(SOURCE)).withOptions(Opf::withoutLimits)).capacityMw())
        .isInfinite();
  }

  @Test
  void aBrokenLimitStopsOnlyWhatMakesItWorse() {
    Network.Builder network = twoFeeders(SOURCE).add(Load.of("heavy", "a", 1.6, 0));
    Hosting.Result result = load(network).study();
    assertThat(result.brokenLimits()).singleElement().matches(limit -> limit.id().equals("a"));
    assertThat(result.warnings())
        .anyMatch(each -> each.contains("bus a (0.9 p.u.) is already broken"));
    Capacity none = result.capacities().get(1);
    assertThat(none.capacityMw()).isZero();
    assertThat(none.bottleneck().description()).contains("bus a", "already broken at 0.8 p.u.");
    assertCapacity(1.8, Cause.VOLTAGE, result.capacities().get(2));
    assertThat(result.capacities().get(2).minVoltagePu()).isCloseTo(0.8, within(1e-9));
    assertCapacity(1.6 + 1.1, Cause.VOLTAGE, at("a", generation(network)));
  }

  @Test
  void feedersShareTheLimitOfTheirSource() {
    Network.Builder network =
        twoFeeders(SOURCE.withBounds(0, 1.5, -9, 9)).add(Load.of("d", "a", 0.9, 0));
    assertCapacity(0.5, Cause.SOURCE, at("s", load(network)));
    assertCapacity(0.5 - 0.05 * 0.25, Cause.SOURCE, at("b", load(network)));
    network.add(Generator.of("diesel", "a", 0, 0).withBounds(0, 0.9, 0, 0));
    assertCapacity(1.5 - 0.05 * 2.25, Cause.SOURCE, at("b", load(network)));
    assertCapacity(0.5 - 0.05 * 0.25, Cause.SOURCE, at("b", load(network).withGeneratorsHeld()));
  }

  @Test
  void aCableThatIsOpenTowardAnotherFeederStillCharges() {
    Network.Builder network =
        twoFeeders(SOURCE)
            .add(Line.of("tie", "a", "b", 0.01, 0.01).withCharging(2))
            .add(new Switch("open", "b", Switch.Kind.LINE, "tie", false));
    Hosting whole = load(network).withOptions(opf -> opf.with(model -> {}));
    double mw = at("a", whole).capacityMw();
    assertThat(mw).isLessThan(0.8);
    assertCapacity(mw, Cause.VOLTAGE, at("a", load(network)));
  }

  @Test
  void theFirstCrossingCountsThoughTheVoltageComesBack() {
    // The voltage peaks at |z| / x = 1.0440 p.u., and is under 1.0439 again before the nose.
    double v = 1.0439 * 1.0439;
    double zz = 0.03 * 0.03 + 0.1 * 0.1;
    double first = (0.03 * v - Math.sqrt(0.03 * 0.03 * v * v - zz * (v * v - v))) / zz;
    assertCapacity(first, Cause.VOLTAGE, at("a", generation(oneLine(0.03, 0.1, 1.0439))));
    Network.Builder withTinyUnit =
        oneLine(0.03, 0.1, 1.0439).add(Generator.of("unit", "a", 0, 0).withBounds(0, 1e-3, 0, 0));
    assertThat(at("a", generation(withTinyUnit)).capacityMw()).isCloseTo(first, within(1e-4));
  }

  @Test
  void aDispatchThatMendsALimitMustKeepIt() {
    Network.Builder network =
        twoFeeders(SOURCE)
            .add(Load.of("heavy", "a", 1.6, 0))
            .add(Generator.of("diesel", "a", 0, 0).withBounds(0, 1, 0, 0));
    assertCapacity(0.9 + 1 - 1.6, Cause.VOLTAGE, at("a", load(network)));
    assertThat(at("a", load(network).withGeneratorsHeld()).capacityMw()).isZero();
  }

  @Test
  void aDispatchThatCannotMendALimitMayStillMakeRoom() {
    Network.Builder network =
        twoFeeders(SOURCE)
            .add(Load.of("heavy", "a", 1.6, 0))
            .add(Generator.of("diesel", "a", 0, 0).withBounds(0, 0.25, 0, 0));
    Capacity found = at("a", load(network));
    assertCapacity(0.25, Cause.VOLTAGE, found);
    assertThat(found.bottleneck().description()).contains("(0.9 p.u.), already broken");
  }

  @Test
  void theVoltageChangeHoldsUnderADispatch() {
    Network.Builder network =
        twoFeeders(SOURCE).add(Generator.of("diesel", "a", 0, 0).withBounds(0, 0.25, 0, 0));
    Capacity found = at("a", load(network).withMaxVoltageChange(2));
    assertCapacity(0.98 * 0.2 + 0.25, Cause.VOLTAGE_CHANGE, found);
    assertThat(found.bottleneck().description())
        .isEqualTo("the permitted voltage drop at bus a (2%)");
  }

  @Test
  void aGeneratorHoldsItsVoltageOnlyWithinItsBounds() {
    Generator condenser =
        Generator.of("condenser", "a", 0, 0)
            .withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1)
            .withCapability(new Generator.Capability(0, 0, -0.1, 0.1, true, false));
    Network network = oneLine(0, 0.1, 1.1).add(condenser).build();
    // Over a reactance, (x p)² + (v − x q)² = v with q fed in, and the nose is at v = 1/2 + x q.
    double nose = Math.sqrt(0.25 + 0.01) / 0.1;
    Capacity bounded = at("a", Hosting.of(network, Addition.LOAD));
    assertCapacity(Math.sqrt(0.81 - 0.8 * 0.8) / 0.1, Cause.VOLTAGE, bounded);
    assertThat(bounded.capacityMw() * (1 + bounded.loadMarginPercent() / 100))
        .isCloseTo(nose, within(1e-5));
    Hosting unbounded = Hosting.of(network.withReactiveLimits(ReactiveLimits.NEVER), Addition.LOAD);
    assertCapacity(10 / 1.0502, Cause.STABILITY, at("a", unbounded));
  }

  @Test
  void aVoltageThatCouldRiseWithoutEndMakesNoCapacityUnlimited() {
    double any = Double.POSITIVE_INFINITY;
    Network.Builder network =
        oneLine(0, 0.1, 1.1).add(Generator.of("boundless", "a", 0, 0).withBounds(0, 0, -any, any));
    Capacity found = at("a", load(network).withOptions(Opf::withoutLimits));
    assertCapacity(5 / 1.0502, Cause.STABILITY, found);
    assertThat(found.provenGlobal()).isFalse();
  }

  @Test
  void aBusWithNoGroundTakesAnAdditionBetweenItsPhases() {
    Network delta = Cases.read(Shared.path("cases/opendss/ieee123_inverters.dss"));
    Capacity found =
        at(
            "610",
            Hosting.of(delta, Addition.GENERATION)
                .withGeneratorsHeld()
                .withOptions(Opf::withoutLimits));
    assertThat(found.capacityMw()).isGreaterThan(0.1);
  }

  @Test
  void aWeightIsKeptWithNothingToDispatch() {
    Network network = twoFeeders(SOURCE).build();
    Barrier barrier = Barrier.vsia().withWeight(1);
    Hosting hosting =
        Hosting.of(network, Addition.LOAD).withBarrier(barrier).withOptions(Opf::withoutLimits);
    double mw = barrier.solve(Opf.newLoad(network, "a", 1, 0).withoutLimits()).loadScale();
    assertThat(mw).isLessThan(2.3);
    assertCapacity(mw, Cause.STABILITY, at("a", hosting));
  }

  @Test
  void theLeastStepIsNamedAndOneThatCollapsesLeavesNoAnswer() {
    Network network = twoFeeders(SOURCE).add(Load.of("d", "a", 0.1, 0)).build();
    List<Step> day =
        List.of(
            new Step("night", network),
            new Step("noon", network.withLoadScale(5)),
            new Step("dusk", network.withLoadScale(5)));
    Hosting hosting = Hosting.of(network, Addition.LOAD);
    Capacity least = at("a", hosting.withSteps(day));
    assertCapacity(0.4, Cause.VOLTAGE, least);
    assertThat(least.step()).isEqualTo("noon");
    Step storm = new Step("storm", network.withLoadScale(30));
    Capacity none = at("a", hosting.withSteps(List.of(day.get(0), storm, day.get(1))));
    assertThat(none.status()).isEqualTo(Status.COLLAPSED);
    assertThat(none.step()).isEqualTo("storm");
    assertThatThrownBy(() -> hosting.withSteps(List.of()).solve())
        .isInstanceOf(InputException.class);
  }

  @Test
  void aBusMayBeNamedAndTheTimeLimitHolds() {
    Hosting hosting = load(twoFeeders(SOURCE).name(ElementKind.BUS, "a", "Mill"));
    assertThat(at("Mill", hosting).bus()).isEqualTo("a");
    assertThat(at("Mill", hosting).bottleneck().description()).contains("Mill");
    assertThat(at("a", hosting.withOptions(opf -> opf.withTimeLimit(Duration.ZERO))).status())
        .isEqualTo(Status.FAILED);
  }

  @TestFactory
  Stream<DynamicTest> bisectionOnPandapowerAgrees() {
    Network given = Cases.read(Shared.path("cases/pandapower/mv_oberrhein_generation.json"));
    return Shared.table("expected/hosting.csv").stream()
        .map(
            row -> {
              Network network =
                  given
                      .withLoadScale(row.number("load_scale"))
                      .withGenerationScale(row.number("generation_scale"))
                      .withVoltageLimits(Double.NaN, row.number("max_voltage"))
                      .withMaxLoading(row.number("max_loading"));
              return agrees(row, Hosting.of(network, Addition.GENERATION), 1e-3);
            });
  }

  @TestFactory
  Stream<DynamicTest> bisectionOnOpenDssAgrees() {
    Network given = Cases.read(Shared.path("cases/opendss/ieee123_inverters.dss"));
    return Shared.table("expected/opendss_hosting.csv").stream()
        .map(
            row -> {
              Network network =
                  given
                      .withVoltageLimits(0.9, row.number("max_voltage"))
                      .withMaxLoading(Double.POSITIVE_INFINITY);
              return agrees(
                  row, Hosting.of(network, Addition.GENERATION).withGeneratorsHeld(), 1e-2);
            });
  }

  private static DynamicTest agrees(Shared.Row row, Hosting hosting, double percent) {
    return DynamicTest.dynamicTest(
        row.cells().values().toString(),
        () -> {
          boolean change = row.has("max_voltage_change");
          Capacity found =
              at(
                  row.text("bus"),
                  change
                      ? hosting.withMaxVoltageChange(row.number("max_voltage_change"))
                      : hosting);
          assertThat(found.capacityMw())
              .isCloseTo(row.number("capacity_mw"), withinPercentage(percent));
          assertThat(found.bottleneck().cause().name().toLowerCase(Locale.ROOT).replace('_', '-'))
              .isEqualTo(row.text("limited_by"));
        });
  }

  @Test
  void everySuppliedBusOfATownWithBrokenLimitsHasAnAnswer() {
    Network town = Cases.read(Shared.path("cases/pandapower/lv_schutterwald_radial.json"));
    Hosting.Result result = Hosting.of(town, Addition.LOAD).study();
    assertThat(result.brokenLimits()).isNotEmpty();
    assertThat(result.capacities()).allMatch(each -> each.capacityMw() >= 0);
  }
}

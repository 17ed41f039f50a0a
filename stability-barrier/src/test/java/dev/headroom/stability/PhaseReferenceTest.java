package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.io.Cases;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.testing.Shared;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The optimisations on the public three-phase feeders. */
class PhaseReferenceTest {
  private static final String FOLDER = "cases/opendss/";

  /** Larger feeders take seconds each, and run with {@code -Dheadroom.large=true}. */
  private static final int MOST_NODES =
      Boolean.getBoolean("headroom.large") ? Integer.MAX_VALUE : 300;

  @TestFactory
  Stream<DynamicTest> loadabilityIsTheNoseLessTheMargin() {
    return Shared.table(FOLDER + "summary.csv").stream()
        .filter(row -> row.number("nodes") <= MOST_NODES)
        .map(row -> DynamicTest.dynamicTest(row.text("name"), () -> checkLoadability(row)));
  }

  private static void checkLoadability(Shared.Row row) {
    Network network = Cases.read(Shared.path(FOLDER + row.text("name") + "/" + row.text("master")));
    Answer answer = Barrier.vsia().solve(Opf.loadability(network).withoutLimits());

    assertThat(answer.status()).as(answer.message()).isEqualTo(Status.OPTIMAL);

    assertThat(answer.loadMarginPercent()).isBetween(5.0, 5.05);
    assertThat(answer.loadScale() * (1 + answer.loadMarginPercent() / 100))
        .isCloseTo(row.number("nose"), withinPercentage(1e-3));
  }

  @TestFactory
  Stream<DynamicTest> withNothingToDispatchTheLeastLossesAreThoseOfTheFlow() {
    return Shared.table(FOLDER + "summary.csv").stream()
        .map(row -> DynamicTest.dynamicTest(row.text("name"), () -> checkAgainstFlow(row)));
  }

  /** A feeder that violates a limit as it stands is solved without its limits. */
  private static void checkAgainstFlow(Shared.Row row) {
    OperatingPoint flow =
        PowerFlow.solve(
                Cases.read(Shared.path(FOLDER + row.text("name") + "/" + row.text("master"))))
            .point()
            .orElseThrow();
    List<Generator> fixed = new ArrayList<>(flow.network().generators());
    fixed.replaceAll(
        g ->
            g.control() == Generator.Control.SOURCE
                ? g
                : g.withBounds(g.pMw(), g.pMw(), g.qMvar(), g.qMvar()));
    Opf opf = Opf.dispatch(flow.network().withGenerators(fixed), Objective.LOSSES);
    OperatingPoint optimum =
        (Limit.brokenAt(flow).isEmpty() ? opf : opf.withoutLimits()).solve().point().orElseThrow();
    assertThat(optimum.lossesMw()).isCloseTo(flow.lossesMw(), withinPercentage(1e-4));
    assertThat(optimum.solution().state().distance(flow.solution().state())).isLessThan(1e-6);
  }

  @TestFactory
  Stream<DynamicTest> invertersGiveTheLeastLosses() {
    return Shared.table("expected/opendss_losses.csv").stream()
        .map(row -> DynamicTest.dynamicTest(row.text("kind"), () -> checkLosses(row)));
  }

  private static void checkLosses(Shared.Row row) {
    Network network =
        Cases.read(Shared.path(FOLDER + row.text("case") + ".dss"))
            .withMaxLoading(Double.POSITIVE_INFINITY);
    Opf opf =
        row.has("max_voltage")
            ? Opf.dispatch(
                network.withVoltageLimits(Double.NaN, row.number("max_voltage")), Objective.LOSSES)
            : Opf.dispatch(network, Objective.LOSSES).withoutLimits();
    Answer answer = Barrier.vsia().solve(opf);
    double losses =
        answer.point().orElseThrow(() -> new AssertionError(answer.message())).lossesMw();
    assertThat(losses).isLessThan(row.number("losses_mw") * (1 + 1e-5));
    if (row.text("kind").equals("optimum")) {
      assertThat(losses).isGreaterThan(row.number("losses_mw") * (1 - 1e-5));
    }
  }
}

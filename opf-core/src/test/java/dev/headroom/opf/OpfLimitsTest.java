package dev.headroom.opf;

import static dev.headroom.opf.Pairs.ANY;
import static dev.headroom.opf.Pairs.LINE;
import static dev.headroom.opf.Pairs.SOURCE;
import static dev.headroom.opf.Pairs.pair;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.internal.attempt.Log;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Rating;
import dev.headroom.network.Switch;
import dev.headroom.plugin.LimitType;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;

/** Limits that are broken, relaxed or given by end, and what a solve says of itself. */
class OpfLimitsTest {
  /** Bus c has a feeder of its own, which is over its rating and under its voltage limit. */
  private static Network twoFeeders() {
    return pair(SOURCE, LINE)
        .add(Bus.of("c", 10))
        .add(Line.of("ac", "a", "c", 0, 10).withRating(4))
        .add(Load.of("e", "c", 4.5, 0))
        .name(ElementKind.BUS, "c", "Mill")
        .build();
  }

  private static OperatingPoint flow(Network network) {
    return PowerFlow.solve(network).point().orElseThrow();
  }

  @Test
  void listsWhatAPointBreaksWorstFirst() {
    Network network = twoFeeders();
    // V² = (1 + √(1 − 4 x² P²)) / 2
    double vm = Math.sqrt((1 + Math.sqrt(0.19)) / 2);
    List<Limit> broken = Limit.brokenAt(flow(network));
    assertThat(broken)
        .extracting(Limit::type, Limit::id)
        .containsExactly(tuple(LimitType.VOLTAGE, "c"), tuple(LimitType.RATING, "ac"));
    assertThat(broken.get(0).value()).isCloseTo(vm, within(1e-8));
    assertThat(broken.get(1).value()).isCloseTo(4.5 / vm, within(1e-7));
    assertThat(broken.get(0).describe(network))
        .isEqualTo("the lower voltage limit of bus Mill (c) (0.9 p.u.)");
    assertThat(Limit.brokenAt(flow(network.withLoadScale(0.5)))).isEmpty();
  }

  @Test
  void namesTheJoinedBusWhoseLimitIsBrokenAndAnAngle() {
    Line tight = LINE.withLimits(new Line.Limits(ANY, false, -2, 2));
    Network network =
        pair(SOURCE, tight)
            .add(Bus.of("c", 10).withLimits(0.999, 1.1))
            .add(new Switch("bc", "b", Switch.Kind.BUS, "c", true))
            .build();
    assertThat(Limit.brokenAt(flow(network)))
        .extracting(Limit::type, Limit::id)
        .containsExactly(tuple(LimitType.ANGLE, "ab"), tuple(LimitType.VOLTAGE, "c"));
  }

  @Test
  void aRelaxedLimitLeavesOtherFeedersFreeAndMayNotGetWorse() {
    Network network = twoFeeders();
    OperatingPoint given = flow(network);
    assertThat(Opf.newLoad(network, "b", 1, 0).solve().status()).isEqualTo(Status.INFEASIBLE);
    OpfResult elsewhere = Opf.newLoad(network, "b", 1, 0).withLimitsRelaxedTo(given).solve();
    assertThat(elsewhere.loadScale()).isCloseTo(9 * Math.sqrt(0.19) - 1, within(1e-6));
    assertThat(elsewhere.bindingLimits().get(0).id()).isEqualTo("b");
    OpfResult there = Opf.newLoad(network, "c", 1, 0).withLimitsRelaxedTo(given).solve();
    assertThat(there.loadScale()).isCloseTo(0, within(1e-6));
    assertThat(there.bindingLimits().get(0).id()).isIn("c", "ac");
    assertThatThrownBy(
            () -> Opf.loadability(pair(SOURCE, LINE).build()).withLimitsRelaxedTo(given).solve())
        .hasMessageContaining("the same network");
  }

  @Test
  void eachEndHasThePermittedShareOfItsOwnRating() {
    // Half of 8 MVA at the source is loose. The load's end allows 2 MVA, all of it active.
    Network network = pair(SOURCE, LINE.withRating(2)).rate("ab", new Rating(8, 4)).build();
    OpfResult result = Opf.loadability(network).solve();
    assertThat(result.loadScale()).isCloseTo(2, within(1e-7));
    assertThat(result.point().orElseThrow().maxLoadingPercent()).isCloseTo(50, within(1e-5));
  }

  @Test
  void aReadersNoteReachesOnlyTheStudiesThatItConcerns() {
    Network network =
        pair(SOURCE, LINE)
            .note(NoteKind.COST_WARNING, "costs")
            .note(NoteKind.LIMIT_WARNING, "limits")
            .build();
    assertThat(Opf.dispatch(network, Objective.COST).solve().warnings())
        .containsExactly("limits", "costs");
    assertThat(Opf.loadability(network).solve().warnings()).containsExactly("limits");
    assertThat(Opf.loadability(network).withoutLimits().solve().warnings()).isEmpty();
    Network damaged = pair(SOURCE, LINE).note(NoteKind.COST_FAULT, "row 3").build();
    assertThatThrownBy(() -> Opf.dispatch(damaged, Objective.COST)).hasMessageContaining("row 3");
    assertThat(Opf.dispatch(damaged, Objective.LOSSES).solve().status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void logsEachAttemptToTheSystemsLoggerUnlessDiverted() {
    List<String> logged = new ArrayList<>();
    Thread mine = Thread.currentThread();
    Logger logger = Logger.getLogger("dev.headroom.opf");
    logger.setLevel(Level.FINE);
    logger.setFilter(entry -> Thread.currentThread() == mine && !logged.add(entry.getMessage()));
    Opf infeasible = Opf.dispatch(twoFeeders(), Objective.COST);
    List<String> diverted = new ArrayList<>();
    try {
      infeasible.solve();
      try (Log.Diversion ignored = Log.divert(diverted::add)) {
        infeasible.solve();
      }
    } finally {
      logger.setFilter(null);
      logger.setLevel(null);
    }
    assertThat(logged).hasSize(2).isEqualTo(diverted);
    assertThat(logged.get(0)).startsWith("cold start: the engine ");
    assertThat(logged.get(1)).startsWith("least violation: The limits cannot all be met");
  }
}

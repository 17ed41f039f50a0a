package dev.headroom.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.plugin.LimitType;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The bounds of sources and generators, as the evaluator of limits sees them in a power flow. */
class ViolationsTest {
  private static List<Limit> violated(Generator... generators) {
    Network.Builder builder =
        Network.builder("net")
            .add(Bus.of("a", 10))
            .add(Bus.of("b", 10))
            .add(Line.of("line", "a", "b", 0, 1))
            .add(Load.of("load", "b", 2, 1));
    List.of(generators).forEach(builder::add);
    return Limit.brokenAt(PowerFlow.solve(builder.build()).point().orElseThrow());
  }

  private static final Generator SOURCE = Generator.source("grid", "a", 1);

  @Test
  void aSourceBeyondItsBoundIsAViolation() {
    assertThat(violated(SOURCE.withBounds(0, 2, -5, 5))).isEmpty();
    assertThat(violated(SOURCE.withBounds(0, 1, -5, 5)))
        .singleElement()
        .satisfies(
            limit -> {
              assertThat(limit.describe())
                  .isEqualTo("the upper active power limit of source grid (1 MW)");
              assertThat(limit.value()).isCloseTo(2, within(1e-9));
            });
  }

  @Test
  void soIsAGeneratorThatHoldsItsVoltageBeyondItsReactiveBound() {
    Generator unit =
        Generator.of("unit", "b", 0, 0).withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1);
    assertThat(violated(SOURCE, unit.withBounds(0, 0, -2, 2))).isEmpty();
    assertThat(violated(SOURCE, unit.withBounds(0, 0, -0.5, 0.5)))
        .extracting(Limit::type)
        .containsExactly(LimitType.REACTIVE_POWER);
  }

  @Test
  void aSetPointIsJudgedOnlyAgainstARange() {
    Generator unit =
        Generator.of("unit", "b", 0, 0).withSetPoints(Generator.Control.POWER, 1, 0, 1);
    assertThat(violated(SOURCE, unit)).isEmpty();
    assertThat(violated(SOURCE, unit.withBounds(0, 0.5, 0, 0)))
        .extracting(Limit::type)
        .containsExactly(LimitType.ACTIVE_POWER);
  }

  @Test
  void aBalancedLineGivesItsCurrent() {
    Network network =
        Network.builder("net")
            .add(Bus.of("a", 10))
            .add(Bus.of("b", 10))
            .add(SOURCE)
            .add(Line.of("line", "a", "b", 2, 1))
            .add(Load.of("load", "b", 2, 1))
            .build();
    OperatingPoint point = PowerFlow.solve(network).point().orElseThrow();
    assertThat(3 * 2 * Math.pow(point.currentA(0) / 1000, 2))
        .isCloseTo(point.lines().get(0).lossMw(), within(1e-12));
  }
}

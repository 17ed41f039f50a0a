package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoopsByPhaseTest {
  private static PhaseLine line(String id, double ohms, double amps) {
    PhaseMatrix z = PhaseMatrix.diagonal(3, ohms);
    return PhaseLine.of(id, Terminal.of("a"), Terminal.of("b"), z, z).withRating(amps);
  }

  @Test
  void theRatingOfALineThatClosesALoopLimitsHosting() {
    Network network =
        ThreePhaseNetwork.builder("ring")
            .add(Source.of("grid", "a", 12.47, 1, 0, 0.01))
            .add(line("main", 0.5, 400))
            .add(line("tie", 1, 40))
            .build()
            .toNetwork();
    Hosting hosting = Hosting.of(network, Hosting.Addition.GENERATION).withBuses(List.of("b"));
    double mw = hosting.solve().get(0).capacityMw();
    Network added = network.withLoads(List.of(Load.of("new", "b", -mw, 0)));
    assertThat(PowerFlow.solve(added).point().orElseThrow().lines().get(1).loadingPercent())
        .isCloseTo(100, within(1e-3));
  }
}

package dev.headroom.opf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.Status;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import org.junit.jupiter.api.Test;

/** Values whose squares underflow. */
class OpfExtremesTest {
  private static Network feeder(double loadMw, double ratingMva) {
    Network.Builder network = Network.builder("tiny");
    network.add(Bus.of("a", 10));
    network.add(Bus.of("b", 10));
    network.add(Line.of("ab", "a", "b", 1, 1).withRating(ratingMva));
    network.add(Load.of("load", "b", loadMw, 0));
    network.add(Generator.source("grid", "a", 1));
    return network.build();
  }

  @Test
  void takesAVanishingLoadAsNone() {
    OpfResult result = Opf.dispatch(feeder(1e-300, 5), Objective.LOSSES).solve();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(0, within(1e-9));
  }

  @Test
  void namesTheLineOfAVanishingRating() {
    assertThatThrownBy(() -> Opf.dispatch(feeder(1, 1e-300), Objective.LOSSES).solve())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line ab has a rating of 1.0E-300 MVA");
  }
}

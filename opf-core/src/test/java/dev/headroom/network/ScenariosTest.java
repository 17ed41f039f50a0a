package dev.headroom.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ScenariosTest {
  private static final Network NETWORK =
      Network.builder("net")
          .add(Bus.of("1", 10))
          .add(Bus.of("2", 10))
          .add(Bus.of("3", 10))
          .name(ElementKind.BUS, "2", "Mill Lane")
          .name(ElementKind.BUS, "3", "2")
          .add(Generator.source("s", "1", 1))
          .add(Generator.of("solar", "2", 2, 1))
          .add(Line.of("a", "1", "2", 1, 1).withRating(4))
          .rate("a", new Rating(10, 8))
          .add(Line.of("b", "2", "3", 1, 1).withInService(false))
          .name(ElementKind.LINE, "b", "Tie")
          .add(new Switch("end", "3", Switch.Kind.LINE, "b", false))
          .build();

  @Test
  void anIdWinsOverAName() {
    assertThat(NETWORK.busIndex("Mill Lane")).isOne();
    assertThat(NETWORK.idOf(ElementKind.BUS, "2")).isEqualTo("2");
    assertThatThrownBy(() -> NETWORK.busIndex("Mil Lane"))
        .hasMessageStartingWith("net: there is no bus Mil Lane; the nearest are Mill Lane");
  }

  @Test
  void closingALineClosesItsSwitches() {
    Network closed = NETWORK.withClosed(List.of("Tie"));
    assertThat(Feeder.of(closed).nodeOfBus(2)).isPositive();
    assertThat(Feeder.of(closed.withOpen(List.of("end"))).nodeOfBus(2)).isNegative();
    assertThat(closed.nameOf(ElementKind.BUS, "2")).contains("Mill Lane");
  }

  @Test
  void thePermittedLoadingLeavesTheFullRating() {
    assertThat(NETWORK.permittedMva(0, true)).isEqualTo(5);
    assertThat(NETWORK.withMaxLoading(150).permittedMva(0, false)).isEqualTo(12);
    Network unlimited = NETWORK.withMaxLoading(Double.POSITIVE_INFINITY);
    assertThat(unlimited.permittedMva(0, true)).isInfinite();
    assertThat(unlimited.rating(0)).isEqualTo(new Rating(10, 8));
  }

  @Test
  void voltageLimitsSpareTheSources() {
    assertThat(NETWORK.withVoltageLimits(0.95, Double.NaN).buses().subList(0, 2))
        .containsExactly(Bus.of("1", 10), Bus.of("2", 10).withLimits(0.95, 1.1));
  }

  @Test
  void fixedReactivePowerFollowsTheGenerationScale() {
    assertThat(NETWORK.withGenerationScale(0.5).generators())
        .containsExactly(NETWORK.generators().get(0), Generator.of("solar", "2", 1, 0.5));
  }
}

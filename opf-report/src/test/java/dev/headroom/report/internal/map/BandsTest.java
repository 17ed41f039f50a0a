package dev.headroom.report.internal.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The ranges behind a map's colours. */
class BandsTest {
  private static List<String> labels(Bands bands) {
    return IntStream.range(0, bands.size()).mapToObj(bands::label).toList();
  }

  @Test
  void evenBandsAreRoundAndEndWithTheWorst() {
    Bands bands = Bands.even(new double[] {0.943, Double.NaN, 1.012}, false, " p.u.");
    assertThat(labels(bands))
        .containsExactly("from 1 p.u.", "0.98 to 1 p.u.", "0.96 to 0.98 p.u.", "under 0.96 p.u.");
    assertThat(bands.label(bands.of(0.97))).isEqualTo("0.96 to 0.98 p.u.");
  }

  @Test
  void roomSpansDecadesAndTakesNoneAndUnlimited() {
    Bands bands =
        Bands.ofRoom(
            new double[] {0, 0.011, 0.04, 0.18, 0.9, 2.5, 60, Double.POSITIVE_INFINITY}, " MW");
    assertThat(labels(bands)).hasSize(6).contains("0.2 to 1 MW");
    assertThat(bands.of(Double.POSITIVE_INFINITY)).isZero();
    assertThat(bands.of(0)).isEqualTo(5);
  }

  @Test
  void equalValuesOrNoneMakeOneBand() {
    assertThat(Bands.even(new double[] {1, 1}, true, "").size()).isEqualTo(1);
    assertThat(Bands.even(new double[0], true, "").size()).isEqualTo(1);
    assertThat(Bands.ofRoom(new double[] {0}, "").size()).isEqualTo(1);
  }
}

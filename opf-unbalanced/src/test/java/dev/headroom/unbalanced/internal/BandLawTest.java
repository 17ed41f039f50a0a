package dev.headroom.unbalanced.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.internal.grid.Law;
import dev.headroom.unbalanced.VoltageResponse;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BandLawTest {
  @ParameterizedTest
  @EnumSource(VoltageResponse.Kind.class)
  void derivativesMatchFiniteDifferencesInEveryPiece(VoltageResponse.Kind kind) {
    List<Double> parameters =
        switch (kind) {
          case EXPONENTIAL -> List.of(0.8, 3.0);
          case ZIP -> List.of(0.2, 0.3, 0.5, 1.5, -1.0, 0.5, 0.7);
          default -> List.of();
        };
    Law whole = new BandLaw(new VoltageResponse(kind, parameters, 0.95, 1.05, 0.5));
    double h = 1e-7;
    for (Law law : List.of(whole, whole.smoothed())) {
      assertThat(law.active(1, 0)).isCloseTo(1, within(1e-12));
      assertThat(law.reactive(1.02, 0)).isCloseTo(whole.reactive(1.02, 0), within(1e-12));
      for (double u : new double[] {0.3, 0.701, 0.9, 0.951, 1, 1.049, 1.2}) {
        for (int order = 0; order < 2; order++) {
          double p = (law.active(u + h, order) - law.active(u - h, order)) / (2 * h);
          double q = (law.reactive(u + h, order) - law.reactive(u - h, order)) / (2 * h);
          assertThat(law.active(u, order + 1)).isCloseTo(p, within(1e-6 * (1 + Math.abs(p))));
          assertThat(law.reactive(u, order + 1)).isCloseTo(q, within(1e-6 * (1 + Math.abs(q))));
        }
      }
    }
  }
}

package dev.headroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Workload.Question;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.stability.Stability;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FeedersTest {
  @ParameterizedTest
  @EnumSource
  void feedersOfAllSizesAreEquallyStressed(Shape shape) {
    for (int buses : new int[] {33, 300, 3000}) {
      Network network = Feeders.passive(shape, buses);
      assertThat(network.buses()).hasSize(buses);
      assertThat(network.lines()).isEqualTo(Feeders.passive(shape, buses).lines());
      assertThat(flow(network).minVoltagePu()).isBetween(0.925, 0.942);
    }
  }

  @ParameterizedTest
  @EnumSource
  void generatorsLiftTheVoltageToItsLimit(Shape shape) {
    OperatingPoint point =
        Workload.generated(shape, 100, Question.COST).solve().point().orElseThrow();
    assertThat(point.minVoltagePu()).isGreaterThan(0.95 - 1e-6);
  }

  @Test
  void shapesDifferInDepth() {
    assertThat(depth(Shape.DEEP)).isGreaterThan(1000);
    assertThat(depth(Shape.BUSHY)).isBetween(10, 150);
    assertThat(depth(Shape.STAR)).isEqualTo(2);
  }

  @Test
  void oneLineInAHundredIsATie() {
    Workload looped = Workload.generated(Shape.BUSHY, 1000, Question.COST, true);
    assertThat(Feeder.of(looped.network()).loops()).isEqualTo(10);
    assertThat(looped.network().lines()).containsAll(Feeders.active(Shape.BUSHY, 1000).lines());
  }

  @Test
  void theFeederByPhaseCarriesTheSameLoad() {
    Network balanced = Feeders.passive(Shape.BUSHY, 300);
    Network byPhase = Unbalanced.of(balanced);
    assertThat(flow(byPhase).loadMw()).isCloseTo(flow(balanced).loadMw(), within(1e-6));
    assertThat(PhasesSection.newton(byPhase).get()).isBetween(3, 7);
  }

  @Test
  void theKernelsComputeTheProductsAnswers() {
    Kernels.Sparse sparse = new Kernels.Sparse();
    Kernels.Dense dense = new Kernels.Dense();
    sparse.buses = 50;
    dense.buses = 50;
    sparse.setUp();
    dense.setUp();
    Kernels kernels = new Kernels();
    Stability expected = Stability.of(sparse.point);
    assertThat(kernels.vsia(sparse)).isCloseTo(expected.vsia(), within(1e-12));
    assertThat(kernels.vsi(sparse)).isCloseTo(expected.vsi(), within(1e-12));
    assertThat(kernels.denseDeterminant(dense)).isCloseTo(expected.vsi(), within(1e-12));
    assertThat(Arrays.stream(kernels.exactDerivatives(sparse)).map(Math::abs).sum()).isPositive();
    Outcome first = kernels.interiorPoint(sparse);
    assertThat(first.converged()).isTrue();
    assertThat(kernels.interiorPoint(sparse).x).containsExactly(first.x);
  }

  private static OperatingPoint flow(Network network) {
    return PowerFlow.solve(network).point().orElseThrow();
  }

  private static int depth(Shape shape) {
    Feeder feeder = Feeder.of(Feeders.passive(shape, 3000));
    int[] depth = new int[feeder.size()];
    for (int j = feeder.roots(); j < depth.length; j++) {
      depth[j] = depth[feeder.parent(j)] + 1;
    }
    return Arrays.stream(depth).max().orElseThrow();
  }
}

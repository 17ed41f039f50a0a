package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.Status;
import dev.headroom.io.Cases;
import dev.headroom.io.Examples;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Barrier.Kind;
import dev.headroom.testing.RandomNetworks;
import dev.headroom.testing.Shared;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What the margin search does when the first weight is not the end of it. */
class BarrierTest {
  private static final Network VALLEY = Examples.named("valley");
  private static final Opf VILLAGE = Opf.loadability(Examples.named("village"));

  /** A random network on which the search once took a rare path. */
  private static Network frozen(String name) {
    return Cases.read(
        Shared.root().resolve("stability-barrier/src/test/resources/networks/" + name + ".csv"));
  }

  @Test
  void usesNoWeightWhereALimitAlreadyLeavesTheMargin() {
    Answer answer = Barrier.vsia().solve(VILLAGE);
    assertThat(answer.weight()).isZero();
    assertThat(answer.bottleneck().get().cause()).isEqualTo(Bottleneck.Cause.VOLTAGE);
  }

  @Test
  void findsTheSmallestWeightForAnyMargin() {
    for (double percent : new double[] {0.5, 20, 400}) {
      Answer answer = Barrier.vsia().withMinMargin(percent).solve(Opf.loadability(VALLEY));
      assertThat(answer.loadMarginPercent()).isBetween(percent, 1.0101 * percent);
      Answer lighter =
          Barrier.vsia().withWeight(0.98 * answer.weight()).solve(Opf.loadability(VALLEY));
      assertThat(lighter.loadMarginPercent()).isLessThan(percent);
    }
  }

  @Test
  void aWeightAndAFloorHoldBesideAMargin() {
    Opf unlimited = VILLAGE.withoutLimits();
    assertThat(Barrier.vsia().withWeight(0.5).withMinMargin(5).solve(unlimited).weight())
        .isEqualTo(0.5);
    Answer floored = Barrier.vsia().withMinVsia(-0.2).withMinMargin(5).solve(unlimited);
    assertThat(floored.stability().get().vsia()).isCloseTo(-0.2, within(1e-7));
    assertThat(Barrier.vsia().withMinVsia(-5).withMinMargin(5).solve(unlimited).loadMarginPercent())
        .isBetween(5.0, 5.1);
    assertThatThrownBy(() -> Barrier.none().withWeight(1)).isInstanceOf(InputException.class);
  }

  @Test
  void saysWhatTheBestMarginIsWhereNothingReachesIt() {
    Answer answer = Barrier.vsia().solve(Opf.dispatch(VALLEY.withLoadScale(8), Objective.COST));
    assertThat(answer.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(answer.point()).isEmpty();
    assertThat(answer.message()).contains("The best margin found is 2.68");
    assertThat(
            Barrier.vsia()
                .withMinMargin(2.6)
                .solve(Opf.dispatch(VALLEY.withLoadScale(8), Objective.COST))
                .status())
        .isEqualTo(Status.OPTIMAL);
  }

  /** Reverse flows raise φ, so on these networks the VSIA barrier favours the collapse. */
  @Test
  void goesOnWithTheStressedStateWhereNoWeightServes() {
    for (Opf opf :
        List.of(
            Opf.loadability(frozen("vsia_favours_collapse")).withoutLimits(),
            Opf.newLoad(frozen("no_weight_suffices"), "b14", -1, 0),
            Opf.newLoad(frozen("weight_jumps"), "b24", -1, 0))) {
      Answer answer = Barrier.vsia().solve(opf);
      assertThat(answer.kind()).isEqualTo(Kind.STRESS);
      assertThat(answer.loadMarginPercent()).isBetween(5.0, 5.05);
      assertThat(answer.warnings()).anyMatch(each -> each.contains("stressed state was used"));
      assertThat(answer.provenGlobal()).isFalse();
    }
  }

  @Test
  void keepsAnExportOffItsNoseThoughTheLoadMarginIsLarge() {
    Answer answer = Barrier.vsia().solve(Opf.dispatch(frozen("heavy_export"), Objective.COST));
    assertThat(answer.loadMarginPercent()).isGreaterThan(200);
    assertThat(answer.point().get().generationMarginPercent(100)).isBetween(5.0, 5.1);
  }

  @Test
  void theExactBarrierScalesToLongChainsAndWideStars() {
    for (RandomNetworks.Shape shape : RandomNetworks.Shape.values()) {
      Opf opf = Opf.loadability(RandomNetworks.loadsOnly(1, shape, 10_000)).withoutLimits();
      assertThat(Barrier.exact().solve(opf).loadMarginPercent())
          .as(shape.name())
          .isBetween(5.0, 5.1);
    }
  }
}

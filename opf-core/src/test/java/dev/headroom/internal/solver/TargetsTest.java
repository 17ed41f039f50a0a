package dev.headroom.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TargetsTest {
  @Test
  void sharesTheCodesOfStepsThatDifferOnlyInTheirBlock() {
    int[] blocks = {10, 20, 30};
    int[] places = {15, 3, 18, 25, 3, 28, 35, 4, 38};
    Targets targets = new Targets(places.clone(), blocks.length, blocks[0]);
    for (int block : blocks) {
      targets.add(block, 3);
    }
    int[] codes = targets.codes();
    assertThat(targets.starts()).containsExactly(0, 0, 3);
    assertThat(codes).hasSize(6);
    for (int k = 0; k < places.length; k++) {
      int code = codes[targets.starts()[k / 3] + k % 3];
      assertThat(Targets.place(code, Targets.origin(blocks[k / 3]))).isEqualTo(places[k]);
    }
  }
}

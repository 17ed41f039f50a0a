package dev.headroom.internal.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class HeapTest {
  private static final long MILLION_BUSES = 8_000_000;

  @Test
  void tellsAHeapThatIsTooSmallWhatItNeeds() {
    assertThatThrownBy(() -> Heap.require(MILLION_BUSES, 1L << 30))
        .isInstanceOf(OutOfMemoryError.class)
        .hasMessage("this OPF needs a heap of about 2,670 MiB, and has 1,024 MiB");
    assertThatCode(() -> Heap.require(MILLION_BUSES, 2L << 30)).doesNotThrowAnyException();
  }

  @Test
  void keepsMatricesOnlyWhereThereIsRoomToSpare() {
    assertThat(Heap.tight(MILLION_BUSES, 2L << 30)).isTrue();
    assertThat(Heap.tight(MILLION_BUSES, 8L << 30)).isFalse();
  }
}

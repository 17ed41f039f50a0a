package dev.headroom.internal.solver;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class OjAlgoTest {
  @Test
  void theDeclaredVersionMeetsBothNeeds() {
    assertThatCode(OjAlgo.LDL::require).doesNotThrowAnyException();
    assertThatCode(OjAlgo.QP::require).doesNotThrowAnyException();
  }

  @Test
  void aWrongAnswerNamesTheLackAndTheVersionsThatWork() {
    assertThatIllegalStateException()
        .isThrownBy(new OjAlgo("it is wrong", () -> false)::require)
        .withMessageContainingAll("ojAlgo on the class path", "it is wrong", "57.1.0");
  }

  @Test
  void aMissingMethodIsNamedLikewiseEveryTime() {
    OjAlgo need =
        new OjAlgo(
            "it is old",
            () -> {
              throw new NoSuchMethodError("factor");
            });
    for (int time = 0; time < 2; time++) {
      assertThatIllegalStateException()
          .isThrownBy(need::require)
          .withMessageContaining("it is old")
          .withCauseInstanceOf(NoSuchMethodError.class);
    }
  }
}

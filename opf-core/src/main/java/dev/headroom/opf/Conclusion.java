package dev.headroom.opf;

import dev.headroom.flow.Status;
import dev.headroom.internal.opf.Optimum;
import dev.headroom.network.Notice;
import java.util.List;

/** What settles a study. */
sealed interface Conclusion {
  /** An optimum, stable or not, and the engine that found it. */
  record Found(Optimum optimum, Engine engine) implements Conclusion {
    boolean stable() {
      return optimum.point.stable();
    }
  }

  /** Why there is no answer. */
  record Refusal(
      Status status,
      String message,
      List<Limit> violated,
      List<Limit> binding,
      boolean unbounded,
      List<Notice> advice)
      implements Conclusion {

    static Refusal of(Status status, String message) {
      return new Refusal(status, message, List.of(), List.of(), false, List.of());
    }
  }
}

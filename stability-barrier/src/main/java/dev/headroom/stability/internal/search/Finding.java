package dev.headroom.stability.internal.search;

import dev.headroom.flow.Status;
import dev.headroom.network.Notice;
import dev.headroom.opf.OpfResult;
import dev.headroom.stability.Stability;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A trial with the verdict on it.
 *
 * @param stability the indices of the trial's point, if that is an answer
 * @param unconstrained the solve with no barrier, if there was one
 * @param iterations of all solves
 */
public record Finding(
    Status status,
    String message,
    List<Notice> notices,
    Trial trial,
    @Nullable Stability stability,
    @Nullable OpfResult unconstrained,
    int iterations,
    double solveMillis) {
  public Finding {
    notices = List.copyOf(notices);
  }
}

package dev.headroom.opf;

import dev.headroom.internal.opf.WarmStarts;
import dev.headroom.internal.solver.Workspace;

/**
 * Solves similar studies one after another. Each starts from the most similar of the recent stable
 * answers, and reuses the symbolic analysis and the matrices where the pattern is the same. A warm
 * start that fails is followed by a cold one.
 *
 * <p>A session belongs to one thread at a time.
 */
public final class Session {
  private final Workspace workspace = new Workspace();
  private final WarmStarts earlier = new WarmStarts();

  /** As {@link Opf#solve}. */
  public OpfResult solve(Opf opf) {
    Driver driver = new Driver(opf, workspace);
    Conclusion conclusion = driver.solve(earlier);
    if (conclusion instanceof Conclusion.Found found && found.stable()) {
      earlier.add(found.optimum());
    }
    return driver.result(conclusion);
  }

  /** Whether the next solve has an earlier answer to start from. */
  public boolean isWarm() {
    return !earlier.isEmpty();
  }

  /** Makes the next solve start cold. It may still reuse the analysis, which changes no digit. */
  public void forget() {
    earlier.clear();
  }
}

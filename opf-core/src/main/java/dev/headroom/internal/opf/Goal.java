package dev.headroom.internal.opf;

import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.plugin.Model;
import java.util.List;

/** What a study optimises. A new objective is one more class that implements this. */
public interface Goal {
  /** How the study may vary the loads. */
  LoadRange loads();

  /** Adds the objective, as a plugin would. */
  void addObjective(Model model, Study study);

  /** The objective at an optimum, without the terms of plugins. */
  double value(Optimum at);

  /** The magnitude against which an error in the objective is judged. */
  double magnitude(Optimum at);

  /** Whether the objective leaves no choice of flows at a global optimum. */
  boolean pinsFlows(Optimum at);

  /** What the user should know of this network's data under this objective. */
  default List<Notice> notices(Network network) {
    return List.of();
  }
}

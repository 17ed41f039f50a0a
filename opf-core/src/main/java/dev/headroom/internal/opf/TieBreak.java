package dev.headroom.internal.opf;

import dev.headroom.internal.flow.Demand;
import dev.headroom.network.Feeder;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Plugin;
import java.util.ArrayList;
import java.util.List;

/**
 * A small price on losses. Where load is varied, one limit may decide the optimum and leave most
 * generators free to stand anywhere, and an engine can wander among those dispatches without end.
 * The price picks one of them.
 */
public record TieBreak(double price) implements Plugin {
  /** What an MVA of losses costs, as a share of what a MW of load is worth. */
  private static final double SHARE = 1e-3;

  /** A study that varies its load, with that price. */
  public static Study in(Study study) {
    Demand varied = study.variedDemand();
    double mva = 0;
    for (int port = 0; port < varied.p.length; port++) {
      mva += Math.hypot(varied.p[port], varied.q[port]);
    }
    List<Plugin> plugins = new ArrayList<>(study.plugins());
    plugins.add(new TieBreak(study.growsLoad() ? SHARE / mva : SHARE));
    return study.with(study.allowed(), study.mostScale(), plugins);
  }

  /** Whether a study has that price, so that its optimum is only near that of its goal. */
  public static boolean isIn(Study study) {
    return study.plugins().stream().anyMatch(TieBreak.class::isInstance);
  }

  @Override
  public void extend(Model model) {
    Feeder feeder = model.feeder();
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      model.addLinear(model.objective(), model.l(j), price * Math.hypot(feeder.r(j), feeder.x(j)));
    }
  }
}

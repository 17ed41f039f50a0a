package dev.headroom.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.opf.Optimum;
import dev.headroom.network.Notice;
import dev.headroom.opf.Conclusion.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The immutable outcome of an {@link Opf}. A number that does not exist is NaN. */
public final class OpfResult {
  /** What a solve cost. */
  record Effort(Engine engine, int iterations, double millis) {}

  /** Null if there is an optimum. */
  private final @Nullable Refusal refusal;

  private final List<Notice> notices;
  private final Effort effort;
  private final @Nullable OperatingPoint point;
  private final double loadScale;
  private final double objective;
  private final double[] prices;
  private final List<Limit> binding;
  private final Map<String, Double> values;
  private final boolean provenGlobal;
  private final boolean pinned;
  private final boolean maximisedLoad;

  OpfResult(Optimum optimum, List<Notice> notices, Effort effort) {
    this.notices = List.copyOf(notices);
    this.effort = effort;
    refusal = null;
    point = optimum.point;
    loadScale = optimum.loadScale();
    objective = optimum.objective();
    prices = optimum.prices();
    binding = Limits.binding(optimum.formulation.problem, optimum.outcome, true);
    values = Map.copyOf(optimum.reports());
    provenGlobal = optimum.proof().global();
    pinned = optimum.unique();
    maximisedLoad = optimum.formulation.study.growsLoad();
  }

  OpfResult(Refusal refusal, List<Notice> notices, Effort effort) {
    this.notices = List.copyOf(notices);
    this.effort = effort;
    this.refusal = refusal;
    point = null;
    loadScale = Double.NaN;
    objective = Double.NaN;
    prices = new double[0];
    binding = refusal.binding();
    values = Map.of();
    provenGlobal = false;
    pinned = false;
    maximisedLoad = false;
  }

  /** How the study ended. */
  public Status status() {
    return refusal == null ? Status.OPTIMAL : refusal.status();
  }

  /** What was found, or why nothing was. */
  public String message() {
    String found = provenGlobal ? "The optimum is proven global." : "A local optimum was found.";
    return refusal == null ? found : refusal.message();
  }

  /** What the user should know of the network and of this result. */
  public List<Notice> notices() {
    return notices;
  }

  /** The texts of the {@link #notices}. */
  public List<String> warnings() {
    return Notice.texts(notices);
  }

  /** The optimum, if there is one. It may be unstable. */
  public Optional<OperatingPoint> point() {
    return Optional.ofNullable(point);
  }

  /** The factor on the loads that the study varies: the share served when shedding, 1 if none. */
  public double loadScale() {
    return loadScale;
  }

  /** The study's own objective, without the terms of plugins. */
  public double objective() {
    return objective;
  }

  /**
   * How much the minimised function, plugins' terms included, rises for one more MW of fixed load
   * at the bus at this position in the network. When cost is minimised, it is the nodal price per
   * MWh.
   */
  public double price(int bus) {
    int node = point == null ? -1 : point.feeder().nodeOfBus(bus);
    return node < 0 ? Double.NaN : prices[node];
  }

  /**
   * The limits that bind, the most costly first. In an infeasible problem, those that stand in the
   * way of the violated ones.
   */
  public List<Limit> bindingLimits() {
    return binding;
  }

  /**
   * In an infeasible problem, the limits that are violated when violation is least, worst first.
   */
  public List<Limit> violatedLimits() {
    return refusal == null ? List.of() : refusal.violated();
  }

  /** What plugins report, by name. */
  public Map<String, Double> values() {
    return values;
  }

  /**
   * Whether the answer also solves the convex relaxation, so that none is better by more than about
   * a millionth. Loops and voltage-dependent loads rarely allow that proof.
   */
  public boolean provenGlobal() {
    return provenGlobal;
  }

  /**
   * Whether no other start could have given other flows. Only then does an answer from a {@link
   * Session} not depend on what that solved before.
   */
  public boolean unique() {
    // Next to the nose, flows move with the square root of the tolerance.
    return pinned && point != null && (!maximisedLoad || point.loadMarginPercent() > 1);
  }

  /** Whether the study failed because nothing limits its objective. */
  public boolean unbounded() {
    return refusal != null && refusal.unbounded();
  }

  /** The engine of the last attempt. */
  public Engine engine() {
    return effort.engine();
  }

  /** The iterations of all attempts. */
  public int iterations() {
    return effort.iterations();
  }

  /** The time taken to compile and solve the problem. */
  public double solveMillis() {
    return effort.millis();
  }
}

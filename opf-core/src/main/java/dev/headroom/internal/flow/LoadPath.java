package dev.headroom.internal.flow;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Follows the stable solution as t grows, with generators reaching and leaving their reactive
 * bounds on the way. Between two such events it is a {@link Continuation}. If the equations that
 * hold after an event are unstable there, the voltage collapses at that very moment.
 */
public final class LoadPath {
  /** The generators at a node go to a side at t. */
  public record Event(int node, ReactiveBounds.Side side, double t) {}

  /** How far t is taken to see whether a load that moves no voltage meets a bound. */
  private static final double FAR = 1e12;

  /** The share of a step at which a node that starts on the edge shows which way it goes. */
  private static final double JUST_AFTER = 1e-4;

  /**
   * An event saves no path whose fold lies within this share of the load. Rounding a set-point
   * would put the fold first, and a search for the margin ends on just such an edge.
   */
  private static final double AT_FOLD = 1e-6;

  /** Regula falsi needs about six; halving the rest of these exhausts the precision of t. */
  private static final int MOST_PROBES = 80;

  /** The share of the way to the nose over which the slopes toward the edges are taken. */
  private static final double NUDGE = 1e-4;

  // A step ends this many times as far as the next edge seems, and is at least so many nudges long.
  private static final double PAST_EDGE = 1.25;
  private static final double LEAST_NUDGES = 10;

  /** A solution on the path. */
  private record Probe(State state, double t, ReactiveBounds.Check check) {}

  private final Flows flows;
  private final Drawn demand;
  private final List<Event> events = new ArrayList<>();
  private ReactiveBounds bounds;
  private Continuation leg;

  /** The events since t last grew. Too many mean that no choice of sides lets it grow. */
  private int standstill;

  private @Nullable Probe collapse;

  LoadPath(Flows flows, Flows.Point start, Drawn demand) {
    this.flows = flows;
    this.demand = demand;
    bounds = start.bounds();
    leg = new Continuation(flows.newton(bounds), start.state(), bounds.apply(demand));
    for (int k = 0; k < bounds.count(); k++) {
      if (bounds.sides().get(k) != ReactiveBounds.Side.HOLDING) {
        events.add(new Event(bounds.node(k), bounds.sides().get(k), demand.t()));
      }
    }
  }

  public double t() {
    return collapse != null ? collapse.t() : leg.t();
  }

  /** The solution at {@link #t}. A later step may overwrite it. */
  public Flows.Point point() {
    return new Flows.Point(collapse != null ? collapse.state() : leg.state(), bounds);
  }

  /** The derivative of the solution with respect to t; at a sudden collapse, that before it. */
  public State tangent() {
    return leg.tangent();
  }

  /** The events so far, first those of the nodes that start at a bound. */
  public List<Event> events() {
    return List.copyOf(events);
  }

  /** Whether the path has ended at an event, and not at a fold. */
  public boolean sudden() {
    return collapse != null;
  }

  /** The largest t with a stable solution: infinite if there is no end. */
  public double nose() {
    advanceTo(Double.POSITIVE_INFINITY);
    return collapse != null ? collapse.t() : leg.end();
  }

  /** Goes on to a larger t, or as near to the nose as is needed to see that it comes first. */
  public boolean advanceTo(double target) {
    if (bounds.count() == 0) {
      return leg.advanceTo(target);
    }
    Probe before = probe(leg.state().copy(), leg.t());
    while (collapse == null && leg.t() < target) {
      boolean moved = leg.stepToward(Math.min(target, pastNextEdge(before)));
      if (!moved && !leg.stationary()) {
        return false;
      }
      Probe after = probe(leg.state().copy(), moved ? leg.t() : FAR);
      if (after.check().worst() >= 0) {
        before = cross(before, after);
      } else if (moved) {
        before = after;
        standstill = 0;
      } else {
        return false;
      }
    }
    return collapse == null;
  }

  /**
   * A t just past where the tangent first changes a node's side. A longer step could pass a bound
   * and come back, and so miss a collapse.
   */
  private double pastNextEdge(Probe at) {
    double nudge = NUDGE * Math.min(leg.distance(), 1 + Math.abs(at.t()));
    State ahead = at.state().copy();
    ahead.set(at.state(), nudge, leg.tangent());
    List<Double> there = probe(ahead, at.t() + nudge).check().excess();
    double nudges = Double.POSITIVE_INFINITY;
    for (int k = 0; k < there.size(); k++) {
      double here = at.check().excess().get(k);
      if (there.get(k) - here > ReactiveBounds.TOLERANCE) {
        nudges = Math.min(nudges, -here / (there.get(k) - here));
      }
    }
    return at.t() + nudge * Math.max(PAST_EDGE * nudges, LEAST_NUDGES);
  }

  private Probe probe(State state, double t) {
    return new Probe(state, t, flows.check(new Flows.Point(state, bounds), demand.at(t)));
  }

  /** Finds the first event between two solutions by the Illinois method, and starts anew there. */
  private Probe cross(Probe from, Probe to) {
    Probe a = from;
    Probe b = to;
    double weight = 1;
    boolean lastWasShort = false;
    for (int probes = 0; probes < MOST_PROBES; probes++) {
      double share = firstCrossing(a, b, weight);
      if (share == 0 && probes > 0) {
        break;
      }
      Probe middle = between(a, b, share == 0 ? JUST_AFTER : share);
      middle = middle != null ? middle : between(a, b, 0.5);
      if (middle == null) {
        collapse = a;
        return a;
      }
      boolean isShort = middle.check().worst() < 0;
      weight = probes == 0 || isShort != lastWasShort ? 1 : isShort ? weight / 2 : weight * 2;
      lastWasShort = isShort;
      a = isShort ? middle : a;
      b = isShort ? b : middle;
    }
    standstill = a.t() > from.t() + JUST_AFTER * 2 * (to.t() - from.t()) ? 0 : standstill + 1;
    return change(a, b.check());
  }

  /** The share of the way at which the first node must change sides: 0 if one is on the edge. */
  private static double firstCrossing(Probe a, Probe b, double weight) {
    double first = 1;
    for (int k = 0; k < a.check().excess().size(); k++) {
      if (b.check().passed(k)) {
        double room =
            onEdge(a, b.check(), k)
                ? 0
                : Math.max(-a.check().excess().get(k), ReactiveBounds.TOLERANCE);
        boolean sameSide = a.check().wanted().get(k) == b.check().wanted().get(k);
        first =
            Math.min(first, sameSide ? room / (room + weight * b.check().excess().get(k)) : 0.5);
      }
    }
    return first;
  }

  private static boolean onEdge(Probe a, ReactiveBounds.Check beyond, int k) {
    return a.check().excess().get(k) >= -ReactiveBounds.TOLERANCE
        && a.check().wanted().get(k) == beyond.wanted().get(k);
  }

  private @Nullable Probe between(Probe a, Probe b, double share) {
    State state = b.state().copy();
    state.set(state, -1, a.state());
    state.set(a.state(), share, state);
    double t = a.t() + share * (b.t() - a.t());
    boolean solved =
        flows.newton(bounds).follow(state, bounds.apply(demand.at(t)), Newton.TOLERANCE);
    return solved ? probe(state, t) : null;
  }

  /**
   * Changes the sides of the nodes that are on the edge at a solution, and past it beyond. If that
   * leaves no way on, the path ends: another stable state may lie nearby, but nothing says that the
   * voltage comes to rest there.
   */
  private Probe change(Probe at, ReactiveBounds.Check beyond) {
    ReactiveBounds next = bounds.switched(beyond, k -> beyond.passed(k) && onEdge(at, beyond, k));
    if (next.sides().equals(bounds.sides())) {
      next = bounds.switched(beyond, beyond::passed);
    }
    Drawn drawn = next.apply(demand.at(at.t()));
    boolean atFold = leg.t() + leg.distance() - at.t() < AT_FOLD * (1 + Math.abs(at.t()));
    boolean goesOn =
        !atFold
            && standstill <= 2 * bounds.count() + 2
            && flows.newton(next).stable(at.state(), drawn);
    record(next, at.t());
    if (!goesOn) {
      collapse = at;
      return at;
    }
    leg = new Continuation(flows.newton(bounds), at.state(), drawn);
    return probe(at.state(), at.t());
  }

  /** Goes to other sides. A node that has changed already at this t keeps only its last event. */
  private void record(ReactiveBounds next, double t) {
    for (int k = 0; k < bounds.count(); k++) {
      if (next.sides().get(k) != bounds.sides().get(k)) {
        int node = bounds.node(k);
        events.removeIf(event -> event.node() == node && event.t() == t);
        events.add(new Event(node, next.sides().get(k), t));
      }
    }
    bounds = next;
  }
}

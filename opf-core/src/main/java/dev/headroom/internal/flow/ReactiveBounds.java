package dev.headroom.internal.flow;

import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The nodes whose generators hold a voltage within reactive bounds, and where each stands. One that
 * reaches a bound stays there, and holds its voltage again once that has passed the set-point.
 * Immutable.
 */
public record ReactiveBounds(SetPoints.Voltages set, List<Holder> holders, List<Side> sides) {
  /** How far a bound or a set voltage may be passed, relative to its size. */
  static final double TOLERANCE = 1e-7;

  /** A bound's size is at least the reactive power that moves its voltage by this much. */
  private static final double LEAST_EFFECT = 0.01;

  /** Where the generators of a node stand. */
  public enum Side {
    HOLDING,
    UPPER,
    LOWER
  }

  record Holder(int node, double minQ, double maxQ, double size) {}

  /** How far each node has gone past the point at which it must change sides, and to which. */
  record Check(List<Double> excess, List<Side> wanted) {
    boolean passed(int k) {
      return excess.get(k) > TOLERANCE;
    }

    /** The node that has gone furthest, or -1 if none must change. */
    int worst() {
      int worst = -1;
      for (int k = 0; k < excess.size(); k++) {
        worst = passed(k) && (worst < 0 || excess.get(k) > excess.get(worst)) ? k : worst;
      }
      return worst;
    }
  }

  /** Every node holds its voltage, whatever that takes. */
  static ReactiveBounds none(SetPoints.Voltages set) {
    return new ReactiveBounds(set, List.of(), List.of());
  }

  /** The bounds of the network's generators, all of which hold their voltage at first. */
  static ReactiveBounds of(Feeder feeder, SetPoints.Voltages set) {
    Map<Integer, double[]> ranges = new TreeMap<>();
    List<Generator> generators = feeder.network().generators();
    for (int k = 0; k < generators.size(); k++) {
      int j = feeder.nodeOfGenerator(k);
      if (generators.get(k).control() == Generator.Control.VOLTAGE
          && j >= feeder.roots()
          && set.at(j)) {
        double[] range = ranges.computeIfAbsent(j, node -> new double[2]);
        range[0] += generators.get(k).capability().minQMvar();
        range[1] += generators.get(k).capability().maxQMvar();
      }
    }
    ranges.values().removeIf(range -> Double.isInfinite(range[0]) && Double.isInfinite(range[1]));
    double[] path = ranges.isEmpty() ? new double[0] : feeder.trees().pathImpedances();
    List<Holder> holders = new ArrayList<>();
    ranges.forEach(
        (j, range) -> {
          double nearest = Math.min(Math.abs(range[0]), Math.abs(range[1]));
          double size = Math.max(nearest, Math.min(LEAST_EFFECT / path[j], 1 + nearest));
          holders.add(new Holder(j, range[0], range[1], size));
        });
    return new ReactiveBounds(set, holders, List.of()).all(Side.HOLDING);
  }

  int count() {
    return holders.size();
  }

  int node(int k) {
    return holders.get(k).node();
  }

  IntStream nodes() {
    return holders.stream().mapToInt(Holder::node);
  }

  /** Each node on that side if it can be. One whose bounds are equal never holds. */
  ReactiveBounds all(Side side) {
    return each(holder -> side);
  }

  /** Each node on the side that the voltages of a solution show. */
  ReactiveBounds at(State s) {
    return each(
        holder -> {
          double above = s.v[holder.node()] - set.v[holder.node()];
          return Math.abs(above) <= TOLERANCE ? Side.HOLDING : above < 0 ? Side.UPPER : Side.LOWER;
        });
  }

  private ReactiveBounds each(Function<Holder, Side> choice) {
    List<Side> chosen = new ArrayList<>();
    for (Holder holder : holders) {
      Side side = holder.minQ() == holder.maxQ() ? Side.UPPER : choice.apply(holder);
      chosen.add(Double.isFinite(output(holder, side)) ? side : Side.HOLDING);
    }
    return new ReactiveBounds(set, holders, chosen);
  }

  private static double output(Holder holder, Side side) {
    return side == Side.HOLDING ? 0 : side == Side.UPPER ? holder.maxQ() : holder.minQ();
  }

  /** With the chosen nodes on the sides that a check wants. */
  ReactiveBounds switched(Check check, IntPredicate chosen) {
    List<Side> next = new ArrayList<>(sides);
    for (int k = 0; k < next.size(); k++) {
      next.set(k, chosen.test(k) ? check.wanted().get(k) : sides.get(k));
    }
    return new ReactiveBounds(set, holders, next);
  }

  /** The voltages that are held now. */
  SetPoints.Voltages held() {
    return holders.isEmpty()
        ? set
        : set.releasing(
            IntStream.range(0, count()).filter(k -> sides.get(k) != Side.HOLDING).map(this::node));
  }

  /** A demand less the reactive power of the nodes that are at a bound. */
  Drawn apply(Drawn demand) {
    if (holders.isEmpty()) {
      return demand;
    }
    Demand base = demand.base().copy();
    for (int k = 0; k < count(); k++) {
      base.add(node(k), 0, -output(holders.get(k), sides.get(k)));
    }
    return new Drawn(base, demand.t(), demand.direction());
  }

  /** Checks a solution, given what its nodes need beyond their set-points. */
  Check check(State s, Demand missing) {
    List<Double> excess = new ArrayList<>();
    List<Side> wanted = new ArrayList<>();
    for (int k = 0; k < count(); k++) {
      Holder holder = holders.get(k);
      int j = holder.node();
      if (sides.get(k) == Side.HOLDING) {
        double over = missing.q[j] - holder.maxQ();
        double under = holder.minQ() - missing.q[j];
        excess.add(Math.max(over, under) / holder.size());
        wanted.add(over > under ? Side.UPPER : Side.LOWER);
      } else {
        double above = holder.minQ() == holder.maxQ() ? -1 : s.v[j] - set.v[j];
        excess.add(sides.get(k) == Side.UPPER ? above : -above);
        wanted.add(Side.HOLDING);
      }
    }
    return new Check(excess, wanted);
  }
}

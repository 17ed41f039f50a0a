package dev.headroom.internal.opf;

import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.limits.Range;
import dev.headroom.network.Feeder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The typical power of each line and generator. Tolerances relative to these make a solve the same
 * for a 1 kW spur and a 100 MW trunk, whatever base the file used.
 */
final class Sizes {
  /** A node can plausibly exchange the power that moves its voltage by this much, in per unit. */
  private static final double REACH_PU = 0.2;

  /** But no more than this many times the network's load: files often give far wider bounds. */
  private static final double REACH_LOADS = 30;

  /** The reach, in MW, of a node with no impedance in a network with no load. */
  private static final double REACH_UNLOADED = 1000;

  /** A load that grows by itself takes about what lowers its voltage by this much. */
  private static final double ROOM_PU = 0.1;

  /** With no impedance and no limit before it, this many times the load that grows. */
  private static final double ROOM_LOADS = 1e4;

  /** No line is smaller than this share of its parent, since a plugin may add load to it. */
  private static final double LEAST_SHARE = 1e-4;

  /** A flow under this is none at all. */
  private static final double NOTHING = 1e-30;

  /** The flow of each line, and at a source that of its whole tree. */
  final double[] flow;

  private final Study study;
  private final Feeder feeder;
  private final Start start;
  private final double[] reach;

  /** About the most MW that a node can draw alone, until a solve has shown what it does draw. */
  private final double[] room;

  Sizes(Study study, Start start) {
    this.study = study;
    this.start = start;
    feeder = study.feeder();
    Demand all = study.growth().all().atNodes(feeder);
    reach = reach(feeder, all);
    flow = new double[feeder.size()];
    boolean unknown =
        study.goal().loads() == LoadRange.EACH_UP && start.kind() != Start.Kind.SOLVED;
    room = unknown ? room() : new double[0];
    addLoads(
        study.growsLoad()
            ? all.plus(start.scaleSize() - 1, study.variedDemand().atNodes(feeder))
            : all);
    addControls();
    if (unknown) {
      addRoom();
    }
    coverStart(start.state());
    // A loop of idle lines gets its flow from the loops beside it, and so in a second round.
    coverLoops();
    coverLoops();
  }

  /** The size of a unit's MW, or of its Mvar. A source has none of its own. */
  double of(Unit unit, boolean active) {
    Range own = unit.bounds(active);
    double nearest = Math.abs(Math.max(own.least(), Math.min(0, own.most())));
    double farthest = Math.max(Math.abs(own.least()), Math.abs(own.most()));
    return unit.source() ? 0 : Math.min(farthest, nearest + reach[unit.node()]);
  }

  /** The size of the factor on an entry of the growth that the study varies. */
  double ofFactor(int entry) {
    if (room.length > 0) {
      return 1 + room[study.growth().node(entry)] / study.growth().load(entry).pMw();
    }
    return study.growsLoad() ? Math.max(start.scaleSize(), start.factor().applyAsDouble(entry)) : 1;
  }

  private void addLoads(Demand loads) {
    for (int j = feeder.size() - 1; j >= 0; j--) {
      flow[j] += power(loads.p[j], loads.q[j]) + Math.abs(feeder.g(j)) + Math.abs(feeder.b(j));
      if (j >= feeder.roots()) {
        flow[feeder.parent(j)] += flow[j];
      }
    }
  }

  private void addControls() {
    double[] below = new double[feeder.size()];
    for (Unit unit : study.units()) {
      below[unit.node()] += Math.max(of(unit, true), of(unit, false));
    }
    for (int j = feeder.size() - 1; j >= 0; j--) {
      flow[j] += Math.min(below[j], 2 * reach[j]);
      if (j >= feeder.roots()) {
        below[feeder.parent(j)] += below[j];
      }
    }
  }

  private void addRoom() {
    Demand varied = study.variedDemand().atNodes(feeder);
    double[] below = new double[feeder.size()];
    for (int j = feeder.size() - 1; j >= 0; j--) {
      below[j] = Math.min(room[j], below[j] + (varied.p[j] > 0 ? room[j] : 0));
      flow[j] += below[j];
      if (j >= feeder.roots()) {
        below[feeder.parent(j)] += below[j];
      }
    }
  }

  /** No line is smaller than its flow at the start, and one with nothing on it is as its parent. */
  private void coverStart(State state) {
    for (int j = 0; j < feeder.size(); j++) {
      double above = j < feeder.roots() ? 1 : Math.min(flow[feeder.parent(j)], reach[j]);
      double own = Math.max(flow[j], power(state.p[j], state.q[j]));
      flow[j] =
          !(own > NOTHING) ? above : j < feeder.roots() ? own : Math.max(own, LEAST_SHARE * above);
    }
  }

  /**
   * A tie carries about the drop that the trees would have round its loop, over the impedance of
   * that loop. So may every line of the loop.
   */
  private void coverLoops() {
    double[] inTrees = feeder.loops() == 0 ? flow : flow.clone();
    for (int tie = feeder.firstTie(); tie < feeder.size(); tie++) {
      int[] lines = loopOf(tie);
      double drop = 0;
      double impedance = impedance(tie);
      for (int j : lines) {
        drop += impedance(j) * inTrees[j];
        impedance += impedance(j);
      }
      double own =
          Math.max(
              power(start.state().p[tie], start.state().q[tie]),
              drop > 0 ? drop / impedance : flow[tie]);
      flow[tie] = own;
      for (int j : lines) {
        flow[j] = Math.max(flow[j], own);
      }
    }
  }

  /** The lines of the trees that a tie closes into a loop. */
  private int[] loopOf(int tie) {
    IntStream.Builder lines = IntStream.builder();
    int a = feeder.parent(tie);
    int b = feeder.joins(tie);
    while (a != b && Math.max(a, b) >= feeder.roots()) {
      int later = Math.max(a, b);
      lines.add(later);
      b = Math.min(a, b);
      a = feeder.parent(later);
    }
    return lines.build().toArray();
  }

  private double impedance(int j) {
    return Math.abs(feeder.r(j)) + Math.abs(feeder.x(j));
  }

  private double[] room() {
    double[] most = study.allowed().mvaByNode();
    double[] impedance = feeder.trees().pathImpedances();
    double supply = 0;
    for (Unit unit : study.units()) {
      supply += Math.max(0, study.output(unit, true).most());
    }
    for (int j = 0; j < most.length; j++) {
      int i = feeder.parent(j);
      most[j] = i < 0 ? supply : Math.min(Math.min(most[i], most[j]), ROOM_PU / impedance[j]);
    }
    double ideal = ROOM_LOADS * study.variedDemand().totalMw();
    Arrays.setAll(most, j -> Double.isFinite(most[j]) ? most[j] : ideal);
    return most;
  }

  /** The power that each node can plausibly exchange, given the loads at the nodes. */
  static double[] reach(Feeder feeder, Demand loads) {
    double total = 0;
    for (int j = 0; j < feeder.size(); j++) {
      total += Math.abs(loads.p[j]) + Math.abs(loads.q[j]);
    }
    double[] reach = feeder.trees().pathImpedances();
    for (int j = 0; j < reach.length; j++) {
      reach[j] =
          Math.min(REACH_PU / reach[j], total > NOTHING ? REACH_LOADS * total : REACH_UNLOADED);
    }
    return reach;
  }

  /** About the apparent power. */
  private static double power(double p, double q) {
    return Math.abs(p) + Math.abs(q) / 2;
  }
}

package dev.headroom.flow;

import dev.headroom.flow.OperatingPoint.BusVoltage;
import dev.headroom.flow.OperatingPoint.GeneratorOutput;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.internal.flow.Balance;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.flow.Solution;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.grid.Ports;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Rating;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** Turns the solution of a balanced network into rows in the network's order and units. */
final class Tables {
  private Tables() {}

  static List<BusVoltage> buses(Solution solution) {
    Feeder feeder = solution.feeder();
    State s = solution.state();
    double[] angle = s.angles(feeder, solution.setPoints().held());
    return new Rows<>(
        feeder.network().buses().size(),
        k -> {
          String id = feeder.network().buses().get(k).id();
          int j = feeder.nodeOfBus(k);
          return j < 0
              ? new BusVoltage(id, Double.NaN, Double.NaN)
              : new BusVoltage(
                  id,
                  feeder.voltageBase(j) * Math.sqrt(s.v[j]),
                  Math.IEEEremainder(Math.toDegrees(angle[j]) + feeder.shiftDeg(j), 360));
        });
  }

  static List<LineFlow> lines(Solution solution) {
    return new Rows<>(solution.feeder().network().lines().size(), k -> line(solution, k));
  }

  private static LineFlow line(Solution solution, int k) {
    Feeder feeder = solution.feeder();
    State s = solution.state();
    Line line = feeder.network().lines().get(k);
    Feeder.Legs legs = feeder.legs(k);
    int from = feeder.fromNode(k);
    int to = feeder.toNode(k);
    double pFrom = from < 0 ? 0 : legs.gFrom() * s.v[from];
    double qFrom = from < 0 ? 0 : -legs.bFrom() * s.v[from];
    double pTo = to < 0 ? 0 : legs.gTo() * s.v[to];
    double qTo = to < 0 ? 0 : -legs.bTo() * s.v[to];
    int j = feeder.nodeOfLine(k);
    if (j >= 0) {
      double share = 1.0 / feeder.copies(j);
      double pFar = feeder.r(j) * s.l[j] - s.p[j];
      double qFar = feeder.x(j) * s.l[j] - s.q[j];
      pFrom += share * (to == j ? s.p[j] : pFar);
      qFrom += share * (to == j ? s.q[j] : qFar);
      pTo += share * (to == j ? pFar : s.p[j]);
      qTo += share * (to == j ? qFar : s.q[j]);
    }
    double loading = Double.NaN;
    Rating full = feeder.network().rating(k);
    if (Double.isFinite(full.leastMva())) {
      loading =
          Math.max(
              100 * rated(solution, line, from, pFrom, qFrom) / full.fromMva(),
              100 * rated(solution, line, to, pTo, qTo) / full.toMva());
    }
    return new LineFlow(line.id(), line.from(), line.to(), pFrom, qFrom, pTo, qTo, loading);
  }

  static double currentA(Solution solution, int k) {
    Feeder feeder = solution.feeder();
    LineFlow flow = line(solution, k);
    double from = currentA(solution, feeder.fromNode(k), flow.pMw(), flow.qMvar());
    double to = currentA(solution, feeder.toNode(k), flow.pToMw(), flow.qToMvar());
    boolean oneVoltage =
        from == 0
            || to == 0
            || feeder.bus(feeder.fromNode(k)).baseKv() == feeder.bus(feeder.toNode(k)).baseKv();
    return oneVoltage ? Math.max(from, to) : from;
  }

  private static double currentA(Solution solution, int node, double p, double q) {
    return node < 0
        ? 0
        : 1000
            * Math.sqrt((p * p + q * q) / (3 * solution.state().v[node]))
            / (solution.feeder().voltageBase(node) * solution.feeder().bus(node).baseKv());
  }

  /** What the rating limits at one end: the apparent power, or the current as MVA at 1 p.u. */
  private static double rated(Solution solution, Line line, int node, double p, double q) {
    double mva = Math.sqrt(p * p + q * q);
    return node >= 0 && line.limits().onCurrent()
        ? mva / (solution.feeder().voltageBase(node) * Math.sqrt(solution.state().v[node]))
        : mva;
  }

  /**
   * The first source at a node makes up its active power. The generators that hold its voltage make
   * up its reactive power, each at the same fraction of its range, or equally if a range is
   * endless.
   */
  static List<GeneratorOutput> generators(Solution solution) {
    Feeder feeder = solution.feeder();
    List<Generator> generators = solution.generators();
    Balance balance = solution.balance();
    Demand missing = balance.missing(solution.setPoints().demand());
    int[] sharers = new int[feeder.size()];
    double[] least = new double[feeder.size()];
    double[] range = new double[feeder.size()];
    double[] scheduled = new double[feeder.size()];
    for (int k = 0; k < generators.size(); k++) {
      int j = feeder.nodeOfGenerator(k);
      Generator.Capability capability = generators.get(k).capability();
      if (j >= 0 && generators.get(k).control() != Generator.Control.POWER) {
        sharers[j]++;
        least[j] += capability.minQMvar();
        range[j] += capability.maxQMvar() - capability.minQMvar();
        scheduled[j] += generators.get(k).qMvar();
      }
    }
    List<GeneratorOutput> outputs = new ArrayList<>(generators.size());
    for (int k = 0; k < generators.size(); k++) {
      Generator generator = generators.get(k);
      int j = feeder.nodeOfGenerator(k);
      Ports.Span span = feeder.ports().ofGenerator(k);
      double p = j < 0 ? 0 : generator.pMw() * balance.share(span, true);
      double q = j < 0 ? 0 : generator.qMvar() * balance.share(span, false);
      if (j >= 0 && generator.control() == Generator.Control.SOURCE) {
        p += missing.p[j];
        missing.p[j] = 0;
      }
      if (j >= 0 && generator.control() != Generator.Control.POWER) {
        Generator.Capability capability = generator.capability();
        double rest = missing.q[j] - scheduled[j];
        if (sharers[j] == 1 || Math.abs(rest) <= 1e-6 + 1e-3 * Math.abs(scheduled[j])) {
          // The set-points already balance the node, as they do after an OPF.
          q += rest / sharers[j];
        } else if (range[j] > 0 && Double.isFinite(range[j])) {
          double fraction = (missing.q[j] - least[j]) / range[j];
          q = capability.minQMvar() + fraction * (capability.maxQMvar() - capability.minQMvar());
        } else {
          q = missing.q[j] / sharers[j];
        }
      }
      outputs.add(new GeneratorOutput(generator.id(), generator.bus(), p, q));
    }
    return List.copyOf(outputs);
  }

  static double lossesMw(Solution solution) {
    Feeder feeder = solution.feeder();
    State s = solution.state();
    double sum = 0;
    for (int j = 0; j < feeder.size(); j++) {
      sum += feeder.r(j) * s.l[j] + feeder.lossConductance(j) * s.v[j];
    }
    return sum;
  }

  static List<OperatingPoint.LoadPower> loads(Solution solution) {
    Growth growth = solution.growth();
    Balance balance = solution.balance();
    return new Rows<>(
        solution.feeder().network().loads().size(),
        k -> {
          Load load = growth.load(k).scaled(growth.factor(k));
          Ports.Span span = growth.ports(k);
          return new OperatingPoint.LoadPower(
              load.id(),
              load.bus(),
              load.pMw() * balance.share(span, true) + 0.0,
              load.qMvar() * balance.share(span, false) + 0.0);
        });
  }

  /** An immutable list whose rows are made when asked for, so that a large result stays small. */
  private static final class Rows<T> extends AbstractList<T> implements RandomAccess {
    private final int size;
    private final IntFunction<T> row;

    Rows(int size, IntFunction<T> row) {
      this.size = size;
      this.row = row;
    }

    @Override
    public T get(int index) {
      return row.apply(index);
    }

    @Override
    public int size() {
      return size;
    }
  }
}

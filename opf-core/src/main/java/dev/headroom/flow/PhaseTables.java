package dev.headroom.flow;

import dev.headroom.internal.flow.Balance;
import dev.headroom.internal.flow.Solution;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.nodal.NodeVoltages;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Turns the solution of a network by phase into rows in the network's order and units. */
record PhaseTables(Solution solution, Feeder feeder, Conductors conductors, NodeVoltages kv) {

  List<OperatingPoint.NodeVoltage> nodes() {
    List<OperatingPoint.NodeVoltage> rows = new ArrayList<>();
    List<Circuit.Node> nodes = conductors.circuit.nodes();
    IntStream.range(0, nodes.size())
        .filter(k -> nodes.get(k).label() >= 0)
        .boxed()
        .sorted(Comparator.comparingInt(k -> nodes.get(k).bus()))
        .forEach(k -> rows.add(row(k)));
    return List.copyOf(rows);
  }

  private OperatingPoint.NodeVoltage row(int k) {
    Circuit.Node node = conductors.circuit.nodes().get(k);
    boolean supplied = node.phase() ? conductors.feederNode(k) >= 0 : kv.live(k);
    return new OperatingPoint.NodeVoltage(
        feeder.network().buses().get(node.bus()).id(),
        node.label(),
        node.phase(),
        supplied
            ? Math.sqrt(kv.re(k) * kv.re(k) + kv.im(k) * kv.im(k)) / node.baseKv()
            : Double.NaN,
        supplied ? Math.toDegrees(Math.atan2(kv.im(k), kv.re(k))) : Double.NaN);
  }

  /** Each bus with its lowest phase. */
  List<OperatingPoint.BusVoltage> buses() {
    List<OperatingPoint.BusVoltage> rows = new ArrayList<>();
    for (Bus bus : feeder.network().buses()) {
      rows.add(new OperatingPoint.BusVoltage(bus.id(), Double.NaN, Double.NaN));
    }
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      OperatingPoint.NodeVoltage node = row(conductors.circuitNode(j));
      if (!(node.vmPu() >= rows.get(feeder.busOfNode(j)).vmPu())) {
        rows.set(
            feeder.busOfNode(j),
            new OperatingPoint.BusVoltage(node.bus(), node.vmPu(), node.vaDeg()));
      }
    }
    return List.copyOf(rows);
  }

  /** By bus with three phases: the smaller of the two sequence voltages over the larger. */
  double[] unbalancePercent() {
    int buses = feeder.network().buses().size();
    int[] phases = new int[buses];
    double[] sums = new double[4 * buses];
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      int bus = feeder.busOfNode(j);
      int node = conductors.circuitNode(j);
      double turn = 2 * Math.PI / 3 * phases[bus]++;
      for (int sequence = 0; sequence < 2; sequence++) {
        double sine = (sequence == 0 ? 1 : -1) * Math.sin(turn);
        sums[4 * bus + 2 * sequence] += kv.re(node) * Math.cos(turn) - kv.im(node) * sine;
        sums[4 * bus + 2 * sequence + 1] += kv.im(node) * Math.cos(turn) + kv.re(node) * sine;
      }
    }
    double[] percent = new double[buses];
    for (int bus = 0; bus < buses; bus++) {
      double one = Math.hypot(sums[4 * bus], sums[4 * bus + 1]);
      double other = Math.hypot(sums[4 * bus + 2], sums[4 * bus + 3]);
      percent[bus] =
          phases[bus] == 3 ? 100 * Math.min(one, other) / Math.max(one, other) : Double.NaN;
    }
    return percent;
  }

  /** The powers of all conductors at each end, and the loading of the most loaded conductor. */
  List<OperatingPoint.LineFlow> lines() {
    Network network = feeder.network();
    double[] powers = new double[4 * network.lines().size()];
    double[] loading = new double[network.lines().size()];
    for (Circuit.Stamp stamp : conductors.circuit.stamps()) {
      for (int c = 0; stamp.line() >= 0 && c < stamp.nodes().length; c++) {
        NodeVoltages.Inflow flow = kv.into(stamp, c);
        boolean atFrom = c < stamp.fromCount();
        powers[4 * stamp.line() + (atFrom ? 0 : 2)] += flow.pMw();
        powers[4 * stamp.line() + (atFrom ? 1 : 3)] += flow.qMvar();
        double mva = stamp.mvaPerKa()[c] * flow.ka();
        loading[stamp.line()] =
            Math.max(loading[stamp.line()], 100 * mva / network.rating(stamp.line()).leastMva());
      }
    }
    List<OperatingPoint.LineFlow> rows = new ArrayList<>();
    for (int k = 0; k < loading.length; k++) {
      Line line = network.lines().get(k);
      rows.add(
          new OperatingPoint.LineFlow(
              line.id(),
              line.from(),
              line.to(),
              powers[4 * k],
              powers[4 * k + 1],
              powers[4 * k + 2],
              powers[4 * k + 3],
              Double.isFinite(network.rating(k).leastMva()) ? loading[k] : Double.NaN));
    }
    return List.copyOf(rows);
  }

  List<OperatingPoint.PhaseFlow> phases(int line) {
    Circuit.Stamp stamp = conductors.stampOfLine(line);
    List<OperatingPoint.PhaseFlow> rows = new ArrayList<>();
    double full = feeder.network().rating(line).leastMva();
    for (int c = 0; stamp != null && c < stamp.fromCount(); c++) {
      if (stamp.nodes()[c] != Circuit.GROUND) {
        NodeVoltages.Inflow near = kv.into(stamp, c);
        double far =
            feeder.network().isTransformer(line) ? 0 : kv.into(stamp, stamp.fromCount() + c).ka();
        boolean rated = stamp.mvaPerKa()[c] > 0 && Double.isFinite(full);
        rows.add(
            new OperatingPoint.PhaseFlow(
                conductors.circuit.nodes().get(stamp.nodes()[c]).label(),
                1000 * Math.max(near.ka(), far),
                near.pMw(),
                near.qMvar(),
                rated ? 100 * kv.ratedMva(stamp, c) / full : Double.NaN));
      }
    }
    return List.copyOf(rows);
  }

  double lossesMw() {
    double sum = 0;
    for (Circuit.Stamp stamp : conductors.circuit.stamps()) {
      for (int c = 0; stamp.loss() && c < stamp.nodes().length; c++) {
        sum += kv.into(stamp, c).pMw();
      }
    }
    return sum;
  }

  /** A source's output is what reaches its bus. */
  List<OperatingPoint.GeneratorOutput> generators() {
    List<Generator> generators = solution.generators();
    double[] p = new double[generators.size()];
    double[] q = new double[generators.size()];
    for (Circuit.Stamp stamp : conductors.circuit.stamps()) {
      int source = conductors.sourceOf(stamp);
      for (int c = 0; source >= 0 && c < stamp.nodes().length; c++) {
        if (!conductors.inner(stamp.nodes()[c])) {
          p[source] -= kv.into(stamp, c).pMw();
          q[source] -= kv.into(stamp, c).qMvar();
        }
      }
    }
    Balance balance = solution.balance();
    List<OperatingPoint.GeneratorOutput> rows = new ArrayList<>();
    for (int k = 0; k < p.length; k++) {
      Generator each = generators.get(k);
      Ports.Span span = feeder.ports().ofGenerator(k);
      rows.add(
          new OperatingPoint.GeneratorOutput(
              each.id(),
              each.bus(),
              p[k] + each.pMw() * balance.share(span, true),
              q[k] + each.qMvar() * balance.share(span, false)));
    }
    return List.copyOf(rows);
  }
}

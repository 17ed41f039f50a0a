package dev.headroom.io.internal.matpower;

import dev.headroom.internal.DisjointSets;
import dev.headroom.io.internal.Immittances;
import dev.headroom.io.internal.Names;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Shunt;
import dev.headroom.network.Switch;
import dev.headroom.network.VoltageDependence;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.numbers.complex.Complex;

/**
 * A network reduced to what MATPOWER has, with the same buses and the same voltages: no switches,
 * and branches whose only shunt is a symmetric susceptance.
 */
final class BusBranchModel {
  /**
   * A line between two hubs.
   *
   * @param b its charging, in siemens
   * @param fromMoved the admittance, in MVA at 1 p.u., that went from its from end to the bus
   */
  record Branch(
      Line line, int from, int to, boolean on, double b, Complex fromMoved, Complex toMoved) {}

  final Network network;
  final List<Branch> branches = new ArrayList<>();

  /** What a user of the file should know about the reduction. */
  final Adaptations notes;

  /**
   * For each bus, the first of those that closed switches join it to. It gets all their elements.
   */
  final int[] hub;

  final double[] pd;
  final double[] qd;
  final double[] gs;
  final double[] bs;

  /** For each hub, the generator that sets its voltage, a source if there is one. */
  final Map<Integer, Generator> regulator = new HashMap<>();

  /** For each hub, its angle with no load; NaN if no source reaches it. */
  final double[] angleDeg;

  /** For each hub that a source reaches, its voltage with no load. */
  final double[] vmPu;

  BusBranchModel(Network network) {
    this.network = network;
    int buses = network.buses().size();
    notes = new Adaptations(network);
    hub = joinBuses();
    pd = new double[buses];
    qd = new double[buses];
    gs = new double[buses];
    bs = new double[buses];
    angleDeg = new double[buses];
    vmPu = new double[buses];
    addInjections();
    addBranches();
    spreadVoltages();
  }

  int hubOf(String bus) {
    return hub[network.busIndex(bus)];
  }

  double baseKv(String bus) {
    return network.buses().get(network.busIndex(bus)).baseKv();
  }

  private boolean isOn(String bus) {
    return network.buses().get(network.busIndex(bus)).inService();
  }

  private int[] joinBuses() {
    DisjointSets joined = new DisjointSets(network.buses().size());
    for (Switch s : network.switches()) {
      if (s.kind() == Switch.Kind.BUS && s.closed() && isOn(s.bus()) && isOn(s.element())) {
        joined.join(network.busIndex(s.bus()), network.busIndex(s.element()));
        notes.ofForm(
            "Buses joined by closed switches have all their elements at the first of them;"
                + " the others hang from it on branches that carry nothing.");
      }
    }
    return joined.leastMembers();
  }

  private void addInjections() {
    List<String> idle = new ArrayList<>();
    for (int k = 0; k < network.loads().size(); k++) {
      Load load = network.loads().get(k);
      if (load.inService()) {
        pd[hubOf(load.bus())] += load.pMw();
        qd[hubOf(load.bus())] += load.qMvar();
        moveToShunt(hubOf(load.bus()), load.pMw(), load.qMvar(), network.loadDependence(k));
      } else {
        idle.add(load.id());
      }
    }
    for (Shunt shunt : network.shunts()) {
      if (shunt.inService()) {
        addShunt(hubOf(shunt.bus()), Complex.ofCartesian(shunt.pMw(), -shunt.qMvar()));
      } else {
        idle.add(shunt.id());
      }
    }
    if (!idle.isEmpty()) {
      notes.ofForm("Loads and shunts out of service are left out: " + Names.some(idle) + ".");
    }
    for (int k = 0; k < network.generators().size(); k++) {
      Generator unit = network.generators().get(k);
      int bus = hubOf(unit.bus());
      if (unit.inService()) {
        moveToShunt(bus, -unit.pMw(), -unit.qMvar(), network.generatorDependence(k));
      }
      if (unit.inService() && unit.control() != Generator.Control.POWER) {
        regulator.merge(bus, unit, (a, b) -> !isSource(a) && isSource(b) ? b : a);
      }
    }
  }

  /** Near 1 p.u., v is (1 + v²) / 2: a constant current is half a power and half an impedance. */
  private void moveToShunt(int bus, double pMw, double qMvar, VoltageDependence shares) {
    if (shares.constant()) {
      return;
    }
    double p = pMw * (shares.impedanceP() + shares.currentP() / 2);
    double q = qMvar * (shares.impedanceQ() + shares.currentQ() / 2);
    pd[bus] -= p;
    qd[bus] -= q;
    addShunt(bus, Complex.ofCartesian(p, -q));
    notes.ofModel(
        "Voltage-dependent power is in GS and BS, which do not grow with the load: a load margin"
            + " of this file is not that of the network.");
    if (shares.currentP() != 0 || shares.currentQ() != 0) {
      notes.ofModel(
          "A constant current is half constant power and half constant impedance, which draws"
              + " 0.6% too much at 0.9 p.u.");
    }
  }

  static boolean isSource(Generator generator) {
    return generator.control() == Generator.Control.SOURCE;
  }

  private void addShunt(int bus, Complex mva) {
    gs[bus] += mva.real();
    bs[bus] += mva.imag();
  }

  private void addBranches() {
    Set<List<String>> open = new HashSet<>();
    for (Switch s : network.switches()) {
      if (s.kind() == Switch.Kind.LINE && !s.closed()) {
        open.add(List.of(s.element(), s.bus()));
      }
    }
    for (Line line : network.lines()) {
      Predicate<String> closed =
          bus -> line.inService() && isOn(bus) && !open.contains(List.of(line.id(), bus));
      Branch branch = branch(line, closed.test(line.from()), closed.test(line.to()));
      addShunt(hub[branch.from()], branch.fromMoved());
      addShunt(hub[branch.to()], branch.toMoved());
      branches.add(branch);
      if (branch.fromMoved().abs() + branch.toMoved().abs() > 0) {
        notes.ofModel(
            "Iron losses, line conductance and the charging of lines open at one end are in GS and"
                + " BS, so they do not count as branch losses.");
      }
    }
  }

  private Branch branch(Line line, boolean fromClosed, boolean toClosed) {
    Complex z = Complex.ofCartesian(line.rOhm(), line.xOhm());
    Complex from = Immittances.of(line.fromShunt());
    Complex to = Immittances.of(line.toShunt());
    double charging = from.imag() == to.imag() ? 2 * from.imag() : 0;
    boolean apart = hubOf(line.from()) != hubOf(line.to());
    boolean on = fromClosed && toClosed && (apart || line.ratio() != 1 || line.shiftDeg() != 0);
    if (on) {
      from = from.add(Complex.ofCartesian(0, -charging / 2));
      to = to.add(Complex.ofCartesian(0, -charging / 2));
    } else if (!fromClosed || !toClosed) {
      Complex seenAtFrom = from.add(through(z, to));
      to = toClosed ? to.add(through(z, from)) : Complex.ZERO;
      from = fromClosed ? seenAtFrom : Complex.ZERO;
    }
    double square = Math.pow(baseKv(line.to()), 2);
    int start = apart || on ? hubOf(line.from()) : network.busIndex(line.from());
    int end = apart || on ? hubOf(line.to()) : network.busIndex(line.to());
    Complex fromMoved = from.multiply(square / line.ratio() / line.ratio());
    return new Branch(line, start, end, on, charging, fromMoved, to.multiply(square));
  }

  /** An admittance seen through an impedance. */
  private static Complex through(Complex z, Complex y) {
    return y.divide(Complex.ONE.add(z.multiply(y)));
  }

  /** Carries each source's voltage through the taps and shifts, which would defeat a flat start. */
  private void spreadVoltages() {
    int[] first = new int[hub.length];
    int[] next = new int[2 * branches.size()];
    Arrays.fill(first, -1);
    for (int end = 0; end < next.length; end++) {
      Branch branch = branches.get(end / 2);
      int bus = hub[end % 2 == 0 ? branch.from() : branch.to()];
      next[end] = first[bus];
      first[bus] = branch.on() ? end : first[bus];
    }
    Arrays.fill(angleDeg, Double.NaN);
    Queue<Integer> reached = new ArrayDeque<>();
    for (Generator unit : regulator.values()) {
      if (isSource(unit) && isOn(unit.bus())) {
        angleDeg[hubOf(unit.bus())] = unit.vaDeg();
        vmPu[hubOf(unit.bus())] = unit.vmPu();
        reached.add(hubOf(unit.bus()));
      }
    }
    for (Integer bus = reached.poll(); bus != null; bus = reached.poll()) {
      for (int end = first[bus]; end >= 0; end = next[end]) {
        Branch branch = branches.get(end / 2);
        int other = hub[end % 2 == 0 ? branch.to() : branch.from()];
        if (Double.isNaN(angleDeg[other])) {
          angleDeg[other] = angleDeg[bus] + (end % 2 == 0 ? -1 : 1) * branch.line().shiftDeg();
          vmPu[other] = vmPu[bus] * Math.pow(branch.line().ratio(), end % 2 == 0 ? -1 : 1);
          reached.add(other);
        }
      }
    }
  }
}

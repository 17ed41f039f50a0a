package dev.headroom.unbalanced.internal;

import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.nodal.NodeVoltages;
import dev.headroom.unbalanced.Capacitor;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.Transformer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/**
 * What a device with an admittance adds to the circuit: its stamp, and a path for each closed
 * phase. For the barrier, a line's impedance is its mean self impedance less its mean mutual one,
 * and a transformer's is its leakage.
 */
final class StampedDevice {
  /**
   * What is settled about a device once the whole network is known.
   *
   * @param line its position among the network's lines, or -1
   * @param phaseNodes which nodes of the circuit are phases
   * @param mvaPerKa the part of its rating that a kA in a rated conductor uses up
   */
  record Place(int line, BitSet phaseNodes, double mvaPerKa) {}

  final WiredDevice wired;
  final Place place;
  final BitSet open;
  final Admittance admittance;
  final Circuit.Stamp stamp;
  final List<Circuit.Phase> phases = new ArrayList<>(3);

  StampedDevice(WiredDevice wired, Place place, BitSet open) {
    this.wired = wired;
    this.place = place;
    this.open = open;
    Admittance closed = Admittance.of(wired.device);
    admittance = open.isEmpty() ? closed : closed.withOpen(open);
    for (int k = 0; k < admittance.whole().re.length; k++) {
      double entry = admittance.whole().re[k] + admittance.whole().im[k];
      Check.finite(wired.device.id(), "its admittance", entry);
    }
    stamp = stamp(admittance.whole());
    if (wired.device instanceof Transformer transformer) {
      addCoils(transformer);
    } else if (wired.continues()) {
      addConductors();
    }
  }

  /** The same place with a device at another tap or step. */
  StampedDevice with(Device changed) {
    return new StampedDevice(new WiredDevice(changed, wired.nodes), place, open);
  }

  /** Whether it is a line that is open at an end. */
  boolean parted() {
    return !open.isEmpty() && place.line() >= 0 && wired.parted(open);
  }

  /** A stamp of this device with the given admittance. Open conductors are put on ground. */
  Circuit.Stamp stamp(ComplexMatrix y) {
    int[] nodes = open.isEmpty() ? wired.nodes : wired.nodes.clone();
    for (int k = open.nextSetBit(0); k >= 0; k = open.nextSetBit(k + 1)) {
      nodes[k] = Circuit.GROUND;
    }
    // As in OpenDSS, a transformer's loading is that of the phases of its first winding.
    double[] rated = new double[nodes.length];
    int count = wired.device instanceof Transformer ? wired.device.phases() : nodes.length;
    Arrays.fill(rated, 0, count, place.mvaPerKa());
    // OpenDSS counts what shunt banks and grounding take as consumed, not as lost.
    boolean loss = place.line() >= 0;
    return new Circuit.Stamp(
        parted() ? -1 : place.line(), loss, nodes, wired.width, y.re, y.im, rated);
  }

  /** The kV to ground that a winding is rated for. */
  static double groundKv(WiredDevice wired, int winding, BitSet phaseNodes) {
    Transformer transformer = (Transformer) wired.device;
    int start = wired.node(winding, 0);
    int end = wired.node(winding, Coils.end(transformer, winding, 0));
    boolean betweenPhases =
        start != Circuit.GROUND
            && end != Circuit.GROUND
            && phaseNodes.get(start)
            && phaseNodes.get(end);
    return Coils.kv(transformer, winding) / (betweenPhases ? Math.sqrt(3) : 1);
  }

  /** Whether a conductor, by its position, is a closed phase. */
  private boolean live(int conductor) {
    int node = wired.nodes[conductor];
    return node != Circuit.GROUND && place.phaseNodes().get(node) && !open.get(conductor);
  }

  private void addConductors() {
    if (wired.device instanceof Capacitor bank && BankController.closedSteps(bank) == 0) {
      return;
    }
    int n = wired.width;
    int[] live = new int[n];
    int count = 0;
    for (int k = 0; k < n; k++) {
      if (live(k) && live(n + k)) {
        live[count++] = k;
      }
    }
    ComplexMatrix z = Admittance.impedance(wired.device);
    double r = 0;
    double x = 0;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        double weight = i == j ? 1.0 / count : -1.0 / (count * (count - 1));
        r += weight * z.re(live[i], live[j]);
        x += weight * z.im(live[i], live[j]);
      }
    }
    for (int i = 0; i < count; i++) {
      addPhase(live[i], n + live[i], r, x, 1, false);
    }
  }

  /**
   * Pairs the phase conductors of the first closed winding with those of each later one. A delta
   * joins the phases, so that any conductor may stand in for one that is open or dead.
   */
  private void addCoils(Transformer transformer) {
    int first = -1;
    for (int w = 0; w < transformer.windings().size(); w++) {
      List<Integer> to = liveConductors(transformer, w);
      if (first < 0 || to.isEmpty()) {
        first = first < 0 && !to.isEmpty() ? w : first;
        continue;
      }
      List<Integer> from = liveConductors(transformer, first);
      double kv = tappedGroundKv(transformer, w);
      Complex z = Coils.leakage(transformer, first, w).multiply(kv * kv / Coils.mva(transformer));
      double ratio = tappedGroundKv(transformer, first) / kv;
      for (int start : from) {
        for (int end : to) {
          boolean paired = paired(transformer, start, end);
          if ((paired || hasDelta(transformer)) && wired.nodes[start] != wired.nodes[end]) {
            addPhase(start, end, z.real(), z.imag(), ratio, !paired);
          }
        }
      }
    }
  }

  /**
   * Whether two conductors of different windings are of one phase. A lone phase, and the last
   * conductor of an open delta, go with what the other winding has.
   */
  private boolean paired(Transformer transformer, int start, int end) {
    int phases = transformer.phases();
    int a = start % wired.width;
    int b = end % wired.width;
    if (a == b) {
      return true;
    }
    return Math.min(a, b) == phases - 1 && !(live(start + b - a) && live(end + a - b));
  }

  private static boolean hasDelta(Transformer transformer) {
    return transformer.phases() > 1
        && transformer.windings().stream().anyMatch(w -> w.connection() == Connection.DELTA);
  }

  private List<Integer> liveConductors(Transformer transformer, int winding) {
    // A closed delta does not use its last conductor, and a wye's is its neutral.
    int phases = transformer.phases();
    boolean delta = transformer.windings().get(winding).connection() == Connection.DELTA;
    int used = phases == 1 || (phases == 2 && delta) ? phases + 1 : phases;
    int first = winding * wired.width;
    List<Integer> live = new ArrayList<>(used);
    for (int k = first; k < first + used && open.nextClearBit(first) < first + phases; k++) {
      if (live(k)) {
        live.add(k);
      }
    }
    return live;
  }

  private double tappedGroundKv(Transformer transformer, int winding) {
    return groundKv(wired, winding, place.phaseNodes())
        * transformer.windings().get(winding).tap().pu();
  }

  private void addPhase(int from, int to, double rOhm, double xOhm, double ratio, boolean standby) {
    int[] nodes = stamp.nodes();
    double[] g = new double[nodes.length];
    double[] b = new double[nodes.length];
    for (int k = 0; k < nodes.length; k++) {
      g[k] = -admittance.series().re(to, k);
      b[k] = -admittance.series().im(to, k);
    }
    phases.add(
        new Circuit.Phase(
            place.line(), nodes[from], nodes[to], rOhm, xOhm, ratio, standby, nodes, g, b));
  }

  /** The kV to ground at a conductor of a terminal, both counted from 0. */
  static Complex voltage(WiredDevice wired, int terminal, int conductor, NodeVoltages flow) {
    int node = wired.node(terminal, conductor);
    return Complex.ofCartesian(flow.re(node), flow.im(node));
  }

  /** The kA that enter at a conductor of a terminal. */
  Complex current(int terminal, int conductor, NodeVoltages flow) {
    NodeVoltages.Inflow current = flow.into(stamp, terminal * wired.width + conductor);
    return Complex.ofCartesian(current.re(), current.im());
  }

  /** The kW and kvar that enter at a terminal. */
  Complex power(int terminal, NodeVoltages flow) {
    Complex mva = Complex.ZERO;
    for (int k = 0; k < wired.width; k++) {
      mva = mva.add(voltage(wired, terminal, k, flow).multiply(current(terminal, k, flow).conj()));
    }
    return mva.multiply(1000);
  }
}

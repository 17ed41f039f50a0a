package dev.headroom.internal.flow;

import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.grid.Ports;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a power flow is given.
 *
 * @param demand the net nominal power at each port
 * @param restored whether all consumption is constant power, as in the load margin
 */
public record SetPoints(Demand demand, Voltages held, boolean restored) {
  /** The voltages that nodes hold. */
  public static final class Voltages {
    /** Squared, by node, and NaN where none is held. */
    final double[] v;

    private final double[] rootAngle;

    private Voltages(double[] v, double[] rootAngle) {
      this.v = v;
      this.rootAngle = rootAngle;
    }

    public boolean at(int j) {
      return !Double.isNaN(v[j]);
    }

    /** A new array by node, with the angles of the roots in radians. */
    public double[] rootAngles(Feeder feeder) {
      return Arrays.copyOf(rootAngle, feeder.size());
    }

    /** A share of the way from the voltages of a state to these. */
    Voltages partWayFrom(State start, double share) {
      double[] between = new double[v.length];
      Arrays.setAll(between, j -> v[j] - (1 - share) * (v[j] - start.v[j]));
      return new Voltages(between, rootAngle);
    }

    /** Without the voltages of these nodes. */
    Voltages releasing(IntStream nodes) {
      double[] fewer = v.clone();
      nodes.forEach(j -> fewer[j] = Double.NaN);
      return new Voltages(fewer, rootAngle);
    }
  }

  /**
   * The set-points of these generators, which stand for the network's own, under these loads. The
   * loads include the generators that consume.
   */
  public static SetPoints of(Feeder feeder, Demand loads, List<Generator> generators) {
    Demand demand = loads.copy();
    Ports ports = feeder.ports();
    Voltages held = new Voltages(new double[feeder.size()], new double[feeder.roots()]);
    Arrays.fill(held.v, Double.NaN);
    Conductors conductors = feeder.conductors();
    for (int k = generators.size() - 1; k >= 0; k--) {
      Generator generator = generators.get(k);
      int j = feeder.nodeOfGenerator(k);
      if (j < 0 || feeder.network().consumes(k)) {
        continue;
      }
      Generator.Control control = generator.control();
      double q = control == Generator.Control.POWER ? generator.qMvar() : 0;
      demand.add(ports.ofGenerator(k), -generator.pMw(), -q);
      if (control == (j < feeder.roots() ? Generator.Control.SOURCE : Generator.Control.VOLTAGE)) {
        hold(feeder, held, j, generator, 0);
      }
    }
    for (int root = 0; conductors != null && root < feeder.roots(); root++) {
      Circuit.Emf emf = conductors.circuit.emfs().get(root);
      hold(feeder, held, root, generators.get(emf.generator()), emf.angleDeg());
    }
    return new SetPoints(demand, held, false);
  }

  private static void hold(Feeder feeder, Voltages held, int j, Generator by, double turnDeg) {
    double vm = by.vmPu() / feeder.voltageBase(j);
    held.v[j] = vm * vm;
    if (j < feeder.roots()) {
      held.rootAngle[j] = Math.toRadians(by.vaDeg() + turnDeg);
    }
  }

  /** Refuses different voltages at nodes with no impedance between them. */
  public void requireConsistent(Feeder feeder) {
    int[] top = new int[feeder.size()];
    int[] holder = new int[feeder.size()];
    for (int j = 0; j < top.length; j++) {
      boolean joined = j >= feeder.roots() && feeder.r(j) == 0 && feeder.x(j) == 0;
      top[j] = joined ? top[feeder.parent(j)] : j;
      holder[j] = -1;
      if (held.at(j) && holder[top[j]] < 0) {
        holder[top[j]] = j;
      } else if (held.at(j) && Math.abs(held.v[j] - held.v[holder[top[j]]]) > 1e-9) {
        throw new InputException(
            feeder.network().name()
                + ": buses "
                + feeder.bus(holder[top[j]]).id()
                + " and "
                + feeder.bus(j).id()
                + " are set to different voltages, with no impedance between them");
      }
    }
  }

  public SetPoints plus(double factor, Demand change) {
    return new SetPoints(demand.plus(factor, change), held, restored);
  }

  /** The same with all consumption at constant power. */
  public SetPoints asRestored() {
    return new SetPoints(demand, held, true);
  }
}

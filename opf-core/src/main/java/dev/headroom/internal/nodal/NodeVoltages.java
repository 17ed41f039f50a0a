package dev.headroom.internal.nodal;

import dev.headroom.internal.network.Circuit;
import dev.headroom.network.Generator;
import java.util.Arrays;
import java.util.List;

/** The voltage of each node of a {@link Circuit}, in kV to ground. */
public final class NodeVoltages {
  private final Grid grid;
  private final double[] u;

  public NodeVoltages(Grid grid, double[] u) {
    this.grid = grid;
    this.u = u;
  }

  /**
   * The voltages with no load or generation.
   *
   * @param generators the network's, for the set voltages of the sources
   */
  public static NodeVoltages unloaded(Circuit circuit, List<Generator> generators) {
    Grid grid = new Grid(FromCircuit.parts(circuit), 0);
    double[] u = new double[grid.length()];
    for (Circuit.Emf emf : circuit.emfs()) {
      Generator source = generators.get(emf.generator());
      double angle = Math.toRadians(source.vaDeg() + emf.angleDeg());
      u[2 * grid.slotOfConductor(emf.node())] = source.vmPu() * Math.cos(angle);
      u[2 * grid.slotOfConductor(emf.node()) + 1] = source.vmPu() * Math.sin(angle);
    }
    double[] currents = new double[u.length];
    grid.addCurrents(u, currents);
    BlockLu factors = new BlockLu(grid);
    factors.reset();
    factors.factor();
    factors.solve(currents);
    Arrays.setAll(u, k -> u[k] - currents[k]);
    return new NodeVoltages(grid, u);
  }

  /** The real part at a node: zero at ground, and where there is no path to a source. */
  public double re(int node) {
    return grid.kv(node) * u[2 * grid.slotOfConductor(node)];
  }

  public double im(int node) {
    return grid.kv(node) * u[2 * grid.slotOfConductor(node) + 1];
  }

  /** Whether a node has a path to a source. */
  public boolean live(int node) {
    return grid.slotOfConductor(node) != grid.ground;
  }
}

package dev.headroom.internal.nodal;

import dev.headroom.internal.grid.Circuit;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The voltage of each node of a {@link Circuit}, in kV to ground. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record NodeVoltages(Ybus grid, double[] u) {
  /** What enters an element at one conductor: the kA as a phasor, and the MW and Mvar. */
  public record Inflow(double re, double im, double pMw, double qMvar) {
    public double ka() {
      return Math.sqrt(re * re + im * im);
    }
  }

  /**
   * The voltages with no load or generation.
   *
   * @param vmPu with {@code vaDeg}, the set voltage of each source by its position
   */
  public static NodeVoltages unloaded(
      Circuit circuit, IntToDoubleFunction vmPu, IntToDoubleFunction vaDeg) {
    Ybus grid = new Ybus(new FromCircuit(circuit, null), 0, null);
    double[] u = new double[grid.length()];
    for (Circuit.Emf emf : circuit.emfs()) {
      double size = vmPu.applyAsDouble(emf.generator());
      double angle = Math.toRadians(vaDeg.applyAsDouble(emf.generator()) + emf.angleDeg());
      u[2 * grid.slotOfConductor(emf.node())] = size * Math.cos(angle);
      u[2 * grid.slotOfConductor(emf.node()) + 1] = size * Math.sin(angle);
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

  public Inflow into(Circuit.Stamp stamp, int conductor) {
    double re = 0;
    double im = 0;
    for (int c = 0, at = conductor * stamp.nodes().length; c < stamp.nodes().length; c++, at++) {
      double e = re(stamp.nodes()[c]);
      double f = im(stamp.nodes()[c]);
      re += stamp.g()[at] * e - stamp.b()[at] * f;
      im += stamp.g()[at] * f + stamp.b()[at] * e;
    }
    double e = re(stamp.nodes()[conductor]);
    double f = im(stamp.nodes()[conductor]);
    return new Inflow(re, im, e * re + f * im, f * re - e * im);
  }

  /** The MVA of its line's rating that a conductor of the from end uses, at either of its ends. */
  public double ratedMva(Circuit.Stamp stamp, int conductor) {
    int far = stamp.fromCount() + conductor;
    double atFar = stamp.mvaPerKa()[far] > 0 ? stamp.mvaPerKa()[far] * into(stamp, far).ka() : 0;
    return Math.max(stamp.mvaPerKa()[conductor] * into(stamp, conductor).ka(), atFar);
  }
}

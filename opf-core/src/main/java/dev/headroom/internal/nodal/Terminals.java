package dev.headroom.internal.nodal;

import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Ports;

/**
 * Where the {@link Ports} of a feeder lie on its grid. Port k has the voltage U = wFrom · u[from] −
 * wTo · u[to], whose magnitude is the u of its law. The current conj(S / U) that it draws, times
 * those weights, leaves the one slot and enters the other.
 */
public final class Terminals {
  public final int[] from;
  public final int[] to;
  public final double[] wFrom;
  public final double[] wTo;

  public Terminals(Ports ports, Ybus grid) {
    from = new int[ports.count()];
    to = new int[from.length];
    wFrom = new double[from.length];
    wTo = new double[from.length];
    for (int k = 0; k < from.length; k++) {
      Circuit.Branch branch = ports.isNode(k) ? null : ports.get(k).branch();
      if (branch == null) {
        from[k] = grid.slotOfNode(ports.node(k));
        to[k] = grid.ground;
        wFrom[k] = ports.isNode(k) ? 1 : ports.get(k).unit();
      } else {
        from[k] = grid.slotOfConductor(branch.from());
        to[k] = grid.slotOfConductor(branch.to());
        wFrom[k] = grid.kv(branch.from()) / branch.kv();
        wTo[k] = grid.kv(branch.to()) / branch.kv();
      }
    }
  }

  /** The real part of a port's voltage. */
  public double re(int k, double[] u) {
    return wFrom[k] * u[2 * from[k]] - wTo[k] * u[2 * to[k]];
  }

  public double im(int k, double[] u) {
    return wFrom[k] * u[2 * from[k] + 1] - wTo[k] * u[2 * to[k] + 1];
  }

  /** Adds a port's current to those drawn at each slot. */
  public void draw(int k, double re, double im, double[] currents) {
    currents[2 * from[k]] += wFrom[k] * re;
    currents[2 * from[k] + 1] += wFrom[k] * im;
    currents[2 * to[k]] -= wTo[k] * re;
    currents[2 * to[k] + 1] -= wTo[k] * im;
  }
}

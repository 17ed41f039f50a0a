package dev.headroom.internal.flow;

import dev.headroom.internal.grid.Law;
import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.nodal.BlockLu;
import dev.headroom.internal.nodal.PortCurrent;
import dev.headroom.internal.nodal.Terminals;
import dev.headroom.internal.nodal.Ybus;
import dev.headroom.network.Feeder;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The balance of currents at each node, in the real and imaginary parts of the voltages u:
 *
 * <pre>
 * Y u + Σ conj(S / U) = 0
 * </pre>
 *
 * A node that holds its voltage has |u|² = v and the balance of active power in its place. The
 * Jacobian is eliminated in 2 × 2 blocks, whose determinants are the pivots.
 */
final class NodalEquations implements Equations {
  /** A step that moves no voltage by more stays on its branch. */
  private static final double SHORT_PU = 0.002;

  /** The cosine of the most by which a longer step may turn the tangent. */
  private static final double LEAST_COSINE = 0.7;

  /**
   * Generation that yields can fold the path where no curvature foretells it. A longer step could
   * leap that fold.
   */
  private static final double LONGEST_PU = 0.1;

  private final Feeder feeder;
  private final SetPoints.Voltages held;
  private final Ybus grid;
  private final Ports ports;
  private final boolean restored;
  private final Terminals terminals;
  private final BlockLu jacobian;
  private final PortCurrent current = new PortCurrent();

  /** The nodes, other than sources, that hold their voltage. */
  private final int[] holders;

  private final boolean[] holds;
  private final PivotSigns signs;

  /**
   * Y u at the voltages {@code last}. Each iteration adds only the change, so that the rounding of
   * large admittances fades with the steps. An ungrounded section would else never come to rest.
   */
  private final double[] linear;

  private final double[] last;
  private Drawn demand;

  /** How many buses were judged by their block at the last step that was kept. */
  private int blocksOnPath;

  NodalEquations(Feeder feeder, SetPoints.Voltages held, boolean restored) {
    this.feeder = feeder;
    this.held = held;
    this.restored = restored;
    grid = feeder.ybus();
    ports = feeder.ports();
    terminals = new Terminals(feeder.ports(), grid);
    jacobian = new BlockLu(grid);
    holders = IntStream.range(feeder.roots(), feeder.firstTie()).filter(held::at).toArray();
    holds = new boolean[grid.ground + 1];
    for (int j : holders) {
      holds[grid.slotOfNode(j)] = true;
    }
    linear = new double[grid.length()];
    last = new double[grid.length()];
    demand = Drawn.of(new Demand(feeder));
    signs = new PivotSigns(grid, holds, feeder.network().byPhase());
    if (holders.length > 0) {
      factor(flat());
      signs.calibrate(jacobian);
    }
  }

  @Override
  public State blank() {
    return new State(feeder.size(), grid.length());
  }

  /** Held voltages stand at the angle of their source, and the rest of the network is linear. */
  @Override
  public State flat() {
    State s = blank();
    double[] angle = held.rootAngles(feeder);
    for (int j = 0; j < feeder.firstTie(); j++) {
      angle[j] = j < feeder.roots() ? angle[j] : angle[feeder.parent(j)];
      if (held.at(j)) {
        place(s, j, held.v[j], angle[j]);
      }
    }
    double[] change = new double[s.u.length];
    grid.addCurrents(s.u, change);
    jacobian.reset();
    for (int j : holders) {
      int slot = grid.slotOfNode(j);
      jacobian.combineRows(slot, 0, 0);
      jacobian.add(grid.pattern.place(slot, slot), 1, 1, 0, 0, 1);
      Arrays.fill(change, 2 * slot, 2 * slot + 2, 0);
    }
    jacobian.factor();
    jacobian.solve(change);
    Arrays.setAll(s.u, k -> s.u[k] - change[k]);
    finish(s);
    return s;
  }

  private void place(State s, int j, double v, double angle) {
    s.u[2 * grid.slotOfNode(j)] = Math.sqrt(v) * Math.cos(angle);
    s.u[2 * grid.slotOfNode(j) + 1] = Math.sqrt(v) * Math.sin(angle);
  }

  /** A state that has only its branch-flow variables gets its node voltages from them. */
  @Override
  public void begin(State s, Drawn drawn) {
    demand = drawn;
    if (s.u.length == 0) {
      s.u = new double[grid.length()];
      double[] angle = s.angles(feeder, held);
      for (int j = 0; j < feeder.firstTie(); j++) {
        place(s, j, s.v[j], angle[j]);
      }
    }
    Arrays.fill(linear, 0);
    Arrays.fill(last, 0);
  }

  /** Readies {@link #current} for a port with this power, and tells whether it draws any. */
  private boolean at(int port, State s, double p, double q, int order) {
    if (p == 0 && q == 0) {
      return false;
    }
    Law law = port < feeder.size() ? Law.Polynomial.CONSTANT : ports.law(port, restored);
    current.set(terminals.re(port, s.u), terminals.im(port, s.u), p, q, law, order);
    return true;
  }

  @Override
  public Verdict factor(State s) {
    jacobian.reset();
    for (int port = 0; port < ports.count(); port++) {
      if (!holds[terminals.from[port]] && at(port, s, demand.p(port), demand.q(port), 1)) {
        addBlocks(port);
      }
    }
    for (int j : holders) {
      int slot = grid.slotOfNode(j);
      double e = s.u[2 * slot];
      double f = s.u[2 * slot + 1];
      jacobian.combineRows(slot, e, f);
      double re = grid.admittance.re(slot, s.u);
      double im = grid.admittance.im(slot, s.u);
      jacobian.add(grid.pattern.place(slot, slot), 1, 2 * e, 2 * f, re, im);
    }
    return jacobian.factor() ? signs.judge(jacobian) : Verdict.UNSTABLE;
  }

  private void addBlocks(int port) {
    current.first(1, 0);
    double a00 = current.re;
    double a10 = current.im;
    current.first(0, 1);
    double a01 = current.re;
    double a11 = current.im;
    int from = terminals.from[port];
    int to = terminals.to[port];
    double wFrom = terminals.wFrom[port];
    double wTo = terminals.wTo[port];
    jacobian.add(grid.pattern.place(from, from), wFrom * wFrom, a00, a01, a10, a11);
    if (to != grid.ground) {
      jacobian.add(grid.pattern.place(from, to), -wFrom * wTo, a00, a01, a10, a11);
      jacobian.add(grid.pattern.place(to, from), -wFrom * wTo, a00, a01, a10, a11);
      jacobian.add(grid.pattern.place(to, to), wTo * wTo, a00, a01, a10, a11);
    }
  }

  @Override
  public void correct(State s, State step) {
    for (int k = 0; k < last.length; k++) {
      last[k] = s.u[k] - last[k];
    }
    grid.addCurrents(last, linear);
    for (int k = 0; k < last.length; k++) {
      last[k] = s.u[k];
      step.u[k] = -linear[k];
    }
    subtractPorts(s, demand, step.u);
    for (int j : holders) {
      int at = 2 * grid.slotOfNode(j);
      toPower(s, at, step.u);
      step.u[at] = held.v[j] - s.u[at] * s.u[at] - s.u[at + 1] * s.u[at + 1];
    }
    jacobian.solve(step.u);
  }

  private void subtractPorts(State s, Drawn drawn, double[] from) {
    for (int port = 0; port < ports.count(); port++) {
      if (at(port, s, drawn.p(port), drawn.q(port), 0)) {
        current.value();
        terminals.draw(port, -current.re, -current.im, from);
      }
    }
  }

  /** Turns the currents of a node that holds its voltage into its two rows. */
  private static void toPower(State s, int at, double[] rows) {
    rows[at + 1] = s.u[at] * rows[at] + s.u[at + 1] * rows[at + 1];
    rows[at] = 0;
  }

  @Override
  public void differentiate(State s, State tangent, State curvature) {

    double[] d = tangent.u;
    Arrays.fill(d, 0);
    subtractPorts(s, Drawn.of(demand.direction()), d);
    for (int j : holders) {
      toPower(s, 2 * grid.slotOfNode(j), d);
    }
    jacobian.solve(d);
    Arrays.fill(curvature.u, 0);
    for (int port = 0; port < ports.count(); port++) {
      if (at(port, s, demand.p(port), demand.q(port), 2)) {
        current.second(terminals.re(port, d), terminals.im(port, d));
        terminals.draw(port, -current.re, -current.im, curvature.u);
      }
      if (at(port, s, demand.direction().p[port], demand.direction().q[port], 1)) {
        current.first(terminals.re(port, d), terminals.im(port, d));
        terminals.draw(port, -2 * current.re, -2 * current.im, curvature.u);
      }
    }
    for (int j : holders) {
      int slot = grid.slotOfNode(j);
      double de = d[2 * slot];
      double df = d[2 * slot + 1];
      curvature.u[2 * slot] = -2 * (de * de + df * df);
      curvature.u[2 * slot + 1] =
          -2 * (de * grid.admittance.re(slot, d) + df * grid.admittance.im(slot, d));
    }
    jacobian.solve(curvature.u);
  }

  @Override
  public boolean strays(State from, State to, State tangent, State next) {
    if (!feeder.network().byPhase()) {
      return false;
    }
    double product = 0;
    double first = 0;
    double second = 0;
    double moved = 0;
    for (int k = 0; k < to.u.length; k++) {
      product += tangent.u[k] * next.u[k];
      first += tangent.u[k] * tangent.u[k];
      second += next.u[k] * next.u[k];
      moved = Math.max(moved, Math.abs(to.u[k] - from.u[k]));
    }
    boolean strays =
        moved > SHORT_PU
            && (product < LEAST_COSINE * Math.sqrt(first * second)
                || signs.byBlock() != blocksOnPath
                || (moved > LONGEST_PU && restored && ports.generationYields()));
    blocksOnPath = strays ? blocksOnPath : signs.byBlock();
    return strays;
  }

  @Override
  public void finish(State s) {
    s.followVoltages(feeder, grid);
  }

  /** The branch-flow variables are quadratic in u, so a central difference is exact. */
  @Override
  public void expand(State change, State at) {
    double size = norm(change, at);
    double length = size > 0 ? 0.1 / size : 1;
    State ahead = blank();
    State behind = blank();
    ahead.set(at, length, change);
    behind.set(at, -length, change);
    finish(ahead);
    finish(behind);
    for (int j = 0; j < feeder.size(); j++) {
      change.p[j] = (ahead.p[j] - behind.p[j]) / (2 * length);
      change.q[j] = (ahead.q[j] - behind.q[j]) / (2 * length);
      change.l[j] = (ahead.l[j] - behind.l[j]) / (2 * length);
      change.v[j] = (ahead.v[j] - behind.v[j]) / (2 * length);
    }
  }

  /** Relative to 1 p.u. at least, since a neutral has next to no voltage. */
  @Override
  public double norm(State change, State at) {
    double largest = 0;
    for (int k = 0; k < 2 * grid.free; k += 2) {
      double size = Math.abs(change.u[k]) + Math.abs(change.u[k + 1]);
      if (!(size <= largest)) {
        if (Double.isNaN(size)) {
          return Double.POSITIVE_INFINITY;
        }
        double scale = Math.max(1, Math.max(Math.abs(at.u[k]), Math.abs(at.u[k + 1])));
        largest = Math.max(largest, size / scale);
      }
    }
    return 2 * largest;
  }
}

package dev.headroom.testing;

import dev.headroom.testing.JudgeGrid.Complex;
import dev.headroom.testing.JudgeGrid.Entry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A solved power flow of the {@link Judge}, by Newton's method on the real and imaginary parts of
 * the voltages, with a dense Jacobian.
 */
final class JudgeFlow {
  /** What the generators of a node do. */
  enum Mode {
    /** They hold the voltage, if there are any. */
    FREE,
    AT_MIN,
    AT_MAX
  }

  /** The step in p.u. at which Newton's method stops. The error left is about its square. */
  private static final double TOLERANCE = 1e-9;

  /** Steps this short that no longer shrink are rounding, which a fold magnifies. */
  private static final double ROUNDING = 1e-7;

  private static final int MOST_ITERATIONS = 12;

  /** How far a bound or a set voltage must be passed to count, which keeps rounding out. */
  private static final double SLACK = 1e-9;

  /** How near an edge a generator may change its mode. At a fold q is known no better. */
  private static final double NEAR = 1e-3;

  /** Their number doubles with each generator on an edge. */
  private static final int MOST_CHOICES = 32;

  final JudgeGrid grid;
  final JudgeSetting[] settings;
  final List<Mode> modes;
  final double[] v;

  /** The sign of the Jacobian's determinant. */
  int sign;

  private JudgeFlow(JudgeGrid grid, JudgeSetting[] settings, List<Mode> modes, double[] guess) {
    this.grid = grid;
    this.settings = settings;
    this.modes = modes;
    v = guess.clone();
  }

  /** The solution next to a guess. There is none unless each step is well short of the last. */
  static Optional<JudgeFlow> near(
      JudgeGrid grid, JudgeSetting[] settings, List<Mode> modes, double[] guess) {
    JudgeFlow flow = new JudgeFlow(grid, settings, modes, guess);
    double[][] system = new double[2 * grid.free][2 * grid.free + 1];
    double last = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      flow.linearise(system);
      flow.sign = eliminate(system);
      double step = subtract(system, flow.v);
      if (step < TOLERANCE) {
        return Optional.of(flow);
      } else if (!(step < 0.5 * last)) {
        return step < ROUNDING ? Optional.of(flow) : Optional.empty();
      }
      last = step;
    }
    return Optional.empty();
  }

  /** Replaces the voltages of all but the sources by those at which no node takes a current. */
  static void idle(JudgeGrid grid, double[] v) {
    int n = 2 * grid.free;
    // The equations are linear. The second round removes the rounding of the first.
    for (int round = 0; round < 2; round++) {
      double[][] system = new double[n][n + 1];
      double[] currents = grid.currents(v);
      for (Entry entry : grid.entries) {
        if (entry.row() < grid.free && entry.column() < grid.free) {
          Complex y = entry.y();
          y.conjugate().addTo(system[2 * entry.row()], entry.column());
          new Complex(y.im(), y.re()).addTo(system[2 * entry.row() + 1], entry.column());
        }
      }
      for (int row = 0; row < n; row++) {
        system[row][n] = currents[row];
      }
      eliminate(system);
      subtract(system, v);
    }
  }

  double vm(int node) {
    return Math.sqrt(Complex.at(v, node).square());
  }

  /**
   * The reactive power of the generators that hold the voltage of a node. What rounding leaves
   * unbalanced across a tiny impedance belongs to it too.
   */
  private double q(int node, double[] currents) {
    return unbalanced(node, currents).im()
        + grid.twins(node)
            .filter(twin -> twin < grid.free && !holding(twin))
            .mapToDouble(twin -> unbalanced(twin, currents).im() - bound(twin))
            .sum();
  }

  private boolean holding(int node) {
    return settings[node].holds() && modes.get(node) == Mode.FREE;
  }

  /** The reactive power of the generators at a node that is not holding. */
  private double bound(int node) {
    return modes.get(node) == Mode.AT_MIN ? settings[node].minQ() : settings[node].maxQ();
  }

  /** This solution, with each bound that it passes moved out to it. */
  JudgeFlow withinWiderBounds() {
    double[] currents = grid.currents(v);
    JudgeSetting[] wider = settings.clone();
    for (int k = 0; k < grid.free; k++) {
      JudgeSetting at = settings[k];
      if (at.holds()) {
        double q = q(k, currents);
        wider[k] = at.holding(at.vm(), Math.min(at.minQ(), q), Math.max(at.maxQ(), q));
      }
    }
    JudgeFlow flow = new JudgeFlow(grid, wider, modes, v);
    flow.sign = sign;
    return flow;
  }

  /** Whether no generator has passed a bound while holding, or its set voltage while at one. */
  boolean consistent() {
    return switched().equals(modes);
  }

  /** The modes with the first generator that has done so moved on. */
  List<Mode> switched() {
    double[] currents = grid.currents(v);
    List<Mode> changed = new ArrayList<>(modes);
    for (int k = 0; k < grid.free; k++) {
      if (settings[k].holds() && !allows(k, modes.get(k), q(k, currents), SLACK)) {
        Mode bound = q(k, currents) > settings[k].maxQ() ? Mode.AT_MAX : Mode.AT_MIN;
        changed.set(k, holding(k) ? bound : Mode.FREE);
        break;
      }
    }
    return changed;
  }

  /** These modes, and others that nearly fit this solution. */
  List<List<Mode>> choices() {
    double[] currents = grid.currents(v);
    List<List<Mode>> choices = new ArrayList<>(List.of(modes));
    for (int k = 0; k < grid.free && choices.size() < MOST_CHOICES; k++) {
      List<List<Mode>> before = List.copyOf(choices);
      for (Mode mode : Mode.values()) {
        if (settings[k].holds() && mode != modes.get(k) && allows(k, mode, q(k, currents), NEAR)) {
          for (List<Mode> each : before) {
            List<Mode> changed = new ArrayList<>(each);
            changed.set(k, mode);
            choices.add(changed);
          }
        }
      }
    }
    return choices;
  }

  private boolean allows(int k, Mode mode, double q, double slack) {
    JudgeSetting at = settings[k];
    double mvar = slack * (Math.abs(q) + 1e-3);
    double above = vm(k) - at.vm();
    boolean same = mode == modes.get(k);
    return switch (mode) {
      case FREE -> q <= at.maxQ() + mvar && q >= at.minQ() - mvar && Math.abs(above) <= slack;
      case AT_MAX -> above <= slack && (same || q >= at.maxQ() - mvar);
      case AT_MIN -> above >= -slack && (same || q <= at.minQ() + mvar);
    };
  }

  /** What the grid and the setting take at a node. */
  private Complex unbalanced(int k, double[] currents) {
    JudgeSetting at = settings[k];
    double vm = vm(k);
    return Complex.at(v, k)
        .times(Complex.at(currents, k).conjugate())
        .plus(
            new Complex(
                at.p() + (at.currentP() + at.impedanceP() * vm) * vm,
                at.q() + (at.currentQ() + at.impedanceQ() * vm) * vm));
  }

  /** Writes the Jacobian of S = V conj(I), with the mismatch as its last column. */
  private void linearise(double[][] system) {
    int n = system.length;
    for (double[] row : system) {
      Arrays.fill(row, 0);
    }
    for (Entry entry : grid.entries) {
      if (entry.row() < grid.free && entry.column() < grid.free) {
        Complex s = Complex.at(v, entry.row()).times(entry.y().conjugate());
        s.addTo(system[2 * entry.row()], entry.column());
        new Complex(s.im(), -s.re()).addTo(system[2 * entry.row() + 1], entry.column());
      }
    }
    double[] currents = grid.currents(v);
    for (int k = 0; k < grid.free; k++) {
      JudgeSetting at = settings[k];
      double[] active = system[2 * k];
      double[] reactive = system[2 * k + 1];
      Complex voltage = Complex.at(v, k);
      Complex current = Complex.at(currents, k);
      Complex mismatch = unbalanced(k, currents);
      current.plus(voltage.times(at.currentP() / vm(k) + 2 * at.impedanceP())).addTo(active, k);
      active[n] = mismatch.re();
      if (holding(k)) {
        Arrays.fill(reactive, 0);
        voltage.times(2).addTo(reactive, k);
        reactive[n] = voltage.square() - at.vm() * at.vm();
      } else {
        new Complex(-current.im(), current.re()).addTo(reactive, k);
        voltage.times(at.currentQ() / vm(k) + 2 * at.impedanceQ()).addTo(reactive, k);
        reactive[n] = mismatch.im() - bound(k);
      }
    }
  }

  /** Gaussian elimination with row exchanges. Returns the sign of the determinant. */
  private static int eliminate(double[][] system) {
    int n = system.length;
    int sign = 1;
    for (int k = 0; k < n; k++) {
      int best = k;
      for (int row = k + 1; row < n; row++) {
        best = Math.abs(system[row][k]) > Math.abs(system[best][k]) ? row : best;
      }
      double[] pivot = system[best];
      system[best] = system[k];
      system[k] = pivot;
      sign *= (best == k) == (pivot[k] > 0) ? 1 : -1;
      for (int row = k + 1; row < n; row++) {
        double[] other = system[row];
        if (other[k] != 0) {
          double factor = other[k] / pivot[k];
          for (int column = k + 1; column <= n; column++) {
            other[column] -= factor * pivot[column];
          }
        }
      }
    }
    return sign;
  }

  /** Takes the solution of an eliminated system from v, and returns its largest entry. */
  private static double subtract(double[][] system, double[] v) {
    int n = system.length;
    double[] step = new double[n];
    double largest = 0;
    for (int k = n - 1; k >= 0; k--) {
      double rest = system[k][n];
      for (int column = k + 1; column < n; column++) {
        rest -= system[k][column] * step[column];
      }
      step[k] = rest / system[k][k];
      v[k] -= step[k];
      largest = Math.max(largest, Math.abs(step[k]));
    }
    return largest;
  }
}

package dev.headroom.testing;

import dev.headroom.network.Generator;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.VoltageDependence;
import dev.headroom.testing.JudgeFlow.Mode;
import dev.headroom.testing.JudgeGrid.Complex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A plain phasor program that judges Headroom's answers on balanced networks, radial or not. It
 * reads a {@link Network} and shares nothing else with the product. Its matrices are dense, so it
 * suits a few hundred buses at most. Taps stay as they are.
 *
 * <p>A state is stable if it can be reached from the idle network without passing a fold. To judge
 * an answer, give it {@code point.network()}.
 */
public final class Judge {
  private final Network network;
  private final JudgeGrid grid;
  private final Predicate<String> grows;

  /** The phasors of a claimed solution, or none. */
  private final Optional<double[]> claimed;

  private Judge(
      Network network, JudgeGrid grid, Predicate<String> grows, Optional<double[]> claimed) {

    this.claimed = claimed;
    this.network = network;
    this.grid = grid;
    this.grows = grows;
  }

  public static Judge of(Network network) {
    return new Judge(network, new JudgeGrid(network), id -> true, Optional.empty());
  }

  /** With a margin that grows only the loads and consuming generators whose ids pass. */
  public Judge growing(Predicate<String> ids) {
    return new Judge(network, grid, ids, claimed);
  }

  /**
   * Starts from these voltages, by bus, and not from the idle network. Where generators hold
   * voltages, one dispatch can have several stable states, each with its own margin. The claim
   * counts only if it solves the equations, with the sign that their determinant has when idle.
   */
  public Judge from(double[] vmPu, double[] vaDeg) {
    double[] v = idleVoltages();
    for (int k = 0; k < vmPu.length; k++) {
      int node = grid.node(network.buses().get(k).id());
      if (node >= 0 && node < grid.free) {
        Complex voltage = Complex.polar(vmPu[k], vaDeg[k]);
        v[2 * node] = voltage.re();
        v[2 * node + 1] = voltage.im();
      }
    }
    return new Judge(network, grid, grows, Optional.of(v));
  }

  /** The voltage of each bus in the stable power flow, if there is one; NaN where not supplied. */
  public Optional<double[]> voltagesPu() {
    boolean bounded = network.reactiveLimits() == ReactiveLimits.ALWAYS;
    JudgeSetting[] target = settings(1, 1, true, bounded);
    // Some states lie beyond a fold unless the bounds act on the way, or the loads do not yield.
    return reach(1, true, bounded)
        .or(() -> reach(1, true, bounded()).flatMap(flow -> JudgePath.move(flow, target)))
        .or(() -> reach(1, false, bounded()).flatMap(flow -> JudgePath.move(flow, target)))
        .map(
            flow ->
                network.buses().stream()
                    .mapToInt(bus -> grid.node(bus.id()))
                    .mapToDouble(node -> node < 0 ? Double.NaN : flow.vm(node))
                    .toArray());
  }

  /**
   * By how much all consumption can grow, as constant power from its nominal value, while the
   * generators keep their reactive bounds. It is negative if the nose lies below the present load,
   * infinite if there is none, and NaN if not even a part of the load has a solution.
   */
  public double loadMarginPercent() {
    return loadMarginPercent(Double.POSITIVE_INFINITY);
  }

  /** The lesser of the load margin and this, which is quicker to find. */
  public double loadMarginPercent(double mostPercent) {
    for (double load : new double[] {1, 0.5, 0}) {
      Optional<JudgeFlow> start = reach(load, false, bounded());
      if (start.isPresent()) {
        JudgePath path = new JudgePath(start.get(), settings(load + 1, 1, false, bounded()));
        double most = 1 - load + mostPercent / 100;
        double reached = path.walk(most);
        return reached == most ? mostPercent : 100 * (load + reached - 1);
      }
    }
    return Double.NaN;
  }

  /** By how much the generators' power set-points can grow with the loads fixed, up to a limit. */
  public double generationMarginPercent(double mostPercent) {
    JudgeSetting[] doubled = settings(1, 2, false, bounded());
    return reach(1, false, bounded())
        .map(start -> 100 * new JudgePath(start, doubled).walk(mostPercent / 100))
        .orElse(Double.NaN);
  }

  private boolean bounded() {
    return network.reactiveLimits() != ReactiveLimits.NEVER;
  }

  /** Raises everything together; failing that the load first, or the generation first. */
  private Optional<JudgeFlow> reach(double load, boolean byVoltage, boolean bounded) {
    JudgeSetting[] target = settings(load, 1, byVoltage, bounded);
    Optional<JudgeFlow> idle = idle(target, Mode.FREE);
    if (claimed.isPresent() && load == 1) {
      Optional<JudgeFlow> own =
          solveClaimed(claimed.get())
              .filter(flow -> idle.isPresent() && idle.get().sign == flow.sign)
              .flatMap(flow -> JudgePath.move(flow, target));
      if (own.isPresent()) {
        return own;
      }
    }
    for (Mode first : Mode.values()) {
      Optional<JudgeFlow> start =
          first == Mode.FREE ? idle : bounded ? idle(target, first) : Optional.empty();
      for (double[] via :
          List.of(new double[] {load, 1}, new double[] {load, 0}, new double[] {0, 1})) {
        Optional<JudgeFlow> found =
            start
                .flatMap(flow -> JudgePath.move(flow, settings(via[0], via[1], byVoltage, bounded)))
                .flatMap(flow -> JudgePath.move(flow, target));
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** The claim as a solution in which all voltages are held, with bounds wide enough for that. */
  private Optional<JudgeFlow> solveClaimed(double[] v) {
    JudgeSetting[] own = settings(1, 1, true, bounded());
    return JudgeFlow.near(grid, own, Collections.nCopies(grid.free, Mode.FREE), v)
        .map(JudgeFlow::withinWiderBounds);
  }

  /** The voltages at which no node takes a current. */
  private double[] idleVoltages() {
    double[] v = new double[2 * grid.size];
    for (Generator each : network.generators()) {
      int node = each.inService() ? grid.node(each.bus()) : -1;
      if (each.control() == Generator.Control.SOURCE
          && node >= 0
          && Complex.at(v, node).square() == 0) {
        Complex.polar(each.vmPu(), each.vaDeg()).addTo(v, node);
      }
    }
    JudgeFlow.idle(grid, v);
    return v;
  }

  /**
   * The idle network, in which each controlling generator holds the voltage that it finds, or rests
   * at a bound of zero with its set voltage far away. Behind a large capacitor more reactive power
   * can lower the voltage, and then only a start at a bound leads anywhere.
   */
  private Optional<JudgeFlow> idle(JudgeSetting[] target, Mode mode) {
    double[] v = idleVoltages();
    JudgeSetting[] settings = new JudgeSetting[grid.free];
    List<Mode> modes = new ArrayList<>();
    for (int k = 0; k < grid.free; k++) {
      JudgeSetting at = target[k];
      double vm = Math.sqrt(Complex.at(v, k).square());
      boolean rests =
          at.holds()
              && mode != Mode.FREE
              && Double.isFinite(mode == Mode.AT_MAX ? at.maxQ() : at.minQ());
      modes.add(rests ? mode : Mode.FREE);
      settings[k] =
          rests
              ? JudgeSetting.NOTHING.holding(mode == Mode.AT_MAX ? 2 * vm : 0, 0, 0)
              : at.holds()
                  ? JudgeSetting.NOTHING.holding(vm, Math.min(at.minQ(), 0), Math.max(at.maxQ(), 0))
                  : JudgeSetting.NOTHING;
    }
    return JudgeFlow.near(grid, settings, modes, v);
  }

  /**
   * The network with factors on the growing consumption and on the generators' power.
   *
   * @param byVoltage whether power varies with the voltage, or all is constant
   */
  private JudgeSetting[] settings(
      double load, double generation, boolean byVoltage, boolean bounded) {
    JudgeSetting[] settings = new JudgeSetting[grid.free];
    Arrays.fill(settings, JudgeSetting.NOTHING);
    for (int k = 0; k < network.loads().size(); k++) {
      Load each = network.loads().get(k);
      int node = grid.node(each.bus());
      if (each.inService() && node >= 0 && node < grid.free) {
        double factor = grows.test(each.id()) ? load : 1;
        VoltageDependence law = byVoltage ? network.loadDependence(k) : VoltageDependence.NONE;
        settings[node] = settings[node].plus(factor * each.pMw(), factor * each.qMvar(), law);
      }
    }
    for (int k = 0; k < network.generators().size(); k++) {
      Generator each = network.generators().get(k);
      int node = grid.node(each.bus());
      if (!each.inService() || node < 0 || node >= grid.free) {
        continue;
      }
      boolean holds = each.control() == Generator.Control.VOLTAGE;
      double factor = !network.consumes(k) ? generation : grows.test(each.id()) ? load : 1;
      VoltageDependence law = byVoltage ? network.generatorDependence(k) : VoltageDependence.NONE;
      JudgeSetting at =
          settings[node].plus(-factor * each.pMw(), holds ? 0 : -factor * each.qMvar(), law);
      double any = Double.POSITIVE_INFINITY;
      settings[node] =
          holds
              ? at.holding(
                  at.holds() ? at.vm() : each.vmPu(),
                  bounded ? at.minQ() + each.capability().minQMvar() : -any,
                  bounded ? at.maxQ() + each.capability().maxQMvar() : any)
              : at;
    }
    return settings;
  }
}

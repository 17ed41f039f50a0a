package dev.headroom.flow;

import dev.headroom.internal.Internal;
import dev.headroom.internal.flow.Margin;
import dev.headroom.internal.flow.Solution;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A solution of the power flow equations: immutable and safe to share between threads.
 *
 * <p>The lists follow the network's order and units. The methods that take a node j give the
 * branch-flow variables of the {@link Feeder}. A value that does not exist is NaN.
 */
public final class OperatingPoint {
  /** The voltage of a bus, which is NaN where it is not supplied; by phase, that of its lowest. */
  public record BusVoltage(String id, double vmPu, double vaDeg) {}

  /**
   * The power that enters a line at its from end and at its to end. Their sum is its loss.
   *
   * @param loadingPercent of its full rating, at the more loaded end or conductor; NaN without a
   *     rating
   */
  public record LineFlow(
      String id,
      String from,
      String to,
      double pMw,
      double qMvar,
      double pToMw,
      double qToMvar,
      double loadingPercent) {
    /** The active power that the line loses. */
    public double lossMw() {
      return pMw + pToMw;
    }
  }

  /**
   * One conductor of a line by phase, and the power that enters it at the from end.
   *
   * @param node its number at the from bus
   * @param currentA at the end that carries more; in a transformer, at the first winding
   * @param loadingPercent of its full rating; NaN without one
   */
  public record PhaseFlow(
      int node, double currentA, double pMw, double qMvar, double loadingPercent) {}

  /** What a generator produces: nothing if it is out of service or not supplied. */
  public record GeneratorOutput(String id, String bus, double pMw, double qMvar) {}

  /** What a load takes at its voltage: nothing if it is out of service or not supplied. */
  public record LoadPower(String id, String bus, double pMw, double qMvar) {}

  /**
   * The voltage to ground of one conductor at a bus, which is NaN where it is not supplied.
   *
   * @param phase whether it is a phase, and not a neutral
   */
  public record NodeVoltage(String bus, int node, boolean phase, double vmPu, double vaDeg) {}

  /** A point of the lower branch, with its factor on the growing loads. */
  public record Beyond(double loadFactor, OperatingPoint point) {}

  private final Solution solution;
  private final Feeder feeder;
  private final State state;

  private final Lazy<Margin> path = new Lazy<>();
  private final Lazy<Margin.Nose> nose = new Lazy<>();
  private final Lazy<List<BusVoltage>> buses = new Lazy<>();
  private final Lazy<List<LineFlow>> lines = new Lazy<>();
  private final Lazy<List<GeneratorOutput>> generators = new Lazy<>();
  private final Lazy<double[]> unbalance = new Lazy<>();

  /**
   * Makes the point of a solution.
   *
   * @deprecated {@code Solution} is not part of the API. Points come from studies.
   */
  @Deprecated
  public OperatingPoint(Solution solution) {
    this.solution = solution;
    feeder = solution.feeder();
    state = solution.state();
  }

  /** The public face of a solution. */
  @Internal
  public static OperatingPoint of(Solution solution) {
    return new OperatingPoint(solution);
  }

  /** What stands behind this point. */
  @Internal
  public Solution solution() {
    return solution;
  }

  /** The compiled network as it was given, before a study moved its loads and generators. */
  public Feeder feeder() {
    return feeder;
  }

  /** The network with the loads and set-points of this point. Its power flow is this point. */
  public Network network() {
    return feeder
        .network()
        .withLoads(solution.growth().loads())
        .withGenerators(solution.generators());
  }

  /** The voltage of each bus. */
  public List<BusVoltage> buses() {
    return buses.get(() -> byPhase(PhaseTables::buses, () -> Tables.buses(solution)));
  }

  /** Every conductor's node of a network {@link Network#byPhase by phase}; none of another. */
  public List<NodeVoltage> nodes() {
    return byPhase(PhaseTables::nodes, List::of);
  }

  /** The flow in each line and transformer. */
  public List<LineFlow> lines() {
    return lines.get(() -> byPhase(PhaseTables::lines, () -> Tables.lines(solution)));
  }

  /** The conductors of the line at this position that are not on ground; none if it is balanced. */
  public List<PhaseFlow> phases(int line) {
    return byPhase(tables -> tables.phases(line), List::of);
  }

  /** The highest current in the line at this position; between two voltages, at its from end. */
  public double currentA(int line) {
    return byPhase(
        tables -> tables.phases(line).stream().mapToDouble(PhaseFlow::currentA).max().orElse(0),
        () -> Tables.currentA(solution, line));
  }

  /** The output of each source and generator. */
  public List<GeneratorOutput> generators() {
    return generators.get(
        () -> byPhase(PhaseTables::generators, () -> Tables.generators(solution)));
  }

  /** What each load takes. */
  public List<LoadPower> loads() {
    return Tables.loads(solution);
  }

  /** Where each tap changer and each switched capacitor stands. */
  public List<ControlState> controls() {
    return Regulation.controls(feeder.network());
  }

  /**
   * The negative-sequence voltage over the positive-sequence one at the bus at this position. It is
   * NaN unless the network is by phase and the bus has three.
   */
  public double unbalancePercent(int bus) {
    return byPhase(tables -> unbalance.get(tables::unbalancePercent)[bus], () -> Double.NaN);
  }

  private <T> T byPhase(Function<PhaseTables, T> table, Supplier<T> balanced) {
    Conductors conductors = feeder.conductors();
    return conductors == null
        ? balanced.get()
        : table.apply(new PhaseTables(solution, feeder, conductors, solution.voltages()));
  }

  /** The active power that all supplied loads take, the controllable ones included. */
  public double loadMw() {
    return solution.balance().totalMw(solution.growth().all());
  }

  /** The active power lost in lines and transformers. */
  public double lossesMw() {
    return byPhase(PhaseTables::lossesMw, () -> Tables.lossesMw(solution));
  }

  /** The lowest voltage of any supplied bus or phase. */
  public double minVoltagePu() {
    return vmPu(lowestNode());
  }

  /** The highest voltage of any supplied bus or phase. */
  public double maxVoltagePu() {
    double highest = 0;
    for (int j = firstShown(); j < feeder.firstTie(); j++) {
      highest = Math.max(highest, vmPu(j));
    }
    return highest;
  }

  /** The highest loading of any line that has a rating; NaN if none has. */
  public double maxLoadingPercent() {
    double highest = Double.NaN;
    List<LineFlow> flows = lines();
    for (int k = 0; k < flows.size(); k++) {
      if (Double.isFinite(feeder.network().rating(k).leastMva())) {
        double loading = flows.get(k).loadingPercent();
        highest = highest > loading ? highest : loading;
      }
    }
    return highest;
  }

  /** The id of the bus with the lowest voltage. */
  public String minVoltageBus() {
    return feeder.bus(lowestNode()).id();
  }

  /** Whether every pivot of the power flow Jacobian is positive. */
  public boolean stable() {
    return solution.stable();
  }

  /**
   * The percentage by which the study's loads can grow before collapse. They grow at constant power
   * factor, as constant power from their nominal values whatever their model. Power set-points,
   * taps and capacitors stay, and a generator holds its voltage only within its reactive bounds.
   *
   * <p>It is found by continuation on first use. It is infinite if the loads can grow without end,
   * NaN at an unstable point, and negative if this point exists only because loads are reduced or a
   * bound is exceeded.
   */
  public double loadMarginPercent() {
    return stable() ? 100 * nose().t() : Double.NaN;
  }

  /** The generators that reach or leave a reactive bound on the way to collapse, in that order. */
  public List<ReactiveEvent> reactiveEvents() {
    return stable() ? MarginNotices.events(feeder, nose()) : List.of();
  }

  /**
   * Why the load margin is negative, that collapse is sudden, or where the margin does not hold.
   */
  public List<Notice> marginNotices() {
    return stable() ? MarginNotices.of(solution, nose()) : List.of();
  }

  /** The texts of the {@link #marginNotices}. */
  public List<String> marginWarnings() {
    return Notice.texts(marginNotices());
  }

  /**
   * The percentage by which the set-points of the generators' power can grow, with the loads fixed,
   * before collapse. It is sought only up to {@code mostPercent}, and is NaN unless there is a load
   * margin. Where a feeder exports heavily, more load helps, and this is the margin that runs out.
   */
  public double generationMarginPercent(double mostPercent) {
    double share = path().ofGeneration(mostPercent / 100);
    return share >= mostPercent / 100 ? mostPercent : 100 * share;
  }

  /**
   * The stable point with the study's loads multiplied by a factor and the same set-points, if
   * there is one. It lies on the path of the {@link #loadMarginPercent load margin}, so with
   * voltage-dependent loads or reactive bounds even a factor of 1 may give another point.
   */
  public Optional<OperatingPoint> scaled(double factor) {
    return Optional.ofNullable(path().at(factor)).map(OperatingPoint::of);
  }

  /**
   * Up to this many unstable points beyond the nose of that path, evenly spaced in the voltage that
   * collapses. They end where the branch does, or where no load is left.
   */
  public List<Beyond> lowerBranch(int steps) {
    return path().lowerBranch(steps).stream()
        .map(each -> new Beyond(each.getKey(), of(each.getValue())))
        .toList();
  }

  /** The active power sent into line j, in MW. */
  public double p(int j) {
    return state.p[j];
  }

  /** The reactive power sent into line j, in Mvar. */
  public double q(int j) {
    return state.q[j];
  }

  /** The squared current ℓ of line j. */
  public double l(int j) {
    return state.l[j];
  }

  /** The squared voltage of node j, in the feeder's base. */
  public double v(int j) {
    return state.v[j];
  }

  /** The voltage of node j, in per unit of its buses. */
  public double vmPu(int j) {
    return feeder.voltageBase(j) * Math.sqrt(state.v[j]);
  }

  private int lowestNode() {
    int lowest = 0;
    double voltage = Double.POSITIVE_INFINITY;
    for (int j = firstShown(); j < feeder.firstTie(); j++) {
      if (vmPu(j) < voltage) {
        voltage = vmPu(j);
        lowest = j;
      }
    }
    return lowest;
  }

  /** The roots of a network by phase lie inside its sources, where there is no bus. */
  private int firstShown() {
    return feeder.network().byPhase() ? feeder.roots() : 0;
  }

  private Margin path() {
    return path.get(() -> new Margin(solution));
  }

  private Margin.Nose nose() {
    return nose.get(() -> path().nose());
  }

  /** A value that is computed on first use. Threads that race compute the same one. */
  private static final class Lazy<T> {
    private volatile @Nullable T value;

    T get(Supplier<T> compute) {
      T known = value;
      if (known == null) {
        known = compute.get();
        value = known;
      }
      return known;
    }
  }
}

package dev.headroom.internal.opf;

import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.internal.limits.Range;
import dev.headroom.internal.names.Labels;
import dev.headroom.internal.opf.branch.BranchEquations;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.nodal.NodeEquations;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import dev.headroom.plugin.Plugin;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What an OPF asks.
 *
 * @param growth the loads that the study, or else only its margin, grows
 * @param allowed the limits on voltages, lines and sources
 * @param mostScale a cap on the load scale
 */
public record Study(
    Feeder feeder,
    Goal goal,
    Growth growth,
    OperatingLimits allowed,
    double mostScale,
    List<Plugin> plugins) {

  /** A study within the network's limits, with no cap and no plugin. */
  public static Study of(Feeder feeder, Goal goal, Growth growth) {
    return new Study(
        feeder, goal, growth, OperatingLimits.of(feeder), Double.POSITIVE_INFINITY, List.of());
  }

  /** The same, in which all loads grow. */
  public static Study of(Network network, Goal goal) {
    Feeder feeder = Feeder.of(network);
    return of(feeder, goal, Growth.ofBuses(feeder, List.of()));
  }

  public Study with(OperatingLimits limits, double cap, List<Plugin> extensions) {
    return new Study(feeder, goal, growth, limits, cap, extensions);
  }

  public Network network() {
    return feeder.network();
  }

  /** The bus of node j in words. */
  String busLabel(int j) {
    return Labels.of(network(), ElementKind.BUS, feeder.bus(j).id());
  }

  public String lineLabel(int j) {
    return Labels.of(network(), ElementKind.LINE, feeder.line(j).id());
  }

  public String generatorLabel(int k) {
    return Labels.of(network(), ElementKind.GENERATOR, network().generators().get(k).id());
  }

  /** Whether the most load is sought. Otherwise the study is a dispatch. */
  public boolean growsLoad() {
    return goal.loads().grows();
  }

  /** The form in which this network's equations are written. */
  Equations.Form form() {
    return network().byPhase() ? NodeEquations::new : BranchEquations::new;
  }

  /** Whether the generator at this position has variables. A controllable load may be a load. */
  boolean dispatches(int generator) {
    return feeder.nodeOfGenerator(generator) >= 0
        && !(growsLoad() && network().consumes(generator));
  }

  /** The generators that have variables, in the network's order. */
  List<Unit> units() {
    List<Generator> generators = network().generators();
    return IntStream.range(0, generators.size())
        .filter(this::dispatches)
        .mapToObj(k -> new Unit(k, feeder.nodeOfGenerator(k), generators.get(k)))
        .toList();
  }

  /** The MW or the Mvar that a unit may give. Those of a source are limits of the study. */
  Range output(Unit unit, boolean active) {
    return unit.source() ? allowed.sourcePower(unit.index(), active) : unit.bounds(active);
  }

  /** Whether any generator but the sources has a range. */
  public boolean movesGenerators() {
    return units().stream().anyMatch(Unit::moves);
  }

  /** Whether the study is only a power flow, since nothing in it can move. */
  boolean hasNoChoice() {
    int sources = 0;
    for (Unit unit : units()) {
      Range voltage = allowed.voltagePu(unit.node());
      if (unit.moves()
          || (unit.source() && !holdsVoltage(unit.index()) && voltage.least() < voltage.most())) {
        return false;
      }
      sources += unit.source() ? 1 : 0;
    }
    return sources <= feeder.roots() && plugins.isEmpty() && !goal.loads().varies();
  }

  /** Whether the generator at this position keeps its set voltage. */
  public boolean holdsVoltage(int generator) {
    Generator element = network().generators().get(generator);
    boolean always = element.capability().fixedVoltage();
    return switch (element.control()) {
      case SOURCE -> always || growsLoad() || !allowed.apply();
      case VOLTAGE -> always && feeder.nodeOfGenerator(generator) >= feeder.roots();
      case POWER -> false;
    };
  }

  /** Whether this entry of the growth is supplied, and is not dispatched as a generator. */
  boolean isLoad(int entry) {
    return growth.node(entry) >= 0 && (growsLoad() || growth.generator(entry) < 0);
  }

  /** Whether a variable of the study multiplies this entry of the growth. */
  boolean varies(int entry) {
    LoadRange range = goal.loads();
    return range.varies()
        && growth.grows(entry)
        && isLoad(entry)
        && (range.shared() || growth.load(entry).pMw() > 0);
  }

  /** The MW that the network gives the varied loads. */
  double variedMw() {
    return IntStream.range(0, growth.count())
        .filter(this::varies)
        .mapToDouble(k -> growth.load(k).pMw())
        .reduce(0, Double::sum);
  }

  /** What the varied loads draw at a factor of 1. */
  Demand variedDemand() {
    double[] factors = new double[growth.count()];
    Arrays.setAll(factors, k -> varies(k) ? 1 : 0);
    return growth.withFactors(factors).all();
  }

  /** All consumption under a dispatch, with a factor on each entry that the study varies. */
  public Growth consumption(List<Generator> dispatch, IntToDoubleFunction factor) {
    Growth dispatched = growsLoad() ? growth : growth.withDispatch(dispatch);
    if (!goal.loads().varies()) {
      return dispatched;
    }
    double[] factors = new double[growth.count()];
    Arrays.setAll(factors, k -> varies(k) ? factor.applyAsDouble(k) : 1);
    return dispatched.withFactors(factors);
  }
}

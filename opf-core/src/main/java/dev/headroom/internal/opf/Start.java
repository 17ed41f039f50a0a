package dev.headroom.internal.opf;

import dev.headroom.internal.flow.Continuation;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.Homotopy;
import dev.headroom.internal.flow.Newton;
import dev.headroom.internal.flow.SetPoints;
import dev.headroom.internal.flow.State;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a cold solve starts: a stable power flow, with the generators inside their bounds and the
 * variable loads a little short of the first limit. It costs less than one iteration.
 *
 * @param scale the factor on the loads that the study varies
 * @param scaleSize the size of that factor
 * @param flows whether the state is a power flow under the loads that the study requires
 * @param endless whether the varied loads met neither a limit nor a nose
 */
public record Start(
    State state,
    List<Generator> generators,
    double scale,
    double scaleSize,
    boolean flows,
    boolean endless) {

  /** Tries several dispatches, until one has a power flow that is not far outside the limits. */
  public static Start of(Study study) {
    Start best = null;
    double leastExcess = Double.POSITIVE_INFINITY;
    for (double share : new double[] {0.5, 0.05, 0.95}) {
      Start start = under(study, share, share < 0.9 ? 0.5 : 0.75);
      double excess = start == null ? Double.POSITIVE_INFINITY : excess(study, start.state());
      if (excess < leastExcess) {
        best = start;
        leastExcess = excess;
      }
      if (leastExcess < 1) {
        break;
      }
    }
    return best != null ? best : flat(study);
  }

  /** Starts at the ends of the generators' ranges. There are none if no generator can move. */
  public static List<Start> others(Study study) {
    List<Start> starts = new ArrayList<>();
    boolean movable = movable(study);
    for (int corner = 0; movable && corner < 3; corner++) {
      Start start = under(study, corner < 2 ? 0.05 : 0.95, corner == 1 ? 0.95 : 0.05);
      if (start != null) {
        starts.add(start);
      }
    }
    return starts;
  }

  static boolean movable(Study study) {
    return study.feeder().network().generators().stream()
        .filter(each -> each.inService() && each.control() != Generator.Control.SOURCE)
        .map(Generator::capability)
        .anyMatch(can -> can.minPMw() < can.maxPMw() || can.minQMvar() < can.maxQMvar());
  }

  /** The worst violation, in units of 0.1 p.u. of voltage or of twice a rating. */
  private static double excess(Study study, State s) {
    Feeder feeder = study.feeder();
    double worst = 0;
    for (int j = feeder.roots(); study.limits() && j < feeder.size(); j++) {
      double vm = feeder.voltageBase(j) * Math.sqrt(s.v[j]);
      double outside = Math.max(feeder.bus(j).minVmPu() - vm, vm - feeder.bus(j).maxVmPu());
      double rating = feeder.line(j).limits().ratingMva() * feeder.copies(j);
      worst = Math.max(worst, Math.max(10 * outside, (length(s.p[j], s.q[j]) / rating - 1) / 2));
    }
    return worst;
  }

  private static @Nullable Start under(Study study, double activeShare, double reactiveShare) {
    Demand all = study.growth().all();
    Demand varied =
        switch (study.goal()) {
          case SCALE, FREE, SHEDDING -> study.growth().growing();
          case COST, LOSSES -> new Demand(all.p.length);
        };
    Demand fixed = all.plus(-1, varied);
    List<Generator> generators =
        dispatch(study, Sizes.reach(study.feeder(), all), activeShare, reactiveShare);
    SetPoints setPoints = SetPoints.of(study.feeder(), fixed, generators);
    Newton newton = new Newton(study.feeder(), setPoints.held());
    // Heavy generation may have a power flow only with load beside it.
    for (int least = study.goal() == Study.Goal.FREE ? 1 : 0; least <= 1; least++) {
      Demand demand = setPoints.demand().plus(least, varied);
      State state = Homotopy.solve(newton, demand);
      if (state != null) {
        return study.goal() == Study.Goal.COST || study.goal() == Study.Goal.LOSSES
            ? new Start(state, generators, 1, 1, true, false)
            : grown(study, new Continuation(newton, state, demand, varied), generators, least);
      }
    }
    return null;
  }

  /** A start with no load or generation, which is inside the domain of the barriers. */
  public static Start flat(Study study) {
    Demand all = study.growth().all();
    List<Generator> generators = dispatch(study, Sizes.reach(study.feeder(), all), 0.5, 0.5);
    SetPoints setPoints = SetPoints.of(study.feeder(), all, generators);
    return new Start(
        new Newton(study.feeder(), setPoints.held()).flat(), generators, 1, 1, false, false);
  }

  private static Start grown(
      Study study, Continuation path, List<Generator> generators, double least) {
    double nose = path.distance();
    double target = study.limits() ? 0.85 * firstLimit(study, path) : Double.POSITIVE_INFINITY;
    if (study.goal() == Study.Goal.SHEDDING) {
      target = Math.min(target, Math.max(0, 0.9 - least));
    }
    path.approach(Double.isFinite(Math.min(target, nose)) ? target : 1, 0.1);
    double scale = least + path.t();
    return new Start(
        path.state(),
        generators,
        scale,
        Math.max(scale, Math.min(1, nose / 10)),
        true,
        path.endless());
  }

  /** How far the tangent goes before it meets a limit that now holds. */
  private static double firstLimit(Study study, Continuation path) {
    Feeder feeder = study.feeder();
    State s = path.state();
    State d = path.tangent();
    double first = Double.POSITIVE_INFINITY;
    double[] sourceMw = new double[feeder.roots()];
    double[] sourceSlope = new double[feeder.roots()];
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      double vm = d.v[j] < 0 ? feeder.bus(j).minVmPu() : feeder.bus(j).maxVmPu();
      double v = Math.max(vm, 0) / feeder.voltageBase(j);
      first = sooner(first, (v * v - s.v[j]) / d.v[j]);
      double rating = feeder.line(j).limits().ratingMva() * feeder.copies(j);
      if (Double.isFinite(rating)) {
        first = sooner(first, (rating - length(s.p[j], s.q[j])) / length(d.p[j], d.q[j]));
      }
      if (feeder.parent(j) < feeder.roots()) {
        sourceMw[feeder.parent(j)] += s.p[j];
        sourceSlope[feeder.parent(j)] += d.p[j];
      }
    }
    for (int k = 0; k < feeder.network().generators().size(); k++) {
      Generator generator = feeder.network().generators().get(k);
      int j = feeder.nodeOfGenerator(k);
      if (j >= 0 && generator.control() == Generator.Control.SOURCE && sourceSlope[j] > 0) {
        first = sooner(first, (generator.capability().maxPMw() - sourceMw[j]) / sourceSlope[j]);
      }
    }
    return first;
  }

  private static double length(double p, double q) {
    return Math.sqrt(p * p + q * q);
  }

  private static double sooner(double first, double other) {
    return other > 0 && other < first ? other : first;
  }

  /**
   * Each generator at a share of its usable range, and the sources at a voltage that they may have.
   */
  private static List<Generator> dispatch(
      Study study, double[] reach, double activeShare, double reactiveShare) {
    Feeder feeder = study.feeder();
    List<Generator> generators = new ArrayList<>(feeder.network().generators());
    for (int k = 0; k < generators.size(); k++) {
      Generator generator = generators.get(k);
      Generator.Capability can = generator.capability();
      int j = feeder.nodeOfGenerator(k);
      if (j < 0) {
        continue;
      }
      double p = within(can.minPMw(), can.maxPMw(), reach[j], activeShare);
      double q =
          can.constantPowerFactor()
              ? p * Generators.reactiveRatio(feeder, generator)
              : within(can.minQMvar(), can.maxQMvar(), reach[j], reactiveShare);
      double vm = generator.vmPu();
      boolean source = generator.control() == Generator.Control.SOURCE;
      if (source && !study.goal().growsLoad() && !can.fixedVoltage() && study.limits()) {
        double lower = feeder.bus(j).minVmPu();
        double upper = feeder.bus(j).maxVmPu();
        double inset = Math.min(0.01, (upper - lower) / 4);
        vm = Math.max(lower + inset, Math.min(vm, upper - inset));
      }
      generators.set(
          k,
          generator.withSetPoints(
              source ? generator.control() : Generator.Control.POWER, p, q, vm));
    }
    return generators;
  }

  /** A share of the way through the part of a range that lies within reach of zero. */
  private static double within(double lower, double upper, double reach, double share) {
    double nearest = Math.max(lower, Math.min(0, upper));
    double from = Math.max(lower, nearest - reach);
    double to = Math.min(upper, nearest + reach);
    return from + share * (to - from);
  }
}

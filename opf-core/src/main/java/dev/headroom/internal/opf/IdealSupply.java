package dev.headroom.internal.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.limits.Range;
import dev.headroom.network.Feeder;
import java.util.Arrays;
import java.util.Optional;

/**
 * Recognises load that can grow without end: it is joined to an unlimited source or generator by
 * lines with no impedance and no rating. An engine cannot see that, since the currents outgrow
 * every scale.
 */
public final class IdealSupply {
  /**
   * Where each load grows by itself, a line also counts as having no impedance if all the growing
   * load would drop this little across it, in per unit: a load behind it would dwarf the others.
   */
  private static final double NEGLIGIBLE_PU = 1e-5;

  /** The share of the longest path's impedance under which a line is that small. */
  private static final double UNRESOLVED = 1e-7;

  // The directions in which power can be had without end, as bits.
  private static final int GIVES_P = 1;
  private static final int TAKES_P = 2;
  private static final int GIVES_Q = 4;
  private static final int TAKES_Q = 8;

  private IdealSupply() {}

  /** Why a study's load can grow without end, if it is for this reason. */
  public static Optional<String> in(Study study) {
    if (!study.growsLoad() || Double.isFinite(study.mostScale())) {
      return Optional.empty();
    }
    Feeder feeder = study.feeder();
    boolean shared = study.goal().loads().shared();
    Demand growing = study.variedDemand().atNodes(feeder);
    int[] top = idealGroups(study, shared ? 0 : NEGLIGIBLE_PU / growing.totalMw());
    int[] supply = new int[top.length];
    for (Unit unit : study.units()) {
      supply[top[unit.node()]] |=
          endless(study.output(unit, true), GIVES_P, TAKES_P)
              | endless(study.output(unit, false), GIVES_Q, TAKES_Q);
    }
    int found = -1;
    for (int j = 0; j < top.length; j++) {
      int needs =
          direction(growing.p[j], GIVES_P, TAKES_P) | direction(growing.q[j], GIVES_Q, TAKES_Q);
      boolean endless = (supply[top[j]] & needs) == needs;
      if (shared && !endless) {
        return Optional.empty();
      }
      found = found < 0 && needs != 0 && endless ? j : found;
    }
    return found < 0
        ? Optional.empty()
        : Optional.of(
            ("the load at " + study.busLabel(found))
                + " meets neither a limit nor a collapse, as no impedance to speak of lies between"
                + " it and a supply that has no bound");
  }

  /**
   * Why the most load is no answer, if only a line with next to no impedance stops it. The nodal
   * power flow cannot resolve such a line, and so cannot confirm that point.
   */
  public static Optional<String> at(Study study, OperatingPoint point) {
    Feeder feeder = study.feeder();
    if (feeder.radial() || !study.growsLoad()) {
      return Optional.empty();
    }
    double longest = Arrays.stream(feeder.trees().pathImpedances()).max().orElse(0);
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      double z = Math.abs(feeder.r(j)) + Math.abs(feeder.x(j));
      if (z < UNRESOLVED * longest && z * Math.sqrt(point.l(j)) > NEGLIGIBLE_PU) {
        String line = study.lineLabel(j);
        return Optional.of(
            "only " + line + " stops the growing load, and it has no impedance to speak of");
      }
    }
    return Optional.empty();
  }

  /** By node: the highest one that it reaches over unrated lines of at most this impedance. */
  private static int[] idealGroups(Study study, double impedance) {
    Feeder feeder = study.feeder();
    double[] ratings = study.allowed().mvaByNode();
    int[] top = new int[feeder.firstTie()];
    for (int j = 0; j < top.length; j++) {
      boolean ideal =
          j >= feeder.roots()
              && Double.isInfinite(ratings[j])
              && Math.abs(feeder.r(j)) + Math.abs(feeder.x(j)) <= impedance;
      top[j] = ideal ? top[feeder.parent(j)] : j;
    }
    return top;
  }

  private static int direction(double power, int drawn, int fed) {
    return power > 0 ? drawn : power < 0 ? fed : 0;
  }

  private static int endless(Range range, int gives, int takes) {
    return (Double.isInfinite(range.most()) ? gives : 0)
        | (Double.isInfinite(range.least()) ? takes : 0);
  }
}

package dev.headroom.internal.opf;

import dev.headroom.internal.flow.Demand;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.List;

/**
 * Recognises load that can grow without end: it is joined to an unlimited source by lines with no
 * impedance and no rating. An engine cannot see that, since the currents outgrow every scale.
 */
public final class IdealSupply {
  private IdealSupply() {}

  public static boolean feedsGrowingLoad(Study study) {
    if (!study.growsLoad() || Double.isFinite(study.mostScale())) {
      return false;
    }
    Feeder feeder = study.feeder();
    Demand growing = study.variedDemand().atNodes(feeder);
    Generator.Capability[] supply = new Generator.Capability[feeder.size()];
    List<Generator> generators = feeder.network().generators();
    for (int k = 0; k < generators.size(); k++) {
      if (feeder.nodeOfGenerator(k) >= 0
          && generators.get(k).control() == Generator.Control.SOURCE) {
        supply[feeder.nodeOfGenerator(k)] = generators.get(k).capability();
      }
    }
    boolean any = false;
    boolean all = true;
    for (int j = 0; j < feeder.firstTie(); j++) {
      if (j >= feeder.roots() && feeder.r(j) == 0 && feeder.x(j) == 0) {
        boolean rated =
            study.allowed().apply() && Double.isFinite(feeder.line(j).limits().ratingMva());
        supply[j] = rated ? null : supply[feeder.parent(j)];
      }
      if (growing.p[j] != 0 || growing.q[j] != 0) {
        Generator.Capability can = supply[j];
        boolean endless =
            can != null
                && (!study.allowed().apply()
                    || (endless(growing.p[j], can.minPMw(), can.maxPMw())
                        && endless(growing.q[j], can.minQMvar(), can.maxQMvar())));
        any |= endless;
        all &= endless;
      }
    }
    return study.goal().loads().shared() ? all : any;
  }

  private static boolean endless(double direction, double least, double most) {
    return direction == 0 || Double.isInfinite(direction > 0 ? most : least);
  }
}

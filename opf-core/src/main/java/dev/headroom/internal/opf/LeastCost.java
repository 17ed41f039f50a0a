package dev.headroom.internal.opf;

import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import dev.headroom.plugin.Model;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The least hourly cost of the generators. */
public record LeastCost() implements Goal {
  /** A nodal price under this share of the highest price or tariff counts as none. */
  private static final double LEAST_PRICE = 1e-3;

  /** The output, in MW, over which a generator's first tariff is read. */
  private static final double FIRST_MW = 1e-3;

  /**
   * The goal for a network.
   *
   * @throws InputException if its costs are damaged, or it has none
   */
  public static LeastCost of(Network network) {
    List<String> faults = network.notes(NoteKind.COST_FAULT);
    if (!faults.isEmpty()) {
      throw new InputException(
          network.name() + ": the costs cannot be used: " + String.join("; ", faults));
    }
    for (Generator generator : network.generators()) {
      if (!generator.cost().equals(Cost.NONE) || !generator.reactiveCost().equals(Cost.NONE)) {
        return new LeastCost();
      }
    }
    throw new InputException(
        Notice.of(
            "no-costs",
            network.name()
                + ": no generator has a cost. Give costs, or minimise the losses instead"));
  }

  @Override
  public LoadRange loads() {
    return LoadRange.FIXED;
  }

  @Override
  public void addObjective(Model model, Study study) {
    Costs.add(model, study);
  }

  @Override
  public double value(Optimum at) {
    double sum = 0;
    for (Unit unit : at.formulation.generators.units) {
      Generator each = at.generators.get(unit.index());
      sum += each.cost().at(each.pMw()) + each.reactiveCost().at(each.qMvar());
    }
    return sum;
  }

  /** Costs and revenues may cancel, so the load at the highest tariff counts too. */
  @Override
  public double magnitude(Optimum at) {
    return Math.abs(value(at)) + tariff(at) * Math.abs(at.point.loadMw());
  }

  /** Losses must cost something everywhere. Where free power is at the margin, they do not. */
  @Override
  public boolean pinsFlows(Optimum at) {
    DoubleSummaryStatistics prices = Arrays.stream(at.prices()).summaryStatistics();
    return prices.getMin() > LEAST_PRICE * Math.max(tariff(at), prices.getMax());
  }

  @Override
  public List<Notice> notices(Network network) {
    return network.notices(NoteKind.COST_WARNING);
  }

  private static double tariff(Optimum at) {
    double highest = 0;
    for (Generator generator : at.generators) {
      double first = generator.cost().at(FIRST_MW) - generator.cost().at(0);
      highest = Math.max(highest, Math.abs(first) / FIRST_MW);
    }
    return highest;
  }
}

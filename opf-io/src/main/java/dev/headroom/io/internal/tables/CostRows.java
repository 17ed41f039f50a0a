package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.Findings;
import dev.headroom.io.internal.Salvage;
import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the rows of the two cost tables, and gives each generator its own. */
final class CostRows {
  private record Priced(String generator, String power, Section section) {}

  private final Findings findings;
  private final Map<Priced, List<Cells>> costs = new LinkedHashMap<>();

  CostRows(Findings findings) {
    this.findings = findings;
  }

  void add(Cells cells) {
    try {
      String power = cells.choice("power", "active", "reactive");
      Priced priced = new Priced(cells.text("generator"), power, cells.header().section);
      costs.computeIfAbsent(priced, key -> new ArrayList<>()).add(cells);
    } catch (InputException e) {
      new Salvage(findings, cells.row()::place, "", true).lostCost(e);
    }
  }

  Generator priced(Generator generator) {
    Salvage salvage = new Salvage(findings, generator::id, generator.id(), generator.inService());
    return generator.withCost(
        salvage.cost(() -> takeCost(generator, "active")),
        salvage.cost(() -> takeCost(generator, "reactive")));
  }

  /** Notes the rows that no generator has taken. */
  void finish() {
    for (Map.Entry<Priced, List<Cells>> cost : costs.entrySet()) {
      Salvage salvage = new Salvage(findings, cost.getValue().get(0).row()::place, "", true);
      salvage.lostCost(new InputException("there is no generator " + cost.getKey().generator()));
    }
  }

  private Cost takeCost(Generator generator, String power) {
    List<Cells> polynomial = costs.remove(new Priced(generator.id(), power, Section.COSTS));
    List<Cells> points = costs.remove(new Priced(generator.id(), power, Section.COST_POINTS));
    if (polynomial == null) {
      return points == null ? Cost.NONE : points.get(0).row().located(() -> piecewise(points));
    }
    Cells cells = polynomial.get(polynomial.size() - 1);
    if (points != null || polynomial.size() > 1) {
      String cause = "generator " + generator.id() + " has a second cost of " + power + " power";
      throw cells.row().fault(cause);
    }
    List<Double> coefficients = new ArrayList<>();
    for (int degree = 0; degree <= Section.MAX_DEGREE; degree++) {
      while (cells.has("c" + degree) && coefficients.size() <= degree) {
        coefficients.add(cells.number("c" + coefficients.size(), 0));
      }
    }
    return new Cost.Polynomial(coefficients);
  }

  private static Cost piecewise(List<Cells> points) {
    return new Cost.Piecewise(
        points.stream().map(cells -> cells.number("output_kw")).toList(),
        points.stream().map(cells -> cells.number("cost_per_h")).toList());
  }
}

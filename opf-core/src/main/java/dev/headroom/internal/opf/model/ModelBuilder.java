package dev.headroom.internal.opf.model;

import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Quantities;
import dev.headroom.internal.solver.Quantities.Namer;
import dev.headroom.network.Feeder;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Term;

/**
 * Builds a {@link Problem}. Its methods mean what those of the plugins' {@link Model} mean.
 *
 * <p>An elastic model lets every limit be violated, and minimises the {@link Violations} in place
 * of the objective.
 */
public class ModelBuilder {
  public static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The partner of a row that determines no variable. */
  public static final int NO_PARTNER = -1;

  /** Room for this many variables and rows a node is made at once: those of one state. */
  private static final int EACH_NODE = 4;

  /** In an elastic model the objective's variables may rise this many sizes, which none needs. */
  private static final double CEILING = 1000;

  public final Problem problem;

  private final Feeder feeder;
  private final boolean elastic;
  private final LinearTerms linear;
  private final int objective;

  /** A variable that is fixed at 1, once one is needed. */
  private int one = -1;

  public ModelBuilder(Feeder feeder, boolean elastic) {
    this.feeder = feeder;
    this.elastic = elastic;
    int own = EACH_NODE * (feeder.size() + 2);
    problem = new Problem(feeder.size(), own + 2 * feeder.network().generators().size(), own);
    linear = new LinearTerms();
    problem.terms.add(linear);
    objective =
        elastic
            ? problem.addRow(Model.GLOBAL, 1, -INFINITY, INFINITY, NO_PARTNER)
            : Problem.OBJECTIVE;
  }

  /** Adds to the same problem as another builder. */
  protected ModelBuilder(ModelBuilder other) {
    feeder = other.feeder;
    elastic = other.elastic;
    problem = other.problem;
    linear = other.linear;
    objective = other.objective;
  }

  public Feeder feeder() {
    return feeder;
  }

  /** An elastic model does not minimise the objective, so its own variables need another bound. */
  public void holdDownFrom(int first) {
    for (int k = first; elastic && k < problem.variables.count; k++) {
      problem.variables.upper[k] =
          Math.min(problem.variables.upper[k], start(k) + CEILING * size(k));
    }
  }

  /** A variable that is fixed at 1, by which a constant can enter any row. */
  public int one() {
    one = one < 0 ? addVariable(Model.GLOBAL, 1, 1, 1, 1) : one;
    return one;
  }

  /** The row of the study's objective, which an elastic model sets aside. */
  public int objective() {
    return objective;
  }

  public double start(int variable) {
    return problem.variables.start[variable];
  }

  public double size(int variable) {
    return problem.variables.size[variable];
  }

  public int addVariable(int node, double start, double size, double lower, double upper) {
    return problem.addVariable(node, start, size, lower, upper);
  }

  /** Adds a variable that has no bounds, or none yet. */
  public int addVariable(int node, double start, double size) {
    return addVariable(node, start, size, -INFINITY, INFINITY);
  }

  public int addDefinition(int variable) {
    return problem.addRow(problem.variables.node[variable], size(variable), 0, 0, variable);
  }

  /** Defines a variable as a multiple of another. */
  public void addProportion(int variable, double factor, int of) {
    int row = addDefinition(variable);
    addLinear(row, variable, 1);
    addLinear(row, of, -factor);
  }

  /** Adds a row that is part of the model and no limit: it is never named, nor relaxed. */
  public int addConstraint(int node, double size, double lower, double upper) {
    return problem.addRow(node, size, lower, upper, NO_PARTNER);
  }

  public int addLimit(int node, double size, double lower, double upper, Label label) {

    int row = addConstraint(node, size, lower, upper);
    problem.rows.name(row, at -> label);
    return row;
  }

  public void addLinear(int row, int variable, double coefficient) {
    linear.add(row, variable, coefficient);
  }

  /** Adds a constant to an equation, by moving its right side. */
  public void addConstant(int row, double value) {
    problem.rows.lower[row] -= value;
    problem.rows.upper[row] -= value;
  }

  public void add(Term term) {
    problem.terms.add(term);
  }

  /** Bounds a variable that the study controls. Such a bound is never relaxed. */
  public void bound(int variable, double lower, double upper, Namer namer) {
    Quantities variables = problem.variables;
    variables.lower[variable] = lower;
    variables.upper[variable] = upper;
    variables.name(variable, namer);
    if (lower == upper) {
      variables.start[variable] = lower;
    }
  }

  /** Limits a variable that an equation determines. */
  public void limit(int variable, double lower, double upper, Namer namer) {
    if (lower == -INFINITY && upper == INFINITY) {
      return;
    }
    if (elastic || lower == upper) {
      int row = addConstraint(problem.variables.node[variable], size(variable), lower, upper);
      problem.rows.name(row, namer);
      addLinear(row, variable, 1);
    } else {
      bound(variable, lower, upper, namer);
    }
  }
}

package dev.headroom.internal.opf;

import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.internal.opf.model.Violations;
import dev.headroom.internal.solver.Problem;
import dev.headroom.network.Generator;
import dev.headroom.plugin.Model;
import java.util.List;

/** A study written as a problem for the engines. The constructor lists its parts. */
public final class Formulation {
  public final Problem problem;
  public final Study study;
  final Start start;
  final Sizes sizes;
  final ModelBuilder model;
  final Equations equations;
  final Generators generators;
  final Loads loads;
  final Extensions extensions;

  /** The first variable that a {@link Start} does not give: those of costs and plugins follow. */
  final int firstAuxiliary;

  /** The first of the variables that measure the violations of an elastic problem. */
  public final int firstViolation;

  private Formulation(Study study, Start start, boolean elastic) {
    this.study = study;
    this.start = start;
    sizes = new Sizes(study, start);
    model = new ModelBuilder(study.feeder(), elastic);
    problem = model.problem;

    equations = study.form().write(model, start.state(), sizes.flow, false);
    generators = new Generators(model, study, start, sizes);
    loads = new Loads(model, study, start, sizes);
    generators.supply(equations);
    loads.draw(equations, 1);
    equations.balanceSources();
    firstAuxiliary = problem.variables.count;

    generators.addBounds();
    VoltageLimits.add(model, equations, study);
    equations.addLineLimits(study.allowed());
    loads.addCap();
    extensions = new Extensions(this);
    Model shown = new PluginModel(this, equations);
    study.goal().addObjective(shown, study);
    model.holdDownFrom(firstAuxiliary);
    study.plugins().forEach(plugin -> plugin.extend(shown));

    firstViolation = problem.variables.count;
    if (elastic) {
      Violations.add(model);
    }
  }

  public static Formulation of(Study study, Start start) {
    return new Formulation(study, start, false);
  }

  /** The problem of a study from its cold start. */
  public static Formulation cold(Study study) {
    return of(study, ColdStart.of(study));
  }

  /** The problem that minimises the violation of the limits in place of the objective. */
  public static Formulation elastic(Study study, Start start) {
    return new Formulation(study, start, true);
  }

  /** The start that these variables stand for. */
  public Start startAt(double[] x) {
    List<Generator> dispatch = generators.dispatched(x, equations);
    // A scale that may vanish says nothing of the size of the next.
    double size = study.goal().loads().mayVanish() ? start.scaleSize() : loads.scale(x);
    return new Start(equations.state(x), dispatch, loads.factors(x), size, Start.Kind.SOLVED);
  }
}

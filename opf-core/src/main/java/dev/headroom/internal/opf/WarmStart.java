package dev.headroom.internal.opf;

import dev.headroom.internal.flow.State;
import dev.headroom.internal.solver.Multipliers;
import dev.headroom.internal.solver.Quantities;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * As much of a solve as the next one needs. The rest of a large problem must not stay in memory.
 *
 * @param auxiliary the variables of costs and plugins
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WarmStart(Study study, Start start, double[] auxiliary, Multipliers multipliers) {
  public static WarmStart of(Optimum optimum) {
    Formulation formulation = optimum.formulation;
    double[] x = optimum.outcome.x;
    return new WarmStart(
        formulation.study,
        optimum.asStart(),
        Arrays.copyOfRange(x, formulation.firstAuxiliary, x.length),
        optimum.outcome.multipliers());
  }

  /** Whether another study has the same goal, lines and places of generators. */
  boolean hasShapeOf(Study other) {
    Feeder mine = study.feeder();
    Feeder theirs = other.feeder();
    int count = mine.network().generators().size();
    boolean same =
        study.goal().equals(other.goal())
            && mine.size() == theirs.size()
            && mine.firstTie() == theirs.firstTie()
            && count == theirs.network().generators().size()
            && (study.growth().count() == other.growth().count()
                || study.goal().loads().shared()
                || !study.goal().loads().varies());
    for (int j = 0; same && j < mine.size(); j++) {
      same = mine.parent(j) == theirs.parent(j) && mine.joins(j) == theirs.joins(j);
    }
    for (int k = 0; same && k < count; k++) {
      same = mine.nodeOfGenerator(k) == theirs.nodeOfGenerator(k);
    }
    return same;
  }

  /**
   * Writes a study of the same shape down, to start from the power flow of this dispatch under that
   * study's loads. It is empty if this solution is no meaningful start for that study.
   */
  public Optional<Formulation> formulate(Study next) {
    List<Generator> generators = dispatchFor(next);
    IntToDoubleFunction was = start.factor();
    double cap = next.goal().loads().shared() ? next.mostScale() : Double.POSITIVE_INFINITY;
    IntToDoubleFunction factor = k -> Math.min(was.applyAsDouble(k), cap);
    Replay replay = new Replay(next.feeder(), next.consumption(generators, factor), generators);
    State state = replay.from(start.state());
    if (next.growsLoad()
        && replay.hasLaws()
        && (state == null || replay.path(state, next.variedDemand()) == null)) {
      // Only loads that yield to a very low voltage kept that answer from collapse.
      return Optional.empty();
    }
    Start from =
        state == null
            ? start.with(start.state(), generators)
            : new Start(state, replay.generatorsAt(state), factor, start.scaleSize(), start.kind());
    Formulation formulation = Formulation.of(next, from);
    resume(formulation);
    return Optional.of(formulation);
  }

  /** Another study's generators, as near to these set-points as their bounds allow. */
  private List<Generator> dispatchFor(Study next) {
    List<Generator> generators = new ArrayList<>(next.network().generators());
    for (Unit unit : next.units()) {
      Generator was = start.generators().get(unit.index());
      double vm = was.vmPu() > 0 ? was.vmPu() : unit.generator().vmPu();
      Generator near = Dispatches.set(unit.generator(), was.pMw(), was.qMvar(), vm);
      generators.set(unit.index(), Dispatches.released(near));
    }
    return generators;
  }

  /** Starts the variables of costs and plugins where they ended, if they are the same ones. */
  public void resume(Formulation formulation) {
    Quantities variables = formulation.problem.variables;
    int first = formulation.firstAuxiliary;
    for (int k = first; first + auxiliary.length == variables.count && k < variables.count; k++) {
      variables.start[k] = variables.fixed(k) ? variables.lower[k] : auxiliary[k - first];
    }
  }
}

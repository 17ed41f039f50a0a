package dev.headroom.internal.solver;

import org.jspecify.annotations.Nullable;

/** Keeps the symbolic analysis and the matrices from one solve for the next of the same pattern. */
public final class Workspace {
  private @Nullable KktSystem system;

  /** The system for a problem, bound to it. */
  KktSystem systemFor(Problem problem, double[] x, double[] weights, double[] gradient) {
    OjAlgo.LDL.require();
    long quantities = (long) x.length + weights.length;
    long heap = Runtime.getRuntime().maxMemory();
    Heap.require(quantities, heap);
    Sink probe = Sink.recording(0, weights, gradient);
    probe.reset();
    problem.differentiate(x, probe);
    double objectiveSize = problem.objectiveSize(gradient);
    long fingerprint = fingerprint(problem, probe.fingerprint());
    if (system == null || system.fingerprint != fingerprint) {
      // A large network has no room for two.
      system = null;
      SymbolicAnalysis analysis =
          new SymbolicAnalysis(problem, record(problem, x, weights, gradient, probe));
      system = new KktSystem(problem, analysis, fingerprint);
    }
    KktSystem bound = system;
    bound.bind(problem, objectiveSize);
    if (Heap.tight(quantities, heap)) {
      // The power flows that judge the answer need that room.
      system = null;
    }
    return bound;
  }

  private static Sink record(
      Problem problem, double[] x, double[] weights, double[] gradient, Sink probe) {
    Sink recorded = Sink.recording(probe.count(), weights, gradient);
    recorded.reset();
    problem.differentiate(x, recorded);
    if (recorded.fingerprint() != probe.fingerprint()) {
      throw new IllegalStateException("a term named different derivatives in two calls");
    }
    return recorded;
  }

  private static long fingerprint(Problem problem, long ofEntries) {
    long hash = Sink.mix(ofEntries, problem.variables.count, problem.rows.count);
    for (int k = 0; k < problem.variables.count; k++) {
      hash = Sink.mix(hash, problem.variables.node[k], problem.variables.fixed(k) ? 1 : 0);
    }
    Quantities rows = problem.rows;
    for (int k = 0; k < rows.count; k++) {
      hash = Sink.mix(hash, rows.node[k], rows.free(k) ? -3 : rows.fixed(k) ? rows.partner[k] : -2);
    }
    return hash;
  }
}

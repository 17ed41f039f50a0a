package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Workload.Question;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.Deadline;
import dev.headroom.internal.solver.InteriorPoint;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Workspace;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.internal.barrier.ExactTerm;
import dev.headroom.stability.internal.barrier.VsiaTerm;
import dev.headroom.stability.internal.index.Diagonal;
import dev.headroom.stability.internal.index.Elimination;
import dev.headroom.stability.internal.index.Jacobians;
import dev.headroom.stability.internal.index.LogSum;
import java.time.Duration;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The JMH benchmarks, on bushy feeders. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up methods.
public class Kernels {
  /** The inputs of the kernels that take linear time. */
  @State(Scope.Thread)
  public static class Sparse {
    @Param({"100", "10000"})
    public int buses;

    OperatingPoint point;
    Penalty vsia;
    Penalty exact;
    Problem problem;
    final Workspace workspace = new Workspace();

    @Setup
    public void setUp() {
      Workload workload = Workload.generated(Shape.BUSHY, buses, Question.LOADABILITY);
      point = PowerFlow.solve(workload.network()).point().orElseThrow();
      vsia = new Penalty(workload, Barrier.Kind.VSIA);
      exact = new Penalty(workload, Barrier.Kind.EXACT);
      problem = workload.problem();
    }
  }

  /** The input of the kernel that takes cubic time. */
  @State(Scope.Thread)
  public static class Dense {
    @Param({"100", "500"})
    public int buses;

    OperatingPoint point;

    @Setup
    public void setUp() {
      point = PowerFlow.solve(Feeders.passive(Shape.BUSHY, buses)).point().orElseThrow();
    }
  }

  /** A barrier's term, whose derivatives are added into a small buffer in place of a matrix. */
  static final class Penalty implements Derivatives {
    private final double[] buffer = new double[256];
    private final Term term;
    private final double[] x;
    private int cursor;

    Penalty(Workload workload, Barrier.Kind kind) {
      Problem problem = workload.problem(List.of(Barrier.penalty(kind, workload.weight())));
      term =
          problem.terms.stream()
              .filter(each -> each instanceof VsiaTerm || each instanceof ExactTerm)
              .findFirst()
              .orElseThrow();
      x = problem.start();
    }

    double[] differentiate() {
      term.differentiate(x, this);
      return buffer;
    }

    @Override
    public void first(int row, int variable, double value) {
      buffer[cursor++ & 255] += value;
    }

    @Override
    public double weight(int row) {
      return 1;
    }

    @Override
    public void second(int variable, int other, double weightedValue) {
      buffer[cursor++ & 255] += weightedValue;
    }
  }

  @Benchmark
  public double vsia(Sparse state) {
    Diagonal diagonal = new Diagonal(state.point.feeder());
    LogSum sum = new LogSum();
    for (int j = diagonal.first(); j < diagonal.end(); j++) {
      sum.add(diagonal.phi(j, state.point));
    }
    return sum.value() / Diagonal.count(state.point.feeder());
  }

  @Benchmark
  public double vsi(Sparse state) {
    return Elimination.of(state.point).vsi();
  }

  @Benchmark
  public double denseDeterminant(Dense state) {
    DMatrixRMaj matrix = Jacobians.reduced(state.point);
    LUDecompositionAlt_DDRM lu = new LUDecompositionAlt_DDRM();
    lu.decompose(matrix);
    LogSum sum = new LogSum();
    for (int k = 0; k < matrix.numRows; k++) {
      sum.add(Math.abs(lu.getLU().get(k, k)));
    }
    return sum.value() / matrix.numRows;
  }

  @Benchmark
  public double[] vsiaDerivatives(Sparse state) {
    return state.vsia.differentiate();
  }

  @Benchmark
  public double[] exactDerivatives(Sparse state) {
    return state.exact.differentiate();
  }

  @Benchmark
  public Outcome interiorPoint(Sparse state) {
    return InteriorPoint.solve(
        state.problem, state.workspace, null, false, new Deadline(Duration.ofHours(1)));
  }
}

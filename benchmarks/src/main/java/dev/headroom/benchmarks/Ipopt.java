package dev.headroom.benchmarks;

import com.sun.jna.Callback;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.headroom.internal.solver.InteriorPoint;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ipopt on one problem, through its C interface. */
final class Ipopt {
  private static final int SOLVED = 0;
  private static final int ACCEPTABLE = 1;
  private static final int INFEASIBLE = 2;

  /**
   * What the peer may choose among.
   *
   * @param amd whether MUMPS orders by minimum degree, in place of its own choice
   */
  record Tuning(String muStrategy, boolean ourScaling, boolean amd) {
    /** Each update of μ with each scaling. */
    static final List<Tuning> ALGORITHMS =
        List.of(
            new Tuning("monotone", true, true),
            new Tuning("monotone", false, true),
            new Tuning("adaptive", true, true),
            new Tuning("adaptive", false, true));

    /** This algorithm with each ordering. */
    List<Tuning> orderings() {
      return List.of(
          new Tuning(muStrategy, ourScaling, true), new Tuning(muStrategy, ourScaling, false));
    }

    String label() {
      return muStrategy + (ourScaling ? ", scaled" : "") + (amd ? ", AMD" : "");
    }
  }

  /**
   * How a solve ended.
   *
   * @param status Ipopt's return code
   * @param callbackShare the share of the time of all solves so far that went into functions and
   *     derivatives
   * @param processorSeconds the thread's processor time, which other programs hardly disturb
   */
  record Result(
      int status, double objective, int iterations, double callbackShare, double processorSeconds) {
    boolean optimal() {
      return status == SOLVED || status == ACCEPTABLE;
    }

    boolean infeasible() {
      return status == INFEASIBLE;
    }
  }

  /** The objective, or its gradient. */
  public interface OfObjective extends Callback {
    int invoke(int n, Pointer x, byte isNew, Pointer out, Pointer data);
  }

  /** The constraints. */
  public interface OfRows extends Callback {
    int invoke(int n, Pointer x, byte isNew, int m, Pointer out, Pointer data);
  }

  /** The Jacobian's values, or its pattern if there is nowhere to put values. */
  public interface OfJacobian extends Callback {
    int invoke(
        int n,
        Pointer x,
        byte isNew,
        int m,
        int count,
        Pointer rows,
        Pointer columns,
        @Nullable Pointer out,
        Pointer data);
  }

  /** The same for the Hessian of the Lagrangian. */
  public interface OfHessian extends Callback {
    int invoke(
        int n,
        Pointer x,
        byte isNew,
        double objectiveFactor,
        int m,
        Pointer multipliers,
        byte newMultipliers,
        int count,
        Pointer rows,
        Pointer columns,
        @Nullable Pointer out,
        Pointer data);
  }

  /** Called once an iteration. The arguments after these two are not read. */
  public interface OfIteration extends Callback {
    int invoke(int mode, int iteration);
  }

  private final NativeLibrary library = load();
  private final Nlp nlp;
  private final double[] point;
  private final double[] multipliers;
  private final List<Callback> functions;
  private final OfIteration counter;
  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private long callbackNanos;
  private long solveNanos;
  private int iterations;

  Ipopt(Nlp nlp) {
    this.nlp = nlp;
    point = new double[nlp.variables.count()];
    multipliers = new double[nlp.rows.count()];
    OfObjective objective =
        (n, x, isNew, out, data) -> answer(x, isNew, out, () -> new double[] {nlp.objective()});
    OfObjective gradient = (n, x, isNew, out, data) -> answer(x, isNew, out, nlp::gradient);
    OfRows constraints = (n, x, isNew, m, out, data) -> answer(x, isNew, out, nlp::constraints);
    OfJacobian jacobian =
        (n, x, isNew, m, count, rows, columns, out, data) ->
            out == null
                ? pattern(nlp.jacobian, rows, columns)
                : answer(x, isNew, out, nlp::jacobianValues);
    OfHessian hessian =
        (n, x, isNew, factor, m, y, newY, count, rows, columns, out, data) ->
            out == null
                ? pattern(nlp.hessian, rows, columns)
                : answer(x, isNew, out, () -> nlp.hessianValues(factor, read(y, multipliers)));
    functions = List.of(objective, constraints, gradient, jacobian, hessian);
    counter =
        (mode, iteration) -> {
          iterations = iteration;
          return 1;
        };
  }

  /**
   * Loads the library.
   *
   * @throws Section.Unavailable if it is not installed
   */
  static NativeLibrary load() {
    try {
      return NativeLibrary.getInstance("ipopt");
    } catch (UnsatisfiedLinkError e) {
      throw new Section.Unavailable(
          "Ipopt is not installed. On Debian or Ubuntu: sudo apt-get install coinor-libipopt-dev",
          e);
    }
  }

  /** Solves from the problem's start, giving up after about that much processor time. */
  Result solve(Tuning tuning, double mostSeconds) {
    long start = System.nanoTime();
    long processor = threads.getCurrentThreadCpuTime();
    iterations = 0;
    List<Object> arguments = new ArrayList<>();
    arguments.addAll(List.of(point.length, nlp.variables.lower, nlp.variables.upper));
    arguments.addAll(List.of(multipliers.length, nlp.rows.lower, nlp.rows.upper));
    arguments.addAll(List.of(nlp.jacobian.values.length, nlp.hessian.values.length, 0));
    arguments.addAll(functions);
    Pointer problem = library.getFunction("CreateIpoptProblem").invokePointer(arguments.toArray());
    try {
      setOptions(problem, tuning, mostSeconds);
      if (tuning.ourScaling()) {
        // Ipopt's tolerances hold for each entry, so each variable gets a gradient of order 1.
        double ofObjective = point.length / nlp.objectiveSize;
        call("SetIpoptProblemScaling", problem, ofObjective, nlp.variables.scale, nlp.rows.scale);
      }
      call("SetIntermediateCallback", problem, counter);
      double[] objective = {Double.NaN};
      int status =
          call("IpoptSolve", problem, nlp.start(), null, objective, null, null, null, null);
      solveNanos += System.nanoTime() - start;
      double seconds = (threads.getCurrentThreadCpuTime() - processor) / 1e9;
      return new Result(
          status, objective[0], iterations, (double) callbackNanos / solveNanos, seconds);
    } finally {
      library.getFunction("FreeIpoptProblem").invokeVoid(new Object[] {problem});
      Reference.reachabilityFence(this);
    }
  }

  private void setOptions(Pointer problem, Tuning tuning, double mostSeconds) {
    set(problem, "print_level", 0);
    set(problem, "sb", "yes");
    set(problem, "tol", InteriorPoint.TOLERANCE);
    set(problem, "max_cpu_time", mostSeconds);
    set(problem, "linear_solver", "mumps");
    set(problem, "mu_strategy", tuning.muStrategy());
    set(problem, "nlp_scaling_method", tuning.ourScaling() ? "user-scaling" : "gradient-based");
    set(problem, "mumps_pivot_order", tuning.amd() ? 0 : 7);
    // Faster on these problems than the defaults: less spare memory, and no refinement.
    set(problem, "mumps_mem_percent", 50);
    set(problem, "fast_step_computation", "yes");
  }

  private void set(Pointer problem, String name, Object value) {
    String type = value instanceof Integer ? "Int" : value instanceof Double ? "Num" : "Str";
    if ((call("AddIpopt" + type + "Option", problem, name, value) & 0xff) == 0) {
      throw new IllegalStateException("Ipopt refuses the option " + name + " = " + value);
    }
  }

  private int call(String name, @Nullable Object... arguments) {
    return library.getFunction(name).invokeInt(arguments);
  }

  /** Writes values at x, and tells Ipopt whether they exist. */
  private int answer(Pointer x, byte isNew, Pointer out, Supplier<double[]> function) {
    long start = System.nanoTime();
    if (isNew != 0) {
      nlp.moveTo(read(x, point));
    }
    double[] values = function.get();
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    out.write(0, values, 0, values.length);
    callbackNanos += System.nanoTime() - start;
    return Double.isFinite(sum) ? 1 : 0;
  }

  private static double[] read(Pointer from, double[] into) {
    from.read(0, into, 0, into.length);
    return into;
  }

  private static int pattern(Nlp.Triplets matrix, Pointer rows, Pointer columns) {
    rows.write(0, matrix.rows, 0, matrix.rows.length);
    columns.write(0, matrix.columns, 0, matrix.columns.length);
    return 1;
  }
}

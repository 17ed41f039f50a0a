package dev.headroom.benchmarks;

import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Quantities;
import dev.headroom.internal.solver.Sink;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A problem in the form that general solvers take: without fixed variables and free rows, and with
 * each entry of the Jacobian and of the Hessian's lower triangle named once.
 */
final class Nlp {
  /** The variables or the rows that remain. */
  static final class Kept {
    final double[] lower;
    final double[] upper;

    /** The reciprocals of the sizes. */
    final double[] scale;

    private final int[] original;

    /** Where each of all stands among the kept: negative if it is not kept. */
    private final int[] position;

    private Kept(Quantities all, IntPredicate keep) {
      original = IntStream.range(0, all.count).filter(keep).toArray();
      position = IntStream.range(0, all.count).map(k -> Arrays.binarySearch(original, k)).toArray();
      lower = gather(all.lower);
      upper = gather(all.upper);
      scale = Arrays.stream(gather(all.size)).map(size -> 1 / size).toArray();
    }

    int count() {
      return original.length;
    }

    private double[] gather(double[] all) {
      return gather(all, new double[original.length]);
    }

    private double[] gather(double[] all, double[] kept) {
      for (int k = 0; k < original.length; k++) {
        kept[k] = all[original[k]];
      }
      return kept;
    }

    private void scatter(double[] kept, double[] all) {
      for (int k = 0; k < original.length; k++) {
        all[original[k]] = kept[k];
      }
    }
  }

  /** A sparse matrix in triplets, and the place in it of each entry that the terms name. */
  static final class Triplets {
    final int[] rows;
    final int[] columns;
    final double[] values;
    private final int[] entries;
    private final int[] places;

    private Triplets(int count, IntToLongFunction key) {
      entries = IntStream.range(0, count).filter(k -> key.applyAsLong(k) >= 0).toArray();
      long[] keys = Arrays.stream(entries).mapToLong(key).sorted().distinct().toArray();
      places =
          Arrays.stream(entries).map(k -> Arrays.binarySearch(keys, key.applyAsLong(k))).toArray();
      rows = Arrays.stream(keys).mapToInt(pair -> (int) (pair >> 32)).toArray();
      columns = Arrays.stream(keys).mapToInt(pair -> (int) pair).toArray();
      values = new double[keys.length];
    }

    private double[] fill(Sink sink) {
      Arrays.fill(values, 0);
      for (int k = 0; k < entries.length; k++) {
        values[places[k]] += sink.value(entries[k]);
      }
      return values;
    }
  }

  final Kept variables;
  final Kept rows;
  final Triplets jacobian;
  final Triplets hessian;
  final double objectiveSize;

  private final Problem problem;
  private final Sink sink;
  private final double[] x;
  private final double[] values;
  private final double[] weights;
  private final double[] gradient;
  private final double[] constraints;
  private boolean evaluated;
  private boolean differentiated;

  Nlp(Problem problem) {
    this.problem = problem;
    variables = new Kept(problem.variables, k -> !problem.variables.fixed(k));
    rows = new Kept(problem.rows, k -> !problem.rows.free(k));
    x = problem.start();
    values = new double[problem.rows.count];
    weights = new double[values.length];
    weights[Problem.OBJECTIVE] = 1;
    gradient = new double[variables.count()];
    constraints = new double[rows.count()];
    sink = Sink.listing(problem, weights);
    differentiate();
    objectiveSize = problem.objectiveSize(sink.gradient);
    jacobian = new Triplets(sink.count(), this::jacobianKey);
    hessian = new Triplets(sink.count(), this::hessianKey);
  }

  double[] start() {
    return variables.gather(problem.start());
  }

  /** Sets the point at which the functions below are taken. */
  void moveTo(double[] point) {
    variables.scatter(point, x);
    evaluated = false;
    differentiated = false;
  }

  /** The objective, which is not finite outside the domain. */
  double objective() {
    evaluate();
    return values[Problem.OBJECTIVE];
  }

  double[] constraints() {
    evaluate();
    return rows.gather(values, constraints);
  }

  double[] gradient() {
    differentiate();
    return variables.gather(sink.gradient, gradient);
  }

  double[] jacobianValues() {
    differentiate();
    return jacobian.fill(sink);
  }

  /** The Hessian of objectiveFactor · objective + multipliers · constraints. */
  double[] hessianValues(double objectiveFactor, double[] multipliers) {
    weights[Problem.OBJECTIVE] = objectiveFactor;
    rows.scatter(multipliers, weights);
    differentiated = false;
    differentiate();
    return hessian.fill(sink);
  }

  private void evaluate() {
    if (!evaluated) {
      problem.evaluate(x, values);
      evaluated = true;
    }
  }

  private void differentiate() {
    if (!differentiated) {
      sink.reset();
      problem.differentiate(x, sink);
      differentiated = true;
    }
  }

  private long jacobianKey(int entry) {
    return sink.row(entry) < 0
        ? -1
        : key(rows.position[sink.row(entry)], variables.position[sink.variable(entry)]);
  }

  private long hessianKey(int entry) {
    if (sink.row(entry) >= 0) {
      return -1;
    }
    int one = variables.position[sink.variable(entry)];
    int other = variables.position[sink.other(entry)];
    return key(Math.max(one, other), Math.min(one, other));
  }

  private static long key(int row, int column) {
    return row < 0 || column < 0 ? -1 : ((long) row << 32) | column;
  }
}

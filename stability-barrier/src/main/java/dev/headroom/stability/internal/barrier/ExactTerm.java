package dev.headroom.stability.internal.barrier;

import dev.headroom.internal.Pivot;
import dev.headroom.network.Feeder;
import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Plugin;
import dev.headroom.plugin.Term;
import dev.headroom.stability.internal.index.Elimination;
import dev.headroom.stability.internal.index.LogSum;
import dev.headroom.stability.internal.index.Radial;
import java.util.Arrays;

/**
 * The exact barrier −weight · Σ ln D_j, which is infinite at collapse. See {@link Pivot} for D.
 *
 * <p>The slopes of each node that has children are variables, defined by
 *
 * <pre>
 * a_i = G_i + Σ slopeP_child      b_i = −B_i + Σ slopeQ_child
 * </pre>
 *
 * so every function depends on six local variables, u = (v_i, p, q, ℓ, a_j, b_j), and the Newton
 * system stays as sparse as the tree. A slope is a quotient S = N/D, with
 *
 * <pre>
 * ∇S = (∇N − S ∇D) / D      ∇²S = (∇²N − S ∇²D − ∇S ∇Dᵀ − ∇D ∇Sᵀ) / D
 * </pre>
 */
public final class ExactTerm implements Term {
  private static final int V = 0;
  private static final int P = 1;
  private static final int Q = 2;
  private static final int L = 3;
  private static final int A = 4;
  private static final int B = 5;
  private static final int LOCAL = 6;

  private final Model model;
  private final Feeder feeder;
  private final double weight;

  // By node: the variables a and b and the rows that define them, or -1 at a leaf or a source.
  private final int[] slopeA;
  private final int[] slopeB;
  private final int[] rowA;
  private final int[] rowB;

  private final Pivot pivot = new Pivot();
  private final int[] variable = new int[LOCAL];
  private final double[] gradD = new double[LOCAL];
  private final double[] gradP = new double[LOCAL];
  private final double[] gradQ = new double[LOCAL];
  private final double[] mixed = new double[LOCAL];
  private final double[] hessian = new double[LOCAL * LOCAL];

  private ExactTerm(Model model, double weight) {
    this.model = model;
    this.weight = weight;
    feeder = Radial.require(model.feeder(), "the exact barrier");
    int size = feeder.size();
    slopeA = new int[size];
    slopeB = new int[size];
    rowA = new int[size];
    rowB = new int[size];
    Arrays.fill(rowA, -1);
    Elimination start =
        Elimination.of(
            feeder,
            j -> model.start(model.v(feeder.parent(j))),
            j -> model.start(model.p(j)),
            j -> model.start(model.q(j)),
            j -> model.start(model.l(j)));
    double any = Double.POSITIVE_INFINITY;
    for (int j = feeder.roots(); j < size; j++) {
      int i = feeder.parent(j);
      if (i >= feeder.roots() && rowA[i] < 0) {
        double typical = model.size(model.p(i)) + Math.abs(start.a()[i]) + Math.abs(start.b()[i]);
        typical = Double.isFinite(typical) ? typical : 1;
        slopeA[i] = model.addVariable(i, start.a()[i], typical, -any, any);
        slopeB[i] = model.addVariable(i, start.b()[i], typical, -any, any);
        rowA[i] = model.addDefinition(slopeA[i]);
        rowB[i] = model.addDefinition(slopeB[i]);
      }
    }
  }

  public static Plugin penalty(double weight) {
    return model -> model.add(new ExactTerm(model, weight));
  }

  private double slopeA(double[] u, int j) {
    return rowA[j] < 0 ? feeder.g(j) : u[slopeA[j]];
  }

  private double slopeB(double[] u, int j) {
    return rowA[j] < 0 ? -feeder.b(j) : u[slopeB[j]];
  }

  private void setPivot(double[] u, int j) {
    double v = u[model.v(feeder.parent(j))];
    double p = u[model.p(j)];
    double q = u[model.q(j)];
    pivot.set(feeder.r(j), feeder.x(j), v, p, q, u[model.l(j)], slopeA(u, j), slopeB(u, j));
  }

  @Override
  public void evaluate(double[] u, double[] rows) {
    LogSum sum = new LogSum();
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      int i = feeder.parent(j);
      setPivot(u, j);
      sum.add(pivot.d);
      if (rowA[j] >= 0) {
        rows[rowA[j]] += u[slopeA[j]] - feeder.g(j);
        rows[rowB[j]] += u[slopeB[j]] + feeder.b(j);
      }
      if (rowA[i] >= 0) {
        rows[rowA[i]] -= pivot.slopeP;
        rows[rowB[i]] -= pivot.slopeQ;
      }
    }
    rows[model.objective()] -= weight * sum.value();
  }

  @Override
  public void differentiate(double[] u, Derivatives out) {
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      int i = feeder.parent(j);
      int count = rowA[j] < 0 ? A : LOCAL;
      variable[V] = model.v(i);
      variable[P] = model.p(j);
      variable[Q] = model.q(j);
      variable[L] = model.l(j);
      variable[A] = slopeA[j];
      variable[B] = slopeB[j];
      setPivot(u, j);
      setGradients(u, j);
      if (rowA[j] >= 0) {
        out.first(rowA[j], slopeA[j], 1);
        out.first(rowB[j], slopeB[j], 1);
      }
      for (int k = 0; k < count; k++) {
        out.first(model.objective(), variable[k], -weight * gradD[k] / pivot.d);
        if (rowA[i] >= 0) {
          out.first(rowA[i], variable[k], -gradP[k]);
          out.first(rowB[i], variable[k], -gradQ[k]);
        }
      }
      setHessian(
          j,
          -weight * out.weight(model.objective()),
          rowA[i] < 0 ? 0 : -out.weight(rowA[i]),
          rowA[i] < 0 ? 0 : -out.weight(rowB[i]));
      for (int k = 0; k < count; k++) {
        for (int m = k; m < count; m++) {
          out.second(variable[k], variable[m], hessian[LOCAL * k + m]);
        }
      }
    }
  }

  /** With m = h − ℓ g and n = c + z² ℓ, the numerators are r m + a n and x m + b n. */
  private void setGradients(double[] u, int j) {
    double r = feeder.r(j);
    double x = feeder.x(j);
    double z2 = r * r + x * x;
    double a = slopeA(u, j);
    double b = slopeB(u, j);
    double p = u[model.p(j)];
    double q = u[model.q(j)];
    double l = u[model.l(j)];
    double n = pivot.c + z2 * l;
    setGradient(V, j, a, b, pivot.g, 0, 1);
    setGradient(P, j, a, b, 2 * (a * z2 - r * pivot.g), 2 * a, -2 * r);
    setGradient(Q, j, a, b, 2 * (b * z2 - x * pivot.g), 2 * b, -2 * x);
    setGradient(L, j, a, b, 0, -pivot.g, z2);
    setGradient(A, j, a, b, 2 * (r * pivot.c + p * z2), 2 * (p - r * l), 0);
    setGradient(B, j, a, b, 2 * (x * pivot.c + q * z2), 2 * (q - x * l), 0);
    gradP[A] += n / pivot.d;
    gradQ[B] += n / pivot.d;
  }

  private void setGradient(int k, int j, double a, double b, double dd, double dm, double dn) {
    gradD[k] = dd;
    gradP[k] = (feeder.r(j) * dm + a * dn - pivot.slopeP * dd) / pivot.d;
    gradQ[k] = (feeder.x(j) * dm + b * dn - pivot.slopeQ * dd) / pivot.d;
  }

  /** The upper triangle of the Hessian of wLog · ln D + wP · slopeP + wQ · slopeQ. */
  private void setHessian(int j, double wLog, double wP, double wQ) {
    double r = feeder.r(j);
    double x = feeder.x(j);
    double z2 = r * r + x * x;
    double inverse = 1 / pivot.d;
    for (int k = 0; k < LOCAL; k++) {
      mixed[k] = (wP * gradP[k] + wQ * gradQ[k] + wLog * inverse * gradD[k] / 2) * inverse;
    }
    for (int k = 0; k < LOCAL; k++) {
      for (int m = k; m < LOCAL; m++) {
        hessian[LOCAL * k + m] = -mixed[k] * gradD[m] - gradD[k] * mixed[m];
      }
    }
    // D and the numerators are bilinear: their second derivatives pair a slope with the state.
    double ofD = (wLog - wP * pivot.slopeP - wQ * pivot.slopeQ) * inverse;
    double ofM = (wP * r + wQ * x) * inverse;
    for (int slope = A; slope <= B; slope++) {
      double own = slope == A ? r : x;
      double ofN = (slope == A ? wP : wQ) * inverse;
      double byC = 2 * own * ofD + ofN;
      hessian[LOCAL * V + slope] += byC;
      hessian[LOCAL * P + slope] -= 2 * r * byC;
      hessian[LOCAL * Q + slope] -= 2 * x * byC;
      hessian[LOCAL * L + slope] += z2 * ofN - 2 * own * ofM;
      hessian[LOCAL * (slope == A ? P : Q) + slope] += 2 * (z2 * ofD + ofM);
    }
  }

  /** Where the tangent of a pivot reaches zero. */
  @Override
  public double maxStep(double[] u, double[] du) {
    double step = Double.MAX_VALUE;
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      setPivot(u, j);
      double r = feeder.r(j);
      double x = feeder.x(j);
      double da = rowA[j] < 0 ? 0 : du[slopeA[j]];
      double db = rowA[j] < 0 ? 0 : du[slopeB[j]];
      double dp = du[model.p(j)];
      double dq = du[model.q(j)];
      double dc = du[model.v(feeder.parent(j))] - 2 * (r * dp + x * dq);
      double dh =
          2 * (dp * slopeA(u, j) + dq * slopeB(u, j) + u[model.p(j)] * da + u[model.q(j)] * db);
      double change = dc * pivot.g + 2 * pivot.c * (r * da + x * db) + dh * (r * r + x * x);
      if (step * change < -pivot.d) {
        step = -pivot.d / change;
      }
    }
    return step;
  }
}

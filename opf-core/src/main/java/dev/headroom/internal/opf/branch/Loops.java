package dev.headroom.internal.opf.branch;

import dev.headroom.internal.DisjointSets;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.Arrays;
import java.util.List;

/**
 * The rows that close loops. The leaf j of a tie from node i stands for the node k, so it has that
 * node's voltage and angle, whatever the ratios and shifts on the two paths:
 *
 * <pre>
 * A = (κ v_k − v_j) / 2                     = 0      κ = (base_k / base_j)²
 * B = θ_k − θ_i + δ_j + shift_k − shift_j   = 0      δ_j is the angle across line j
 * </pre>
 *
 * <p>To first order A = r p + x q and B = x p − r q. The rows are (r A + x B) / |z| and (x A − r B)
 * / |z|, so that one determines the tie's p and the other its q.
 *
 * <p>Only a node whose line lies on a loop has a variable θ, defined by θ_j − θ_i + δ_j = 0. Where
 * loops hang from a line that is on none, their angles count from zero.
 */
final class Loops {
  /** The least size of an angle or of a closing row, whose tolerance must stay above rounding. */
  private static final double LEAST_SIZE = 1e-4;

  private static final int NONE = -1;

  private final ModelBuilder model;
  private final Feeder feeder;
  private final Offsets at;
  private final LineAngles angles;

  /** The variable θ of each node, or NONE. */
  private final int[] theta;

  /** The start of θ, and its value where it is no variable. */
  private final double[] angle;

  private Loops(ModelBuilder model, Offsets layout, LineAngles angles) {
    this.model = model;
    this.angles = angles;
    feeder = model.feeder();
    at = layout;
    theta = new int[feeder.firstTie()];
    angle = new double[feeder.firstTie()];
    Arrays.fill(theta, NONE);
    List<Generator> generators = feeder.network().generators();
    for (int k = generators.size() - 1; k >= 0; k--) {
      if (feeder.nodeOfGenerator(k) >= 0
          && generators.get(k).control() == Generator.Control.SOURCE) {
        angle[feeder.nodeOfGenerator(k)] = Math.toRadians(generators.get(k).vaDeg());
      }
    }
  }

  static void add(ModelBuilder model, Offsets layout, LineAngles angles) {
    Feeder feeder = model.feeder();
    if (feeder.firstTie() == feeder.size()) {
      return;
    }
    Loops loops = new Loops(model, layout, angles);
    int[] top = tops(feeder);
    for (int j = feeder.roots(); j < feeder.firstTie(); j++) {
      if (top[j] != j) {
        loops.addAngle(j);
      }
    }
    for (int j = feeder.firstTie(); j < feeder.size(); j++) {
      loops.close(j);
    }
  }

  /** By node: itself if its line is on no loop, and otherwise an ancestor. It takes about O(n). */
  private static int[] tops(Feeder feeder) {
    DisjointSets top = new DisjointSets(feeder.firstTie());
    for (int tie = feeder.firstTie(); tie < feeder.size(); tie++) {
      int a = top.of(feeder.parent(tie));
      int b = top.of(feeder.joins(tie));
      while (a != b && Math.max(a, b) >= feeder.roots()) {
        int later = Math.max(a, b);
        b = Math.min(a, b);
        top.join(later, feeder.parent(later));
        a = top.of(later);
      }
    }
    return top.leastMembers();
  }

  private void addAngle(int j) {
    int i = feeder.parent(j);
    angle[j] = angle[i] - angles.across(j, model.problem.variables.start);
    double above = theta[i] == NONE ? LEAST_SIZE : model.size(theta[i]);
    theta[j] = model.addVariable(j, angle[j], Math.min(1, above + typicalDrop(j)));
    int row = model.addDefinition(theta[j]);
    addTheta(row, j, 1);
    addTheta(row, i, -1);
    angles.add(row, j, 1, 0);
  }

  private void close(int j) {
    double z = Math.hypot(feeder.r(j), feeder.x(j));
    // A tie with no impedance is closed through the others of its loop, at a usual angle.
    double r = z > 0 ? feeder.r(j) / z : Math.sqrt(0.5);
    double x = z > 0 ? feeder.x(j) / z : Math.sqrt(0.5);
    double shift = Math.toRadians(feeder.shiftDeg(feeder.joins(j)) - feeder.shiftDeg(j));
    double apart = angle[feeder.joins(j)] - angle[feeder.parent(j)] + shift;
    shift += Math.IEEEremainder(apart, 2 * Math.PI) - apart;
    close(at.active(j), j, r, x, shift);
    close(at.reactive(j), j, x, -r, shift);
  }

  /** Makes a row ofVoltage · A + ofAngle · B. */
  private void close(int row, int j, double ofVoltage, double ofAngle, double shift) {
    int k = feeder.joins(j);
    double ratio = feeder.voltageBase(k) / feeder.voltageBase(j);
    model.problem.rows.size[row] = Math.max(LEAST_SIZE, Math.min(1, typicalDrop(j)));
    model.addLinear(row, at.v(k), ofVoltage * ratio * ratio / 2);
    model.addLinear(row, at.v(j), -ofVoltage / 2);
    addTheta(row, k, ofAngle);
    addTheta(row, feeder.parent(j), -ofAngle);
    angles.add(row, j, ofAngle, ofAngle * shift);
  }

  private void addTheta(int row, int j, double factor) {
    if (theta[j] == NONE) {
      model.addConstant(row, factor * angle[j]);
    } else {
      model.addLinear(row, theta[j], factor);
    }
  }

  private double typicalDrop(int j) {
    return (Math.abs(feeder.r(j)) + Math.abs(feeder.x(j))) * model.size(at.p(j));
  }
}

package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A plain power flow for small three-phase networks, which shares only the elements' matrices with
 * the product: Newton's method on the dense equations Y V + conj(S / V) = 0. Loads are constant
 * power, as in the margin, and generators follow their laws.
 */
final class PhaseJudge {
  /** Generation comes up with the first load, and is whole from this factor on. */
  private static final double WHOLE_GENERATION = 0.05;

  /** A branch that takes so many MVA, which grow if it is a load's. */
  private record Draw(Circuit.Branch branch, Complex mva, boolean grows) {
    Complex current(Complex across, double factor) {
      double u = across.abs() / branch.kv();
      Complex power =
          grows
              ? mva
              : Complex.ofCartesian(
                  mva.real() * branch.law().active(u, 0), mva.imag() * branch.law().reactive(u, 0));
      return power
          .multiply(grows ? factor : Math.min(1, factor / WHOLE_GENERATION))
          .divide(across)
          .conj();
    }
  }

  private final Circuit circuit;
  private final int size;
  private final DMatrixRMaj y;
  private final List<Draw> draws = new ArrayList<>();
  private final Map<Integer, Complex> held = new HashMap<>();

  /** With the taps, the loads and the dispatch of a point, but none of its voltages. */
  PhaseJudge(OperatingPoint point) {
    Network network = point.network();
    circuit = Feeder.of(network).conductors().circuit;
    size = circuit.nodes().size();
    y = new DMatrixRMaj(2 * size, 2 * size);
    for (Circuit.Stamp stamp : circuit.stamps()) {
      int n = stamp.nodes().length;
      for (int k = 0; k < n * n; k++) {
        add(
            y,
            stamp.nodes()[k / n],
            stamp.nodes()[k % n],
            stamp.g()[k],
            -stamp.b()[k],
            stamp.b()[k],
            stamp.g()[k]);
      }
    }
    for (Circuit.Emf emf : circuit.emfs()) {
      Generator source = network.generators().get(emf.generator());
      double kv = source.vmPu() * circuit.nodes().get(emf.node()).baseKv();
      held.put(emf.node(), Complex.ofPolar(kv, Math.toRadians(source.vaDeg() + emf.angleDeg())));
    }
    for (Load load : network.loads()) {
      draw(circuit.loads().get(load.id()), Complex.ofCartesian(load.pMw(), load.qMvar()), true);
    }
    for (Generator unit : network.generators()) {
      draw(
          circuit.generators().getOrDefault(unit.id(), List.of()),
          Complex.ofCartesian(-unit.pMw(), -unit.qMvar()),
          false);
    }
  }

  private void draw(List<Circuit.Branch> branches, Complex mva, boolean grows) {
    for (Circuit.Branch branch : branches) {
      draws.add(new Draw(branch, mva.divide(branches.size()), grows));
    }
  }

  /** The magnitude at each node, by bus index and label, at the point's load. */
  Map<List<Integer>, Double> voltagesPu() {
    double[] v = noLoad();
    assertThat(walk(v, 0, 1)).as("the judge's load").isEqualTo(1);
    Map<List<Integer>, Double> found = new HashMap<>();
    for (int k = 0; k < size; k++) {
      Circuit.Node node = circuit.nodes().get(k);
      found.put(List.of(node.bus(), node.label()), at(v, k).abs() / node.baseKv());
    }
    return found;
  }

  double loadMarginPercent() {
    return 100 * (walk(noLoad(), 0, Double.POSITIVE_INFINITY) - 1);
  }

  /** Whether the loads can grow from nothing to this multiple of the point's. */
  boolean reaches(double factor) {
    return walk(noLoad(), 0, factor) == factor;
  }

  private double[] noLoad() {
    double[] v = new double[2 * size];
    step(v, Double.NaN);

    return v;
  }

  /** Raises the load in steps that are halved where they fail, and tells how far it came. */
  private double walk(double[] v, double from, double to) {
    double factor = from;
    for (double stride = 0.25; stride > 1e-7 && factor < to; ) {
      double[] trial = v.clone();
      double next = Math.min(to, factor + stride);
      if (solve(trial, next)) {
        System.arraycopy(trial, 0, v, 0, v.length);
        factor = next;
        stride *= 1.2;
      } else {
        stride /= 2;
      }
    }
    return factor;
  }

  /** Steps that do not shrink would lead to another branch, or to none. */
  private boolean solve(double[] v, double factor) {
    for (double last = 0.3; last > 1e-7; ) {
      double moved = step(v, factor);
      if (!(moved < 0.7 * last)) {
        return false;
      }
      last = moved;
    }
    return true;
  }

  /** One Newton step, without any draw if the factor is NaN. Returns its size in per unit. */
  private double step(double[] v, double factor) {
    DMatrixRMaj jacobian = y.copy();
    DMatrixRMaj f = CommonOps_DDRM.mult(y, DMatrixRMaj.wrap(v.length, 1, v), null);
    for (Draw draw : Double.isNaN(factor) ? List.<Draw>of() : draws) {
      int[] ends = {draw.branch().from(), draw.branch().to()};
      Complex across = at(v, ends[0]).subtract(at(v, ends[1]));
      Complex current = draw.current(across, factor);
      double h = 1e-7 * draw.branch().kv();
      Complex byRe = draw.current(across.add(h), factor).subtract(current).divide(h);
      Complex byIm = draw.current(across.addImaginary(h), factor).subtract(current).divide(h);
      for (int i = 0; i < 2 && ends[i] != Circuit.GROUND; i++) {
        f.add(2 * ends[i], 0, (1 - 2 * i) * current.real());
        f.add(2 * ends[i] + 1, 0, (1 - 2 * i) * current.imag());
        for (int j = 0; j < 2; j++) {
          int sign = i == j ? 1 : -1;
          add(
              jacobian,
              ends[i],
              ends[j],
              sign * byRe.real(),
              sign * byIm.real(),
              sign * byRe.imag(),
              sign * byIm.imag());
        }
      }
    }
    held.forEach(
        (node, kv) -> {
          for (int row = 2 * node; row < 2 * node + 2; row++) {
            Arrays.fill(jacobian.data, row * v.length, (row + 1) * v.length, 0);
            jacobian.set(row, row, 1);
            f.set(row, 0, v[row] - (row == 2 * node ? kv.real() : kv.imag()));
          }
        });
    DMatrixRMaj change = new DMatrixRMaj(v.length, 1);
    CommonOps_DDRM.solve(jacobian, f, change);
    double most = 0;
    for (int k = 0; k < v.length; k++) {
      v[k] -= change.get(k);
      most = Math.max(most, Math.abs(change.get(k)) / circuit.nodes().get(k / 2).baseKv());
    }
    return most;
  }

  private static Complex at(double[] v, int node) {
    return node == Circuit.GROUND
        ? Complex.ZERO
        : Complex.ofCartesian(v[2 * node], v[2 * node + 1]);
  }

  private static void add(DMatrixRMaj matrix, int row, int column, double... block) {
    for (int k = 0; k < 4 && row != Circuit.GROUND && column != Circuit.GROUND; k++) {
      matrix.add(2 * row + k / 2, 2 * column + k % 2, block[k]);
    }
  }
}

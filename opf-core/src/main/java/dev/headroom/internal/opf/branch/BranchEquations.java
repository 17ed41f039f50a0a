package dev.headroom.internal.opf.branch;

import static dev.headroom.internal.opf.model.ModelBuilder.INFINITY;
import static dev.headroom.internal.opf.model.ModelBuilder.NO_PARTNER;

import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.grid.Law;
import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.limits.LimitRow;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.internal.limits.Range;
import dev.headroom.internal.opf.model.DependentDraws;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.model.LinearTerms;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.internal.solver.Problem;
import dev.headroom.internal.solver.Quantities;
import dev.headroom.network.Feeder;
import dev.headroom.network.Line;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import java.util.Arrays;
import java.util.List;

/** A state of a balanced network in the branch-flow model: see {@link BranchFlow}. */
public final class BranchEquations implements Equations {
  /** The size of an angle that is limited, in degrees. */
  private static final double ANGLE_SIZE = 30;

  private final ModelBuilder model;
  private final Problem problem;
  private final Feeder feeder;
  private final Ports ports;
  private final boolean restored;
  private final Offsets at;
  private final BranchFlow flows;
  private final LinearTerms draws = new LinearTerms();
  private final DependentDraws dependentDraws = new DependentDraws();
  private final LineAngles angles;

  /** See {@link Equations.Form#write}. */
  public BranchEquations(ModelBuilder model, State start, double[] flow, boolean restored) {
    this.model = model;
    this.restored = restored;
    problem = model.problem;
    feeder = model.feeder();
    ports = feeder.ports();
    at = new Offsets(problem.variables.count, problem.rows.count);
    flows = new BranchFlow(feeder, at);
    angles = new LineAngles(feeder, at);
    for (int j = 0; j < feeder.size(); j++) {
      addVariables(j, start, flow[j]);
      addRows(j, flow[j]);
    }
    Loops.add(model, at, angles);
    List.of(flows, draws, dependentDraws, angles).forEach(model::add);
  }

  private void addVariables(int j, State start, double flow) {
    boolean source = j < feeder.roots();
    double most = source ? 0 : INFINITY;
    double sending = source ? 1 : model.size(v(feeder.parent(j)));
    model.addVariable(j, start.v[j], Math.max(1, start.v[j]));
    model.addVariable(j, start.p[j], flow, -most, most);
    model.addVariable(j, start.q[j], flow, -most, most);
    model.addVariable(j, start.l[j], flow * flow / sending, -most, most);
  }

  private void addRows(int j, double flow) {
    boolean source = j < feeder.roots();
    double most = source ? INFINITY : 0;
    problem.addRow(j, flow * flow, -most, most, source ? NO_PARTNER : l(j));
    problem.addRow(j, model.size(v(j)), -most, most, source ? NO_PARTNER : v(j));
    problem.addRow(j, flow, 0, 0, source ? NO_PARTNER : p(j));
    problem.addRow(j, flow, 0, 0, source ? NO_PARTNER : q(j));
    // An error in ℓ matters only through the losses that it stands for.
    double impedance = Math.abs(feeder.r(j)) + Math.abs(feeder.x(j));
    problem.rows.weight[at.current(j)] = (float) Math.min(1, impedance * flow);
  }

  @Override
  public int v(int j) {
    return at.v(j);
  }

  @Override
  public int l(int j) {
    return at.l(j);
  }

  @Override
  public int p(int j) {
    return at.p(j);
  }

  @Override
  public int q(int j) {
    return at.q(j);
  }

  @Override
  public void draw(Demand fixed) {
    for (int port = 0; port < fixed.p.length; port++) {
      if (fixed.p[port] != 0 || fixed.q[port] != 0) {
        draw(port, DependentDraws.FIXED, fixed.p[port], fixed.q[port]);
      }
    }
  }

  @Override
  public void draw(int port, int variable, double pMw, double qMvar) {
    boolean atNode = port < feeder.size();
    int j = atNode ? BranchFlow.balancing(feeder, port) : ports.node(port);
    if (atNode || ports.law(port, restored).equals(Law.Polynomial.CONSTANT)) {
      take(at.active(j), variable, pMw);
      take(at.reactive(j), variable, qMvar);
    } else {
      takeByLaw(at.active(j), at.reactive(j), port, variable, pMw, qMvar);
    }
  }

  private void takeByLaw(int active, int reactive, int port, int variable, double p, double q) {
    int v = v(ports.node(port));
    double unit = ports.get(port).unit();
    Law law = ports.law(port, restored);
    dependentDraws.add(new DependentDraws.Draw(v, unit, law, variable, p, q, active, reactive));
  }

  private void take(int row, int variable, double power) {
    if (variable == DependentDraws.FIXED) {
      model.addConstant(row, -power);
    } else if (power != 0) {
      draws.add(row, variable, -power);
    }
  }

  @Override
  public void addSource(int generator, int active, int reactive) {
    int j = feeder.nodeOfGenerator(generator);
    draw(j, active, -1, 0);
    draw(j, reactive, 0, -1);
    problem.rows.partner[at.active(j)] = active;
    problem.rows.partner[at.reactive(j)] = reactive;
  }

  @Override
  public void balanceSources() {
    Quantities rows = problem.rows;
    double[] x = problem.variables.start;
    double[] values = new double[rows.count];
    List.of(flows, draws, dependentDraws).forEach(term -> term.evaluate(x, values));
    for (int j = 0; j < feeder.roots(); j++) {
      for (int row : new int[] {at.active(j), at.reactive(j)}) {
        x[rows.partner[row]] += rows.lower[row] - values[row];
      }
    }
  }

  @Override
  public void addLosses(int row, double factor) {
    for (int j = 0; j < feeder.size(); j++) {
      model.addLinear(row, l(j), factor * feeder.r(j));
      model.addLinear(row, v(j), factor * feeder.lossConductance(j));
    }
  }

  @Override
  public void addDrawn(int row, int port, int variable, double pMw, double qMvar) {
    if (ports.isNode(port)) {
      model.addLinear(row, variable, pMw + qMvar);
    } else {
      takeByLaw(row, row, port, variable, -pMw, -qMvar);
    }
  }

  @Override
  public void addLineLimits(OperatingLimits allowed) {
    Ratings.add(model, at, allowed);
    List<Line> lines = feeder.network().lines();
    for (int k = 0; k < lines.size(); k++) {
      Range range = allowed.angleDeg(k);
      int j = feeder.nodeOfLine(k);
      if (j >= 0 && !range.free()) {
        Line line = lines.get(k);
        Label label = LimitRow.label(LimitType.ANGLE, line.id(), 1, false);
        int row = model.addLimit(j, ANGLE_SIZE, range.least(), range.most(), label);
        angles.add(row, j, Math.toDegrees(feeder.toNode(k) == j ? 1 : -1), line.shiftDeg());
      }
    }
  }

  @Override
  public State state(double[] x) {
    State state = new State(feeder.size());
    for (int j = 0; j < feeder.size(); j++) {
      state.v[j] = x[v(j)];
      state.p[j] = x[p(j)];
      state.q[j] = x[q(j)];
      state.l[j] = x[l(j)];
    }
    return state;
  }

  @Override
  public double[] prices(Outcome outcome) {
    double[] prices = new double[feeder.size()];
    Arrays.setAll(prices, j -> -outcome.y[at.active(BranchFlow.balancing(feeder, j))]);
    return prices;
  }

  /**
   * The relaxation is v_i ℓ ≥ p² + q². An optimum solves it too if the multipliers of those rows
   * have the sign of a lower bound.
   */
  @Override
  public double relaxationGap(Outcome outcome) {
    double gap = 0;
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      gap += Math.max(0, outcome.y[at.current(j)]) * problem.rows.size[at.current(j)];
    }
    return gap;
  }
}

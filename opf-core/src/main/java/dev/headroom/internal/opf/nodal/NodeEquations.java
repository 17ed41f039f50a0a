package dev.headroom.internal.opf.nodal;

import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.internal.grid.Law;
import dev.headroom.internal.limits.LimitRow;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.internal.nodal.Terminals;
import dev.headroom.internal.nodal.Ybus;
import dev.headroom.internal.opf.model.DependentDraws;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.internal.solver.Outcome;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One state of a network by phase. Each node has the two parts of its voltage and of its balance of
 * currents, in a {@link Basis}. The squared voltages and currents that limits and plugins speak of
 * are defined from them.
 */
public final class NodeEquations implements Equations {
  /** The size of a part of a voltage: what it moves by between no load and collapse. */
  private static final double VOLTAGE_SIZE = 0.3;

  /** A row is no smaller than this share of its diagonal, so its rounding stays under tolerance. */
  private static final double LEAST_SHARE = 1e-5;

  /**
   * The same for a squared current. An engine damps each variable by its size, and that of a short
   * line would else tie its two voltages together more tightly than the digits can hold.
   */
  private static final double LEAST_CURRENT = 1e-3;

  /** No line is smaller than this share of the largest: an idle phase carries only rounding. */
  private static final double LEAST_FLOW = 1e-4;

  private final ModelBuilder model;
  private final Feeder feeder;
  private final Conductors conductors;
  private final Ybus grid;
  private final Terminals terminals;
  private final Basis basis;
  private final boolean restored;
  private final double[] flow;

  /** The variable for the squared voltage of node 0, and that for the first unknown. */
  private final int firstSquare;

  private final int first;
  private final Products products;
  private final Currents currents;
  private final DependentDraws drawn = new DependentDraws();

  /** The rows that define the sources' outputs, each with its variable. */
  private final Map<Integer, Integer> outputs = new LinkedHashMap<>();

  /** See {@link Equations.Form#write}. */
  public NodeEquations(ModelBuilder model, State start, double[] flow, boolean restored) {
    this.model = model;
    double least = LEAST_FLOW * Arrays.stream(flow).max().orElse(0);
    this.flow = Arrays.stream(flow).map(own -> Math.max(own, least)).toArray();
    this.restored = restored;
    feeder = model.feeder();
    conductors = Objects.requireNonNull(feeder.conductors());
    grid = feeder.ybus();
    terminals = new Terminals(feeder.ports(), grid);
    basis = new Basis(feeder, grid, conductors);
    firstSquare = model.problem.variables.count;
    addSquares(start);
    first = model.problem.variables.count;
    addUnknowns(start.u);
    products = new Products(first);
    defineSquares();
    currents = addBalances();
    List.of(products, currents, drawn).forEach(model::add);
  }

  private void addSquares(State start) {
    for (int j = 0; j < feeder.size(); j++) {
      boolean root = j < feeder.roots();
      add(j, start.v[j], Math.max(1, start.v[j]), root);
      add(j, start.l[j], flow[j] * flow[j], root);
    }
  }

  private void addUnknowns(double[] u) {
    for (int slot = 0; slot < grid.ground; slot++) {
      int j = basis.node[slot];
      int anchor = basis.anchor[slot];
      double drop = basis.impedance[slot] * flow[j];
      for (int part = 0; part < 2; part++) {
        double start = u[2 * slot + part] - (anchor < 0 ? 0 : u[2 * anchor + part]);
        double size = anchor < 0 || drop == 0 ? VOLTAGE_SIZE : Math.max(drop, Math.abs(start));
        add(j, start, size, slot >= grid.free);
      }
    }
  }

  private void add(int node, double start, double size, boolean fixed) {
    double any = ModelBuilder.INFINITY;
    model.addVariable(node, start, size, fixed ? start : -any, fixed ? start : any);
  }

  private void defineSquares() {
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      define(v(j), basis.of(grid.voltages, j));
      Linear current = basis.of(grid.currents, j);
      double size = Math.max(flow[j], LEAST_CURRENT * reach(current));
      model.problem.variables.size[l(j)] = size * size;
      int row = define(l(j), current);
      // An error in ℓ matters only through the drop that it stands for.
      model.problem.rows.weight[row] =
          (float) Math.min(1, (Math.abs(feeder.r(j)) + Math.abs(feeder.x(j))) * flow[j]);
    }
  }

  private int define(int variable, Linear form) {
    int row = model.addDefinition(variable);
    model.addLinear(row, variable, 1);
    products.addSquare(row, -1, form);
    return row;
  }

  /** The most that a form moves when one unknown does so by its size. */
  private double reach(Linear form) {
    double largest = 0;
    for (int k = 0; k < form.slot.length; k++) {
      double size = model.size(first + 2 * form.slot[k]);
      largest = Math.max(largest, (Math.abs(form.re[k]) + Math.abs(form.im[k])) * size);
    }
    return largest;
  }

  private Currents addBalances() {
    Linear[] network = new Linear[grid.free];
    int firstRow = model.problem.rows.count;
    for (int slot = 0; slot < grid.free; slot++) {
      network[slot] = basis.network(slot);
      int j = basis.node[slot];
      double size =
          basis.floating[slot]
              ? VOLTAGE_SIZE
              : Math.max(flow[j], LEAST_SHARE * reach(network[slot]));
      model.problem.addRow(j, size, 0, 0, first + 2 * slot);
      model.problem.addRow(j, size, 0, 0, first + 2 * slot + 1);
    }
    return new Currents(first, firstRow, network);
  }

  @Override
  public int v(int j) {
    return firstSquare + 2 * j;
  }

  @Override
  public int l(int j) {
    return firstSquare + 2 * j + 1;
  }

  @Override
  public int p(int j) {
    throw new InputException(
        feeder.network().name()
            + ": a plugin asks for the power sent into a line, which a network by phase does not"
            + " have as a variable. It has each phase's squared voltage and current, the losses and the import");
  }

  @Override
  public int q(int j) {
    return p(j);
  }

  @Override
  public void draw(Demand fixed) {
    for (int port = 0; port < fixed.p.length; port++) {
      draw(port, -1, fixed.p[port], fixed.q[port]);
    }
  }

  @Override
  public void draw(int port, int variable, double pMw, double qMvar) {
    if (pMw != 0 || qMvar != 0) {
      currents.add(drawAt(port, variable, pMw, qMvar));
    }
  }

  private Currents.Draw drawAt(int port, int variable, double pMw, double qMvar) {
    Law law =
        port < feeder.size()
            ? Law.Polynomial.CONSTANT
            : feeder.ports().law(port, restored).guided();
    return new Currents.Draw(
        basis.voltage(terminals, port), basis.rows(terminals, port), law, variable, pMw, qMvar);
  }

  /** A source's output is what its impedance delivers: minus the power into it from its bus. */
  @Override
  public void addSource(int generator, int active, int reactive) {
    for (int variable : new int[] {active, reactive}) {
      int row = model.addDefinition(variable);
      model.addLinear(row, variable, 1);
      outputs.put(row, variable);
      for (Circuit.Stamp stamp : conductors.circuit.stamps()) {
        for (int c = 0;
            stamp.line() < 0 && conductors.sourceOf(stamp) == generator && c < stamp.nodes().length;
            c++) {
          if (!conductors.inner(stamp.nodes()[c])) {
            addPower(row, 1, stamp, c, variable == active);
          }
        }
      }
    }
  }

  /** Adds the active or reactive power into a stamp at one conductor to a row. */
  private void addPower(
      int row, double factor, Circuit.Stamp stamp, int conductor, boolean active) {
    Linear current = current(stamp, conductor, active ? 1 : 0, active ? 0 : 1);
    int node = stamp.nodes()[conductor];
    basis.addVoltage(grid.slotOfConductor(node), grid.kv(node), 0);
    products.add(row, factor, basis.take(1, 0), current);
  }

  /** The kA into a stamp at one conductor, times a complex factor. */
  private Linear current(Circuit.Stamp stamp, int conductor, double re, double im) {
    for (int c = 0, at = conductor * stamp.nodes().length; c < stamp.nodes().length; c++, at++) {
      double kv = grid.kv(stamp.nodes()[c]);
      basis.addVoltage(
          grid.slotOfConductor(stamp.nodes()[c]), kv * stamp.g()[at], kv * stamp.b()[at]);
    }
    return basis.take(re, im);
  }

  @Override
  public void balanceSources() {
    double[] rows = new double[model.problem.rows.count];
    products.evaluate(model.problem.variables.start, rows);
    outputs.forEach((row, variable) -> model.problem.variables.start[variable] = -rows[row]);
  }

  @Override
  public void addLosses(int row, double factor) {
    for (Circuit.Stamp stamp : conductors.circuit.stamps()) {
      for (int c = 0; stamp.loss() && c < stamp.nodes().length; c++) {
        addPower(row, factor, stamp, c, true);
      }
    }
  }

  @Override
  public void addDrawn(int row, int port, int variable, double pMw, double qMvar) {
    Currents.Draw draw = drawAt(port, variable, pMw, qMvar);
    double start = draw.voltage().square(model.problem.variables.start, first);
    int square = model.addVariable(feeder.ports().node(port), start, 1);
    define(square, draw.voltage());
    drawn.add(new DependentDraws.Draw(square, 1, draw.law(), variable, -pMw, -qMvar, row, row));
  }

  @Override
  public void addLineLimits(OperatingLimits allowed) {
    for (Circuit.Stamp stamp : conductors.circuit.stamps()) {
      int j =
          stamp.line() < 0
              ? -1
              : Math.max(feeder.nodeOfLine(stamp.line()), feeder.toNode(stamp.line()));
      for (int c = 0; j >= 0 && c < stamp.nodes().length; c++) {
        double most =
            stamp.mvaPerKa()[c] > 0
                ? allowed.mva(stamp.line(), c % stamp.fromCount(), c < stamp.fromCount())
                : ModelBuilder.INFINITY;
        if (Double.isFinite(most)) {
          String id = feeder.network().lines().get(stamp.line()).id();
          Label label = LimitRow.label(LimitType.RATING, id, 1, true);
          int row = model.addLimit(j, most * most, -ModelBuilder.INFINITY, most * most, label);
          products.addSquare(row, 1, current(stamp, c, stamp.mvaPerKa()[c], 0));
        }
      }
    }
  }

  @Override
  public State state(double[] x) {
    State state = new State(feeder.size(), grid.length());
    for (int slot = 0; slot < grid.ground; slot++) {
      for (int s = slot; s >= 0; s = basis.anchor[s]) {
        state.u[2 * slot] += x[first + 2 * s];
        state.u[2 * slot + 1] += x[first + 2 * s + 1];
      }
    }
    state.followVoltages(feeder, grid);
    return state;
  }

  @Override
  public double[] prices(Outcome outcome) {
    double[] prices = new double[feeder.size()];
    Arrays.setAll(prices, j -> currents.price(drawAt(j, -1, 1, 0), outcome.x, outcome.y));
    return prices;
  }
}

package dev.headroom.plugin;

import dev.headroom.network.Feeder;
import java.util.function.ToDoubleFunction;

/**
 * An OPF under construction. Variables and rows are indices into the arrays that a {@link Term}
 * receives. Headroom implements this interface; plugins only call it.
 *
 * <p>Each variable and row belongs to a node. An iteration stays O(n) as long as a row uses only
 * variables of its node, of that node's parent or children, and a few {@link #GLOBAL} ones. A row
 * that sums over many nodes must itself be global.
 *
 * <p>Where the network has loops, each tie is a line to a leaf of its own, and so has variables
 * like any other line: see {@link Feeder#joins}.
 *
 * <p>A <em>size</em> is a typical magnitude. Tolerances are relative to it.
 */
public interface Model {
  /** The node of a variable or row that belongs to the whole network. */
  int GLOBAL = -1;

  Feeder feeder();

  /** The row that is minimised. */
  int objective();

  /** The variable for the active power sent into line j, in MW. */
  int p(int j);

  /** The variable for the reactive power sent into line j, in Mvar. */
  int q(int j);

  /** The variable for the squared current of line j. */
  int l(int j);

  /** The variable for the squared voltage of node j. */
  int v(int j);

  /** The value from which a variable starts. */
  double start(int variable);

  double size(int variable);

  /** Adds a variable. A bound may be infinite. */
  int addVariable(int node, double start, double size, double lower, double upper);

  /**
   * Adds the equation row = 0 that determines a variable. Write it as the variable minus its
   * definition.
   */
  int addDefinition(int variable);

  /**
   * Adds the limit lower ≤ row ≤ upper. Results name it when it binds, or when it is part of a
   * conflict.
   */
  int addLimit(int node, double size, double lower, double upper, Label label);

  /** Adds coefficient · variable to a row. */
  void addLinear(int row, int variable, double coefficient);

  /** Makes a node draw this power for each unit of a variable. */
  void addDemand(int node, int variable, double pMw, double qMvar);

  void add(Term term);

  /** Adds a named value, computed from the optimal variables, to the result. */
  void report(String name, ToDoubleFunction<double[]> value);

  /**
   * Adds a second state of the network that shares the dispatch, and gives a model whose {@link #v}
   * and other variables are that state's. Everything else in that model is shared with this one.
   *
   * <p>In the new state all power is constant at its nominal value, no limit applies, and the
   * sources balance. A generator that controls voltage stays within its reactive bounds, and at or
   * under the first state's voltage, so it never gives more than it does in the load margin.
   *
   * @param loadFactor on the consumption that the study's margin grows
   * @param generationFactor on the generators' power set-points, and on {@link #addDemand}
   */
  default Model stressed(double loadFactor, double generationFactor) {
    throw new UnsupportedOperationException("this model has no stressed state");
  }
}

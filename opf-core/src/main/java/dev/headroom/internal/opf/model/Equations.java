package dev.headroom.internal.opf.model;

import dev.headroom.internal.flow.Demand;
import dev.headroom.internal.flow.State;
import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.internal.solver.Outcome;

/**
 * One state of the network in a problem: its variables, and the rows that make them a power flow.
 * All that depends on the form of those equations is behind this interface. A problem may hold
 * several states.
 *
 * <p>Power is drawn at ports, as in a {@link Demand}, and at its nominal value: the law of the port
 * is applied here.
 */
public interface Equations {
  /** Writes the variables and rows of a state. */
  @FunctionalInterface
  interface Form {
    /**
     * Adds a state that draws nothing yet.
     *
     * @param start the values from which its variables start
     * @param flow by node: the typical power of its line, and at a source that of all it feeds
     * @param restored whether all consumption is constant power, as in the load margin
     */
    Equations write(ModelBuilder model, State start, double[] flow, boolean restored);
  }

  /** The variable for the squared voltage of node j. At a source it is free until it is bounded. */
  int v(int j);

  /** The variable for the squared current of line j. */
  int l(int j);

  /**
   * The variable for the active power sent into line j.
   *
   * @throws dev.headroom.network.InputException if this form has none
   */
  int p(int j);

  /** The same for the reactive power. */
  int q(int j);

  /** Draws power that no variable changes. */
  void draw(Demand fixed);

  /** Draws this power for each unit of a variable. */
  void draw(int port, int variable, double pMw, double qMvar);

  /** The same for an element, whose ports share the power. */
  default void draw(Ports.Span span, int variable, double pMw, double qMvar) {
    for (int port = span.first(); port < span.first() + span.count(); port++) {
      draw(port, variable, pMw * span.share(), qMvar * span.share());
    }
  }

  /** Makes two variables the output of the generator at this position, which balances a source. */
  void addSource(int generator, int active, int reactive);

  /** Starts the sources at the output that balances what is drawn so far. */
  void balanceSources();

  /** Adds a multiple of the MW lost in lines and transformers to a row. */
  void addLosses(int row, double factor);

  /** Adds to a row the sum of two powers at a port, under its law, for each unit of a variable. */
  void addDrawn(int row, int port, int variable, double pMw, double qMvar);

  /** Adds the ratings and the angle limits. Rows of one line have one label id. */
  void addLineLimits(OperatingLimits allowed);

  /** The state that these variables hold. */
  State state(double[] x);

  /** By node: how much the objective rises for one more MW of constant load. */
  double[] prices(Outcome outcome);

  /**
   * How far the objective might fall in a convex relaxation of these equations, by the multipliers.
   * It is NaN if the form has no relaxation. Terms that it covers say that they are convex.
   */
  default double relaxationGap(Outcome outcome) {
    return Double.NaN;
  }
}

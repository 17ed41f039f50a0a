package dev.headroom.plugin;

import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import java.util.List;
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

  /** The network, and the nodes and lines that the variables belong to. */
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

  /** The size that a variable was given. */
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

  /**
   * Makes a node draw this power for each unit of a variable. By phase that is one phase. What is
   * consumed counts as load, and grows in the load margin; what is produced stays, as a set-point
   * does.
   */
  void addDemand(int node, int variable, double pMw, double qMvar);

  /**
   * The same at a bus, by its id or name. By phase the power is spread evenly, as that of a new
   * load is: to ground, or between the phases where the bus has no ground.
   *
   * @throws dev.headroom.network.InputException if there is no such bus, or it is not supplied
   */
  default void addDemand(String bus, int variable, double pMw, double qMvar) {
    throw new UnsupportedOperationException();
  }

  /**
   * The nodes of a bus, by its id or name: one for each supplied phase, or one if it is balanced.
   */
  default List<Integer> nodes(String bus) {
    return feeder().nodesOfBus(feeder().network().busIndex(bus));
  }

  /**
   * Adds lower ≤ row ≤ upper as a part of the model: unlike a limit, it is never named or relaxed.
   */
  default int addConstraint(int node, double size, double lower, double upper) {
    throw new UnsupportedOperationException();
  }

  /**
   * The variable for the MW of the generator at this position in the network: its set-point, or
   * what a source supplies. It is -1 if the generator is out, or is a load that the study grows.
   */
  default int generatorMw(int generator) {
    throw new UnsupportedOperationException();
  }

  /** The same for its Mvar. */
  default int generatorMvar(int generator) {
    return generatorMw(generator) < 0 ? -1 : generatorMw(generator) + 1;
  }

  /**
   * Adds to a row what the load at this position takes at its voltage, with a factor on each power.
   */
  default void addLoad(int row, int load, double perMw, double perMvar) {
    throw new UnsupportedOperationException();
  }

  /** The same for what all the sources supply. */
  default void addImport(int row, double perMw, double perMvar) {
    List<Generator> generators = feeder().network().generators();
    for (int k = 0; k < generators.size(); k++) {
      if (generators.get(k).control() == Generator.Control.SOURCE && generatorMw(k) >= 0) {
        addLinear(row, generatorMw(k), perMw);
        addLinear(row, generatorMvar(k), perMvar);
      }
    }
  }

  /** Adds to a row a multiple of the MW lost in lines and transformers, cores included. */
  default void addLosses(int row, double factor) {
    throw new UnsupportedOperationException();
  }

  /** Adds to a row a multiple of the study's load scale, which is 1 if it varies no load. */
  default void addLoadScale(int row, double factor) {
    throw new UnsupportedOperationException();
  }

  /** Adds functions of the variables to their rows. */
  void add(Term term);

  /** Adds a named value, computed from the optimal variables, to the result. */
  void report(String name, ToDoubleFunction<double[]> value);

  /**
   * Adds a second state of the network that shares the dispatch, and gives a model whose {@link
   * #v}, {@link #l}, {@link #p} and {@link #q} are that state's. Everything else in that model is
   * shared with this one.
   *
   * <p>In the new state all power is constant at its nominal value, no limit applies, and the
   * sources balance. A generator that controls voltage stays within its reactive bounds, and at or
   * under the first state's voltage, so it never gives more than it does in the load margin.
   *
   * @param loadFactor on the consumption that the study's margin grows, that of plugins included
   * @param generationFactor on the generators' power set-points, and on what plugins produce
   */
  default Model stressed(double loadFactor, double generationFactor) {
    throw new UnsupportedOperationException("this model has no stressed state");
  }
}

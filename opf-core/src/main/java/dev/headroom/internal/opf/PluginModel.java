package dev.headroom.internal.opf;

import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Term;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What a plugin sees: the problem, with the variables of one state of the network. */
record PluginModel(Formulation of, ModelBuilder model, Equations state) implements Model {
  @Override
  public Feeder feeder() {
    return model.feeder();
  }

  @Override
  public int objective() {
    return model.objective();
  }

  @Override
  public int p(int j) {
    return state.p(j);
  }

  @Override
  public int q(int j) {
    return state.q(j);
  }

  @Override
  public int l(int j) {
    return state.l(j);
  }

  @Override
  public int v(int j) {
    return state.v(j);
  }

  @Override
  public double start(int variable) {
    return model.start(variable);
  }

  @Override
  public double size(int variable) {
    return model.size(variable);
  }

  @Override
  public int addVariable(int node, double start, double size, double lower, double upper) {
    return model.addVariable(node, start, size, lower, upper);
  }

  @Override
  public int addDefinition(int variable) {
    return model.addDefinition(variable);
  }

  @Override
  public int addLimit(int node, double size, double lower, double upper, Label label) {
    return model.addLimit(node, size, lower, upper, label);
  }

  @Override
  public void addLinear(int row, int variable, double coefficient) {
    model.addLinear(row, variable, coefficient);
  }

  @Override
  public void addDemand(int node, int variable, double pMw, double qMvar) {
    if (node < 0 || node >= feeder().size()) {
      throw new IllegalArgumentException("there is no node " + node);
    }
    of.extensions.addDemand(
        feeder().joins(node) < 0 ? node : feeder().joins(node), variable, pMw, qMvar);
  }

  @Override
  public void addDemand(String bus, int variable, double pMw, double qMvar) {
    Network network = feeder().network();
    Ports.Span between = feeder().ports().spares().get(network.busIndex(bus));
    List<Integer> ports =
        between == null
            ? nodes(bus)
            : IntStream.range(between.first(), between.first() + between.count()).boxed().toList();
    if (ports.isEmpty()) {
      throw new InputException(
          network.name() + ": a plugin draws power at bus " + bus + ", which is not supplied");
    }
    ports.forEach(
        port -> of.extensions.addDemand(port, variable, pMw / ports.size(), qMvar / ports.size()));
  }

  @Override
  public int addConstraint(int node, double size, double lower, double upper) {
    return model.addRow(node, size, lower, upper);
  }

  @Override
  public int generatorMw(int generator) {
    return of.generators.p(generator);
  }

  @Override
  public void addLoad(int row, int load, double perMw, double perMvar) {
    of.loads.addPower(
        of.equations,
        row,
        Objects.checkIndex(load, feeder().network().loads().size()),
        perMw,
        perMvar);
  }

  @Override
  public void addLosses(int row, double factor) {
    of.equations.addLosses(row, factor);
  }

  @Override
  public void addLoadScale(int row, double factor) {
    of.loads.addScale(row, factor);
  }

  @Override
  public void add(Term term) {
    model.add(term);
  }

  @Override
  public void report(String name, ToDoubleFunction<double[]> value) {
    of.extensions.report(name, value);
  }

  @Override
  public Model stressed(double loadFactor, double generationFactor) {
    return new PluginModel(of, model, of.extensions.addStressed(loadFactor, generationFactor));
  }
}

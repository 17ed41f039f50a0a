package dev.headroom.internal.opf;

import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.plugin.Model;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What a plugin sees: the problem, with the variables of one state of the network. */
final class PluginModel extends ModelBuilder implements Model {
  private final Formulation of;
  private final Equations state;

  PluginModel(Formulation of, Equations state) {
    super(of.model);
    this.of = of;
    this.state = state;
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
  public int generatorMw(int generator) {
    return of.generators.p(generator);
  }

  @Override
  public void addLoad(int row, int load, double perMw, double perMvar) {
    Objects.checkIndex(load, feeder().network().loads().size());
    of.loads.addPower(of.equations, row, load, perMw, perMvar);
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
  public void report(String name, ToDoubleFunction<double[]> value) {
    of.extensions.reports.put(name, value);
  }

  @Override
  public Model stressed(double loadFactor, double generationFactor) {
    return new PluginModel(of, of.extensions.addStressed(loadFactor, generationFactor));
  }
}

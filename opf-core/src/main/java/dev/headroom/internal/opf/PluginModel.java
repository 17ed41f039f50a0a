package dev.headroom.internal.opf;

import dev.headroom.internal.opf.model.Equations;
import dev.headroom.internal.opf.model.ModelBuilder;
import dev.headroom.network.Feeder;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Term;
import java.util.function.ToDoubleFunction;

/** What a plugin sees: the problem, with the variables of one state of the network. */
record PluginModel(ModelBuilder model, Equations state, Extensions extensions) implements Model {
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
    extensions.addDemand(node, variable, pMw, qMvar);
  }

  @Override
  public void add(Term term) {
    model.add(term);
  }

  @Override
  public void report(String name, ToDoubleFunction<double[]> value) {
    extensions.report(name, value);
  }

  @Override
  public Model stressed(double loadFactor, double generationFactor) {
    return new PluginModel(model, extensions.addStressed(loadFactor, generationFactor), extensions);
  }
}

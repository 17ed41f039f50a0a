package dev.headroom.internal.flow;

import dev.headroom.internal.grid.Ports;
import dev.headroom.network.Feeder;
import java.util.Arrays;

/** The nominal power drawn at each of the {@link Ports}, in MW and Mvar. */
public final class Demand {
  public final double[] p;
  public final double[] q;

  public Demand(int size) {
    this(new double[size], new double[size]);
  }

  private Demand(double[] p, double[] q) {
    this.p = p;
    this.q = q;
  }

  /** No power, at every port of a feeder. */
  public Demand(Feeder feeder) {
    this(feeder.ports().count());
  }

  /** This demand with each port's power at its node. It is this very one if they are the same. */
  public Demand atNodes(Feeder feeder) {
    if (p.length == feeder.size()) {
      return this;
    }
    Ports ports = feeder.ports();
    Demand folded = new Demand(feeder.size());
    for (int port = 0; port < p.length; port++) {
      folded.add(ports.node(port), p[port], q[port]);
    }
    return folded;
  }

  public Demand copy() {
    return new Demand(p.clone(), q.clone());
  }

  /** Whether any port from this one on draws or gives power. */
  public boolean flows(int firstPort) {
    for (int j = firstPort; j < p.length; j++) {
      if (p[j] != 0 || q[j] != 0) {
        return true;
      }
    }
    return false;
  }

  /** Whether any port gives active or reactive power. */
  public boolean gives() {
    return Arrays.stream(p).anyMatch(mw -> mw < 0) || Arrays.stream(q).anyMatch(mvar -> mvar < 0);
  }

  public double totalMw() {
    double sum = 0;
    for (double mw : p) {
      sum += mw;
    }
    return sum;
  }

  public void add(int j, double pMw, double qMvar) {
    p[j] += pMw;
    q[j] += qMvar;
  }

  /** Adds an element's power, shared among its ports. */
  public void add(Ports.Span span, double pMw, double qMvar) {
    for (int port = span.first(); port < span.first() + span.count(); port++) {
      add(port, span.share() * pMw, span.share() * qMvar);
    }
  }

  /** This demand + factor · other. */
  public Demand plus(double factor, Demand other) {
    Demand sum = new Demand(p.length);
    for (int j = 0; j < p.length; j++) {
      sum.p[j] = p[j] + factor * other.p[j];
      sum.q[j] = q[j] + factor * other.q[j];
    }
    return sum;
  }
}

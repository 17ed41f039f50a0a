package dev.headroom.internal.flow;

/** The demand base + t · direction. */
record Drawn(Demand base, double t, Demand direction) {
  static Drawn of(Demand demand) {
    return new Drawn(demand, 0, demand);
  }

  double p(int port) {
    return base.p[port] + t * direction.p[port];
  }

  double q(int port) {
    return base.q[port] + t * direction.q[port];
  }

  Drawn at(double other) {
    return new Drawn(base, other, direction);
  }
}

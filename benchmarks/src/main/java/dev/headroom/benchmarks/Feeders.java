package dev.headroom.benchmarks;

import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * Seeded feeders of any size. Loads and spans vary tenfold, and a line that carries more has a
 * heavier conductor with a higher x/r. Impedances are then scaled to a fixed worst voltage drop, so
 * that feeders of all sizes are equally stressed.
 */
final class Feeders {
  private static final double KV = 20;
  private static final double SOURCE_PU = 1.02;

  /** The worst drop by the lossless estimate, in p.u. */
  private static final double DROP = 0.08;

  private static final int BUSES_PER_GENERATOR = 20;
  private static final int LINES_PER_TIE = 100;
  private static final int SPANS_OF_A_LOOP = 12;

  private Feeders() {}

  enum Shape {
    /** A trunk with short laterals: the depth grows in proportion to the size. */
    DEEP,
    /** Laterals of a few spans that leave anywhere: the depth grows with the logarithm. */
    BUSHY,
    /** One line to a bus that feeds all the others. */
    STAR;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }

    private int parent(int bus, Random random) {
      return switch (this) {
        case DEEP -> bus - 1 - (random.nextInt(5) > 0 ? 0 : random.nextInt(Math.min(bus - 1, 8)));
        case BUSHY -> random.nextInt(4) > 0 ? bus - 1 : 1 + random.nextInt(bus - 1);
        case STAR -> 1;
      };
    }
  }

  /** A feeder with loads only, and voltage limits of 0.9 and 1.1 p.u. */
  static Network passive(Shape shape, int buses) {
    return build(shape, buses, false, false);
  }

  /**
   * The same feeder with priced generators, which together can serve 60% of the load. Its limits of
   * 0.95 and 1.05 p.u. cannot be met without them.
   */
  static Network active(Shape shape, int buses) {
    return build(shape, buses, true, false);
  }

  /** Either feeder. With ties, one line in a hundred closes a short loop. */
  static Network build(Shape shape, int buses, boolean active, boolean ties) {
    Random random = new Random(buses);
    Network.Builder network = Network.builder(shape.label());
    String[] id = new String[buses];
    int[] parent = new int[buses];
    double[] p = new double[buses];
    double[] q = new double[buses];
    for (int j = 0; j < buses; j++) {
      id[j] = Integer.toString(j + 1);
      network.add(active ? Bus.of(id[j], KV).withLimits(0.95, 1.05) : Bus.of(id[j], KV));
      parent[j] = j < 2 ? 0 : shape.parent(j, random);
      if (j > 0 && random.nextInt(5) > 0) {
        p[j] = 0.005 * Math.pow(10, random.nextDouble());
        q[j] = p[j] * (0.2 + 0.35 * random.nextDouble());
        network.add(Load.of(id[j], id[j], p[j], q[j]));
      }
    }
    for (int j = buses - 1; j > 0; j--) {
      p[parent[j]] += p[j];
      q[parent[j]] += q[j];
    }
    Line[] lines = lines(id, parent, p, q, random);
    Arrays.stream(lines, 1, buses).forEach(network::add);
    if (ties) {
      addTies(network, lines, parent);
    }
    Generator source = Generator.source("source", id[0], SOURCE_PU);
    network.add(active ? source.withCost(Cost.polynomial(0, 50), Cost.NONE) : source);
    if (active) {
      addGenerators(network, id, p[0], random);
    }
    return network.build();
  }

  /** Sizes each line for the power p + jq that it carries. Line j feeds bus j. */
  private static Line[] lines(String[] id, int[] parent, double[] p, double[] q, Random random) {
    double[] r = new double[id.length];
    double[] x = new double[id.length];
    double[] drop = new double[id.length];
    double worst = 0;
    for (int j = 1; j < id.length; j++) {
      // The first line stands for the substation's transformer.
      double span = j == 1 ? 20 : Math.pow(10, random.nextDouble());
      r[j] = span / Math.pow(Math.max(p[j], 0.05), 0.75);
      x[j] = r[j] * (0.4 + 1.2 * Math.sqrt(p[j] / p[0]));
      drop[j] = drop[parent[j]] + (r[j] * p[j] + x[j] * q[j]) / (KV * KV);
      worst = Math.max(worst, drop[j]);
    }
    Line[] lines = new Line[id.length];
    for (int j = 1; j < id.length; j++) {
      lines[j] = Line.of(id[j], id[parent[j]], id[j], r[j] * DROP / worst, x[j] * DROP / worst);
    }
    return lines;
  }

  /** Each tie joins a bus to one a few spans up, with twice the impedance of that path. */
  private static void addTies(Network.Builder network, Line[] lines, int[] parent) {
    for (int j = LINES_PER_TIE / 2; j < lines.length; j += LINES_PER_TIE) {
      double r = 0;
      double x = 0;
      int far = j;
      for (int span = 0; span < SPANS_OF_A_LOOP && far > 0; span++) {
        r += 2 * lines[far].rOhm();
        x += 2 * lines[far].xOhm();
        far = parent[far];
      }
      network.add(Line.of("tie " + j, lines[j].to(), Integer.toString(far + 1), r, x));
    }
  }

  private static void addGenerators(
      Network.Builder network, String[] id, double loadMw, Random random) {
    int count = id.length / BUSES_PER_GENERATOR;
    for (int k = 1; k <= count; k++) {
      String bus = id[k * BUSES_PER_GENERATOR - 1];
      double most = 0.6 * loadMw / count * (0.5 + random.nextDouble());
      Cost cost = Cost.polynomial(0, 40 + 40 * random.nextDouble(), 10 / most);
      network.add(
          Generator.of(bus, bus, 0, 0)
              .withBounds(0, most, -0.3 * most, 0.3 * most)
              .withCost(cost, Cost.NONE));
    }
  }
}

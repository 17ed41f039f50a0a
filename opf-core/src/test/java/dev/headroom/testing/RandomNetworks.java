package dev.headroom.testing;

import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Shunt;
import java.util.SplittableRandom;

/**
 * Seeded networks on chains, stars and bushy trees, with r/x from 0.1 to 10. The campaigns of the
 * manual name them by their seeds, so a new feature goes into a new kind.
 */
public final class RandomNetworks {
  static final double KV = 10;

  /** How each bus chooses its parent. */
  public enum Shape {
    CHAIN,
    STAR,
    BUSHY,
    LATERALS
  }

  private RandomNetworks() {}

  /** Two to {@code mostBuses} buses with one source and lagging loads only. */
  public static Network loadsOnly(long seed, int mostBuses) {
    SplittableRandom random = new SplittableRandom(seed);
    return build(seed, shape(random), 2 + random.nextInt(mostBuses - 1), random, false);
  }

  /** A network of loads only, with exactly this shape and size. */
  public static Network loadsOnly(long seed, Shape shape, int buses) {
    return build(seed, shape, buses, new SplittableRandom(seed), false);
  }

  /**
   * A network with priced generators, large reactive sources, fixed infeed that reverses flows,
   * capacitors, line charging, taps, ratings and assorted voltage limits. Not all are feasible.
   */
  public static Network mixed(long seed, int mostBuses) {
    SplittableRandom random = new SplittableRandom(seed);
    return build(seed, shape(random), 2 + random.nextInt(mostBuses - 1), random, true);
  }

  /**
   * A {@link #mixed} network that may also have voltage-controlled generators with tight reactive
   * bounds, dispatchable loads and voltage-dependent loads. One in three has infinite or very wide
   * generator bounds, an impedance near 2e-9 p.u., or negative loads.
   */
  public static Network controlled(long seed, int mostBuses) {
    return extras(seed, mostBuses).controls().harshData().build();
  }

  /**
   * A {@link #controlled} network with ties, unequal parallel lines, further sources or branches
   * from a bus to itself. Ratios and shifts need not cancel round a loop.
   */
  public static Network looped(long seed, int mostBuses) {
    return extras(seed, mostBuses).controls().loops().harshData().build();
  }

  /** A {@link #loadsOnly} network with such loops. */
  public static Network loopedLoadsOnly(long seed, int mostBuses) {
    return new RandomExtras(loadsOnly(seed, mostBuses), new SplittableRandom(~seed))
        .loops()
        .build();
  }

  private static RandomExtras extras(long seed, int mostBuses) {
    return new RandomExtras(mixed(seed, mostBuses), new SplittableRandom(~seed));
  }

  private static Shape shape(SplittableRandom random) {
    return Shape.values()[random.nextInt(Shape.values().length)];
  }

  private static Network build(
      long seed, Shape shape, int buses, SplittableRandom random, boolean mixed) {
    int[] parent = new int[buses];
    double[] p = new double[buses];
    double[] q = new double[buses];
    double[] r = new double[buses];
    double[] x = new double[buses];
    double unitMw = logUniform(random, 0.01, 30) / buses;
    double typicalRatio = logUniform(random, 0.2, 5);
    for (int j = 1; j < buses; j++) {
      parent[j] =
          switch (shape) {
            case CHAIN -> j - 1;
            case STAR -> j == 1 || seed % 2 == 0 ? 0 : 1;
            case BUSHY -> random.nextInt(j);
            case LATERALS -> random.nextInt(5) == 0 ? random.nextInt(j) : j - 1;
          };
      if (j == buses - 1 || random.nextInt(6) > 0) {
        p[j] = unitMw * logUniform(random, 0.1, 3);
        q[j] = p[j] * random.nextDouble(0, 0.9);
      }
      x[j] = logUniform(random, 0.05, 2);
      r[j] = x[j] * typicalRatio * logUniform(random, 0.5, 2);
    }

    // Impedances are scaled so that the lossless estimate of the largest drop is 2% to 12%.
    double[] below = new double[buses];
    double[] drop = new double[buses];
    for (int j = buses - 1; j > 0; j--) {
      below[j] += Math.hypot(p[j], q[j]);
      below[parent[j]] += below[j];
    }
    double largest = 0;
    for (int j = 1; j < buses; j++) {
      drop[j] = drop[parent[j]] + Math.hypot(r[j], x[j]) * below[j];
      largest = Math.max(largest, drop[j]);
    }
    double ohms = random.nextDouble(0.02, 0.12) / largest * KV * KV;

    Network.Builder network = Network.builder("random-" + seed);
    double minVm = mixed ? new double[] {0.5, 0.8, 0.9, 0.9, 0.94}[random.nextInt(5)] : 0.9;
    double maxVm = mixed && random.nextBoolean() ? 1.05 : 1.1;
    boolean rated = mixed && random.nextInt(3) == 0;
    for (int j = 0; j < buses; j++) {
      network.add(Bus.of("b" + j, KV).withLimits(minVm, maxVm));
      if (p[j] != 0) {
        network.add(Load.of("d" + j, "b" + j, p[j], q[j]));
      }
      if (j == 0) {
        continue;
      }
      Line line = Line.of("l" + j, "b" + parent[j], "b" + j, r[j] * ohms, x[j] * ohms);
      if (mixed && random.nextInt(4) == 0) {
        line = line.withCharging(random.nextDouble(0.1) * unitMw / (KV * KV));
      }
      if (mixed && random.nextInt(25) == 0) {
        line = line.withTap(random.nextDouble(0.98, 1.02), random.nextDouble(-30, 30));
      }
      if (rated && random.nextInt(3) == 0) {
        double mva = (below[j] + unitMw) * logUniform(random, 1.1, 8);
        line = line.withLimits(Line.Limits.rating(mva, random.nextBoolean()));
      }
      network.add(line);
    }
    Generator source = Generator.source("s", "b0", mixed ? random.nextDouble(1, 1.03) : 1);
    network.add(source.withCost(Cost.polynomial(0, 40), Cost.NONE));
    if (mixed) {
      addDevices(network, buses, below[0], random);
    }
    return network.build();
  }

  private static void addDevices(
      Network.Builder network, int buses, double totalMva, SplittableRandom random) {
    int count = 1 + random.nextInt(1 + buses / 3);
    for (int k = 0; k < count; k++) {
      String id = "g" + k;
      String bus = "b" + (1 + random.nextInt(buses - 1));
      double mva = totalMva / count * logUniform(random, 0.2, 3);
      Generator idle = Generator.of(id, bus, 0, 0);
      switch (random.nextInt(5)) {
        case 0 -> network.add(Shunt.of(id, bus, 0, -mva / 2));
        case 1 -> network.add(Generator.of(id, bus, mva / 2, 0));
        case 2 -> network.add(idle.withBounds(0, 0, -10 * mva, 10 * mva));
        case 3 -> network.add(idle.withBounds(0, 2 * mva, -mva / 3, mva / 3));
        default -> {
          Cost cost = Cost.polynomial(0, random.nextDouble(25, 60), random.nextDouble(15) / mva);
          network.add(idle.withBounds(0, mva, -mva / 2, mva / 2).withCost(cost, Cost.NONE));
        }
      }
    }
  }

  static double logUniform(SplittableRandom random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }
}

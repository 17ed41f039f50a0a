package dev.headroom.stability;

import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.Capacitor;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import dev.headroom.unbalanced.Transformer;
import dev.headroom.unbalanced.Winding;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/** Seeded three-phase feeders. */
final class PhaseFeeders {
  private static final double KV = 12.47;

  /** A balanced network by phase, and its twin of one phase. */
  record Twins(Network byPhase, Network balanced) {}

  /** A bus, with the phases that it has before they are relabelled. */
  private record Site(String bus, List<Integer> phases, double kv, boolean grounded) {}

  private final Random random;
  private final int turn;
  private final ThreePhaseNetwork.Builder builder = ThreePhaseNetwork.builder("random");
  private final List<Site> sites = new ArrayList<>();

  private PhaseFeeders(long seed, int turn) {
    random = new Random(new SplittableRandom(seed).nextLong());
    this.turn = turn;
  }

  /**
   * Coupled lines, laterals, transformers in every connection, loops, banks and inverters, with
   * loads of constant power.
   *
   * @param turn by how many places the labels of the phases are turned
   */
  static Network unbalanced(long seed, int mostBuses, int turn) {
    return new PhaseFeeders(seed, turn).unbalanced(mostBuses);
  }

  /** With lines whose zero-sequence impedance is that multiple of the positive one. */
  static Twins twins(long seed, int mostBuses, double zero) {
    return new PhaseFeeders(seed, 0).twins(mostBuses, zero);
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  private Terminal terminal(String bus, List<Integer> phases) {
    return new Terminal(
        bus, phases.stream().map(phase -> (phase - 1 + turn) % 3 + 1).toList(), Set.of());
  }

  private Network unbalanced(int mostBuses) {
    Site head = new Site("0", List.of(1, 2, 3), KV, true);
    sites.add(head);
    builder.add(
        new Source(
            "grid",
            terminal("0", head.phases()),
            KV,
            between(1, 1.05),
            0,
            PhaseMatrix.sequence(3, 0.1, 0.3),
            PhaseMatrix.sequence(3, 0.6, 1.1)));
    for (int k = 1, count = 2 + random.nextInt(mostBuses - 1); k < count; k++) {
      Site parent = sites.get(Math.max(0, k - 1 - random.nextInt(3)));
      boolean steps = parent.phases().size() == 3 && parent.kv() == KV && random.nextInt(4) == 0;
      Site site = steps ? transformer(parent, "" + k) : lateral(parent, "" + k);
      sites.add(site);
      equip(site);
    }
    return builder.build().toNetwork();
  }

  private Site lateral(Site parent, String bus) {
    List<Integer> phases = new ArrayList<>(parent.phases());
    while (phases.size() > (parent.grounded() ? 1 : 2) && random.nextInt(4) == 0) {
      phases.remove(random.nextInt(phases.size()));
    }
    Site site = new Site(bus, phases, parent.kv(), parent.grounded());
    line("line" + bus, parent, site);
    Site other = sites.get(random.nextInt(sites.size()));
    if (site.kv() == KV
        && other.kv() == KV
        && other.phases().containsAll(phases)
        && random.nextInt(6) == 0) {
      line("tie" + bus, other, site);
    }
    return site;
  }

  private void line(String id, Site from, Site to) {
    int n = to.phases().size();
    double length = between(0.3, 4) * to.kv() * to.kv() / (KV * KV);
    builder.add(
        PhaseLine.of(
                id,
                terminal(from.bus(), to.phases()),
                terminal(to.bus(), to.phases()),
                coupled(n, between(0.2, 0.9), 0.1).times(length),
                coupled(n, between(0.6, 0.9), 0.3).times(length))
            .withCharging(PhaseMatrix.sequence(n, 2e-5, 1e-5)));
  }

  private PhaseMatrix coupled(int order, double own, double mutual) {
    double[][] rows = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        rows[i][j] = (i == j ? own : mutual) * between(0.85, 1.15);
      }
    }
    return PhaseMatrix.of(rows);
  }

  private Site transformer(Site parent, String bus) {
    Connection high = random.nextBoolean() ? Connection.WYE : Connection.DELTA;
    Connection low = random.nextInt(3) > 0 ? Connection.WYE : Connection.DELTA;
    Winding secondary = Winding.of(terminal(bus, parent.phases()), low, 4.16, 0.5);
    builder.add(
        Transformer.of(
            "transformer" + bus,
            3,
            Winding.of(terminal(parent.bus(), parent.phases()), high, KV, 0.5),
            secondary.withTap(Winding.Tap.NEUTRAL.at(between(0.97, 1.05))),
            between(1500, 5000),
            between(3, 7)));
    return new Site(bus, parent.phases(), 4.16, low == Connection.WYE);
  }

  private void equip(Site site) {
    List<Integer> phases = site.phases();
    for (int k = 0; k < phases.size(); k++) {
      boolean delta = phases.size() > 1 && (!site.grounded() || random.nextInt(3) == 0);
      Terminal at =
          terminal(
              site.bus(),
              delta
                  ? List.of(phases.get(k), phases.get((k + 1) % phases.size()))
                  : List.of(phases.get(k)));
      double kv = delta ? site.kv() : site.kv() / Math.sqrt(3);
      double kw = between(10, 160);
      String id = site.bus() + "." + k;
      builder.add(PhaseLoad.of("load" + id, at, 1, Connection.WYE, kv, kw, kw * between(0, 0.6)));
      int extra = random.nextInt(8);
      if (extra == 0) {
        builder.add(Capacitor.of("bank" + id, at, 1, Connection.WYE, kv, between(20, 100)));
      } else if (extra == 1) {
        builder.add(
            PhaseGenerator.of("solar" + id, at, 1, Connection.WYE, kv, between(0, 100), 0)
                .withInverter(120));
      }
    }
  }

  private Twins twins(int mostBuses, double zero) {
    double vmPu = between(1, 1.05);
    builder.add(Source.of("grid", "0", KV, vmPu, 0, 0.6));
    Network.Builder twin = Network.builder("twin").add(Bus.of("emf", KV)).add(Bus.of("0", KV));
    twin.add(Generator.source("grid", "emf", vmPu)).add(Line.of("inner", "emf", "0", 0, 0.6));
    for (int k = 1, count = 2 + random.nextInt(mostBuses - 1); k < count; k++) {
      String from = "" + Math.max(0, k - 1 - random.nextInt(3));
      String bus = "" + k;
      double r = between(0.1, 1.5);
      double x = between(0.2, 2);
      twin.add(Bus.of(bus, KV));
      if (random.nextInt(5) == 0) {
        // On 1000 kV² kVA, a percent is a hundredth of an ohm.
        List<Winding> windings =
            List.of(
                Winding.of(Terminal.of(from), Connection.DELTA, KV, 50 * r),
                Winding.of(Terminal.of(bus), Connection.WYE, KV, 50 * r));
        builder.add(
            new Transformer(
                "line" + k,
                3,
                windings,
                1000 * KV * KV,
                List.of(100 * x),
                new Transformer.Core(0, 0, 0),
                false,
                Double.POSITIVE_INFINITY));
        twin.add(Line.of("line" + k, from, bus, r, x));
      } else {
        builder.add(
            PhaseLine.of(
                    "line" + k,
                    Terminal.of(from),
                    Terminal.of(bus),
                    PhaseMatrix.sequence(3, r, zero * r),
                    PhaseMatrix.sequence(3, x, zero * x))
                .withCharging(PhaseMatrix.sequence(3, 2e-5, 1e-5)));
        twin.add(Line.of("line" + k, from, bus, r, x).withCharging(2e-5));
      }
      Connection connection = random.nextBoolean() ? Connection.WYE : Connection.DELTA;
      double mw = between(0.05, 0.5);
      double mvar = mw * between(0, 0.6);
      builder.add(
          PhaseLoad.of("load" + k, Terminal.of(bus), 3, connection, KV, 1000 * mw, 1000 * mvar));
      twin.add(Load.of("load" + k, bus, mw, mvar));
      if (random.nextInt(3) == 0) {
        builder.add(
            PhaseGenerator.of("solar" + k, Terminal.of(bus), 3, connection, KV, 300, 0)
                .withInverter(500));
        twin.add(Generator.of("solar" + k, bus, 0.3, 0).withBounds(0.3, 0.3, -0.4, 0.4));
      }
    }
    return new Twins(builder.build().toNetwork(), twin.build());
  }
}

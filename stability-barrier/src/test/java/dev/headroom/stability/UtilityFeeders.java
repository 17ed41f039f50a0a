package dev.headroom.stability;

import dev.headroom.network.Network;
import dev.headroom.unbalanced.Capacitor;
import dev.headroom.unbalanced.CapacitorControl;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.Regulator;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import dev.headroom.unbalanced.Transformer;
import dev.headroom.unbalanced.VoltageResponse;
import dev.headroom.unbalanced.Winding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Seeded three-phase feeders as utilities model them: every connection, banks of single-phase
 * transformers, split-phase services, regulators, switched capacitors, ratings, and loads and
 * inverters that leave their voltage bands.
 */
final class UtilityFeeders {
  private static final double KV = 12.47;
  private static final double ROOT_3 = Math.sqrt(3);

  /** A bus with its phases, its kV between them, and the most kW that one load there takes. */
  private record Site(String bus, List<Integer> phases, double kv, boolean grounded, double kw) {}

  private final Random random;
  private final ThreePhaseNetwork.Builder builder = ThreePhaseNetwork.builder("random");
  private final List<Site> sites = new ArrayList<>();
  private final List<Device> devices = new ArrayList<>();

  /** Whether some loads have a law that jumps at the edges of its band. */
  private final boolean jumps;

  private UtilityFeeders(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    jumps = random.nextInt(5) == 0;
  }

  static Network of(long seed, int mostBuses) {
    return new UtilityFeeders(seed).grow(mostBuses, false);
  }

  /** The same network, with its devices added last to first, which numbers its nodes otherwise. */
  static Network reordered(long seed, int mostBuses) {
    return new UtilityFeeders(seed).grow(mostBuses, true);
  }

  private double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  private static Terminal at(String bus, List<Integer> phases) {
    return new Terminal(bus, phases, Set.of());
  }

  private Network grow(int mostBuses, boolean reversed) {
    sites.add(new Site("0", List.of(1, 2, 3), KV, true, between(60, 400)));
    devices.add(
        new Source(
            "grid",
            Terminal.of("0"),
            KV,
            between(0.99, 1.06),
            0,
            PhaseMatrix.sequence(3, 0.1, 0.3),
            PhaseMatrix.sequence(3, 0.6, 1.1)));
    for (int k = 1, count = 2 + random.nextInt(mostBuses - 1); k < count; k++) {
      Site parent = sites.get(Math.max(0, k - 1 - random.nextInt(3)));
      int kind = parent.kv() == KV ? random.nextInt(10) : 9;
      boolean three = parent.phases().size() == 3;
      String bus = "" + k;
      Site site =
          kind == 0 && three
              ? transformer(parent, bus)
              : kind == 1 && three
                  ? bank(parent, bus)
                  : kind == 2 ? regulators(parent, bus) : lateral(parent, bus);
      sites.add(site);
      equip(site);
      if (kind == 3) {
        service(site);
      }
    }
    if (reversed) {
      Collections.reverse(devices);
    }
    devices.forEach(builder::add);
    Network network = builder.build().toNetwork();
    return random.nextBoolean()
        ? network
        : network.withVoltageLimits(between(0.8, 0.95), between(1.05, 1.12));
  }

  private Site lateral(Site parent, String bus) {
    List<Integer> phases = new ArrayList<>(parent.phases());
    while (phases.size() > (parent.grounded() ? 1 : 2) && random.nextInt(4) == 0) {
      phases.remove(random.nextInt(phases.size()));
    }
    Site site = new Site(bus, phases, parent.kv(), parent.grounded(), parent.kw());
    line("line" + bus, parent, site);
    Site other = sites.get(random.nextInt(sites.size()));
    if (site.kv() == KV
        && other.kv() == KV
        && other.phases().containsAll(phases)
        && random.nextInt(8) == 0) {
      line("tie" + bus, other, site);
    }
    return site;
  }

  private void line(String id, Site from, Site to) {
    int n = to.phases().size();
    double length = between(0.3, 4) * (to.kv() == KV ? 1 : 0.1);
    double r = between(0.2, 0.8);
    double x = between(0.3, 0.6);
    PhaseLine line =
        PhaseLine.of(
                id,
                at(from.bus(), to.phases()),
                at(to.bus(), to.phases()),
                PhaseMatrix.sequence(n, r, between(1, 2) * r).times(length),
                PhaseMatrix.sequence(n, x, between(1, 3.5) * x).times(length))
            .withCharging(PhaseMatrix.sequence(n, 2e-5, 1e-5));
    devices.add(random.nextBoolean() ? line : line.withRating(between(80, 500)));
  }

  private Connection connection() {
    return random.nextBoolean() ? Connection.WYE : Connection.DELTA;
  }

  private Site transformer(Site parent, String bus) {
    Connection low = connection();
    devices.add(
        Transformer.of(
            "transformer" + bus,
            3,
            Winding.of(Terminal.of(parent.bus()), connection(), KV, 0.5),
            Winding.of(Terminal.of(bus), low, 4.16, 0.5)
                .withTap(Winding.Tap.NEUTRAL.at(between(0.97, 1.05))),
            between(1500, 5000),
            between(3, 7)));
    return new Site(bus, parent.phases(), 4.16, low == Connection.WYE, parent.kw());
  }

  /** Single-phase units of unequal sizes, in wye or delta on each side; a delta may be open. */
  private Site bank(Site parent, String bus) {
    boolean highDelta = random.nextBoolean();
    boolean lowDelta = random.nextBoolean();
    for (int phase = 1, units = lowDelta && random.nextBoolean() ? 2 : 3; phase <= units; phase++) {
      int next = phase % 3 + 1;
      devices.add(
          Transformer.of(
              "unit" + bus + "." + phase,
              1,
              Winding.of(
                  Terminal.of(parent.bus(), phase, highDelta ? next : 0),
                  Connection.WYE,
                  highDelta ? KV : KV / ROOT_3,
                  0.6),
              Winding.of(
                  Terminal.of(bus, phase, lowDelta ? next : 0),
                  Connection.WYE,
                  lowDelta ? 4.16 : 4.16 / ROOT_3,
                  0.6),
              parent.kw() * between(0.5, 4),
              between(2, 8)));
    }
    return new Site(bus, parent.phases(), 4.16, !lowDelta, parent.kw());
  }

  private Site regulators(Site parent, String bus) {
    for (int phase : parent.phases()) {
      String id = "regulator" + bus + "." + phase;
      devices.add(
          Transformer.of(
              id,
              1,
              Winding.of(Terminal.of(parent.bus(), phase), Connection.WYE, 7.2, 0.01),
              Winding.of(Terminal.of(bus, phase), Connection.WYE, 7.2, 0.01),
              3000,
              between(0.01, 0.5)));
      Regulator plain = Regulator.of(id, 2, 60, 120, 2);
      builder.add(
          new Regulator(
              id,
              2,
              2,
              new Regulator.Setting(between(119, 125), 2, between(0, 4), between(0, 6), 0),
              plain.sensor(),
              plain.timing(),
              null));
    }
    return new Site(bus, parent.phases(), KV, true, parent.kw());
  }

  /** A centre-tapped transformer with a load on one leg, and one across both. */
  private void service(Site site) {
    String bus = "house" + site.bus();
    double kva = between(25, 75);
    List<Winding> windings =
        List.of(
            Winding.of(Terminal.of(site.bus(), site.phases().get(0), 0), Connection.WYE, 7.2, 0.6),
            Winding.of(Terminal.of(bus, 1, 0), Connection.WYE, 0.12, 1.2),
            Winding.of(Terminal.of(bus, 0, 2), Connection.WYE, 0.12, 1.2));
    devices.add(
        new Transformer(
            "service" + site.bus(),
            1,
            windings,
            kva,
            List.of(2.0, 2.0, 1.4),
            new Transformer.Core(0.2, 0.5, 1),
            false,
            1.1 * kva));
    devices.add(
        load(
            "leg" + site.bus(),
            Terminal.of(bus, 1),
            1,
            Connection.WYE,
            0.12,
            kva * between(0.1, 0.4)));
    devices.add(
        load(
            "range" + site.bus(),
            Terminal.of(bus, 1, 2),
            1,
            Connection.WYE,
            0.24,
            kva * between(0.1, 0.5)));
  }

  private void equip(Site site) {
    List<Integer> phases = site.phases();
    if (phases.size() == 3 && random.nextInt(4) == 0) {
      devices.add(
          load(
              "load" + site.bus(),
              Terminal.of(site.bus()),
              3,
              site.grounded() ? connection() : Connection.DELTA,
              site.kv(),
              3 * site.kw() * between(0.1, 1)));
      return;
    }
    for (int k = 0; k < phases.size(); k++) {
      boolean delta = phases.size() > 1 && (!site.grounded() || random.nextInt(3) == 0);
      Terminal ends =
          at(
              site.bus(),
              delta
                  ? List.of(phases.get(k), phases.get((k + 1) % phases.size()))
                  : List.of(phases.get(k)));
      double kv = delta ? site.kv() : site.kv() / ROOT_3;
      String id = site.bus() + "." + k;
      devices.add(load("load" + id, ends, 1, Connection.WYE, kv, site.kw() * between(0.1, 1)));
      int extra = random.nextInt(8);
      if (extra == 0) {
        devices.add(
            Capacitor.of("capacitor" + id, ends, 1, Connection.WYE, kv, between(20, 150))
                .withClosedSteps(delta ? 1 : 0));
        if (!delta) {
          builder.add(
              CapacitorControl.of(
                  "capacitor" + id,
                  "load" + id,
                  CapacitorControl.Quantity.VOLTAGE,
                  990 * kv,
                  1060 * kv));
        }
      } else if (extra <= 2) {
        double kw = site.kw() * between(0, 2);
        VoltageResponse.Kind kind =
            random.nextInt(4) == 0
                ? VoltageResponse.Kind.CURRENT_LIMITED
                : VoltageResponse.Kind.GENERATION;
        devices.add(
            new PhaseGenerator(
                    "solar" + id,
                    ends,
                    1,
                    Connection.WYE,
                    kv,
                    kw,
                    0,
                    new VoltageResponse(
                        kind, List.of(), between(0.85, 0.98), between(1.02, 1.1), 0),
                    null)
                .withInverter(kw * between(1.02, 1.4) + 1));
      }
    }
  }

  /** Its nameplate may differ from the voltage of its bus, as 230 V does from 240 V. */
  private PhaseLoad load(
      String id, Terminal ends, int phases, Connection connection, double kv, double kw) {
    List<VoltageResponse.Kind> kinds =
        new ArrayList<>(
            List.of(
                VoltageResponse.Kind.POWER,
                VoltageResponse.Kind.POWER,
                VoltageResponse.Kind.IMPEDANCE,
                VoltageResponse.Kind.CURRENT,
                VoltageResponse.Kind.ZIP));
    if (jumps) {
      kinds.addAll(
          List.of(
              VoltageResponse.Kind.EXPONENTIAL,
              VoltageResponse.Kind.MOTOR,
              VoltageResponse.Kind.FIXED_REACTIVE));
    }
    VoltageResponse.Kind kind = kinds.get(random.nextInt(kinds.size()));
    List<Double> parameters =
        kind == VoltageResponse.Kind.ZIP
            ? List.of(0.3, 0.3, 0.4, 0.6, 0.2, 0.2, 0.0)
            : kind == VoltageResponse.Kind.EXPONENTIAL ? List.of(0.8, 3.0) : List.of();
    double nameplate = random.nextInt(4) == 0 ? kv * between(0.95, 1.03) : kv;
    double least = random.nextInt(4) == 0 ? between(0.7, 0.95) : 0.95;
    return PhaseLoad.of(id, ends, phases, connection, nameplate, kw, kw * between(0, 0.6))
        .withResponse(new VoltageResponse(kind, parameters, least, 1.05, 0.5));
  }
}

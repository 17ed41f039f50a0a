package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.network.Network;
import dev.headroom.stability.Audit.Study;
import dev.headroom.testing.RandomNetworks;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * The campaigns of docs/method.md: a power flow and six optimisations on each seeded network, all
 * before the judge. By phase there are no costs, and two hosting studies. With {@code
 * -Dheadroom.campaign=KIND:FROM:TO[:BARRIER]} it runs those seeds, the last excluded, and prints
 * the counts; otherwise a sample of each kind.
 */
class CampaignTest {
  private enum Family {
    MIXED,
    CONTROLLED,
    LOOPED,
    PHASES;

    Network network(long seed) {
      int mostBuses = seed % 100 == 0 ? 80 : seed % 10 == 0 ? 30 : 12;
      return switch (this) {
        case MIXED -> RandomNetworks.mixed(seed, seed % 5 == 0 ? 200 : 40);
        case CONTROLLED -> RandomNetworks.controlled(seed, mostBuses);
        case LOOPED -> RandomNetworks.looped(seed, mostBuses);
        case PHASES -> UtilityFeeders.of(seed, seed % 20 == 0 ? 16 : 7);
      };
    }
  }

  private final Map<String, Integer> counts = new ConcurrentSkipListMap<>();
  private final Queue<String> faults = new ConcurrentLinkedQueue<>();

  @Test
  void everyAnswerIsStableAndKeepsTheMarginThatItStates() {
    String[] asked =
        System.getProperty("headroom.campaign", "").toUpperCase(Locale.ROOT).split(":", -1);
    if (asked.length >= 3) {
      run(
          Family.valueOf(asked[0]),
          LongStream.range(Long.parseLong(asked[1]), Long.parseLong(asked[2])).toArray(),
          asked.length > 3 ? Barrier.of(Barrier.Kind.valueOf(asked[3])) : Barrier.vsia());
      counts.forEach((outcome, times) -> System.out.println(times + "\t" + outcome));
    } else {
      run(Family.MIXED, sample(19, 529, 562, 1664, 5298, 7265), Barrier.vsia());
      run(
          Family.CONTROLLED,
          sample(
              29, 225, 293, 336, 721, 815, 1009, 1267, 1279, 1361, 1534, 3896, 3994, 4480, 6901,
              8358, 12234, 22652),
          Barrier.vsia());
      run(
          Family.LOOPED,
          sample(29, 104, 273, 351, 634, 881, 1602, 2036, 2532, 2588, 4019),
          Barrier.vsia());
      run(Family.LOOPED, sample(9), Barrier.stress());
      run(
          Family.PHASES,
          sample(24, 120, 167, 1235, 1664, 1771, 2297, 2585, 2957, 3240, 3628, 3980, 5820),
          Barrier.vsia());
    }
    assertThat(faults.size()).as(() -> String.join("\n", faults)).isZero();
    assertThat(times(Audit.DEPENDS_ON_PATH))
        .as("results that depend on the path")
        .isLessThanOrEqualTo(10 + times("") / 200);
    assertThat(times(Audit.OWN_STATE))
        .as("results judged from their own state")
        .isLessThanOrEqualTo(2 + times("") / 4000);
    assertThat(times(PhaseAudit.OTHER_SIDE))
        .as("results that replay across a jump")
        .isLessThanOrEqualTo(5 + times("") / 200);
  }

  /** How many outcomes have these words. */
  private int times(String words) {
    return counts.entrySet().stream()
        .filter(each -> each.getKey().contains(words))
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  /** The first seeds, and those that once failed. */
  private static long[] sample(int first, long... once) {
    return LongStream.concat(LongStream.rangeClosed(1, first), LongStream.of(once)).toArray();
  }

  /** Each thread takes the next seed, because a few networks take most of the time. */
  private void run(Family family, long[] seeds, Barrier barrier) {
    AtomicLong next = new AtomicLong();
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .forEach(
            thread -> {
              for (long k; (k = next.getAndIncrement()) < seeds.length; ) {
                long seed = seeds[(int) k];
                Network network = family.network(seed);
                String name = family + " " + seed + " ";
                if (family == Family.PHASES) {
                  auditPhases(network, name, seed, barrier);
                } else {
                  audit(network, name, barrier);
                }
              }
            });
  }

  private void auditPhases(Network network, String name, long seed, Barrier barrier) {
    count("flow: ", name + "FLOW", () -> PhaseAudit.flow(network));
    for (Study study : EnumSet.complementOf(EnumSet.of(Study.COST))) {
      count("optimum: ", name + study, () -> PhaseAudit.optimum(network, study, barrier));
    }
    String bus = network.buses().get(1 + (int) (seed % (network.buses().size() - 1))).id();
    for (Hosting.Addition addition : Hosting.Addition.values()) {
      count("hosting: ", name + addition, () -> PhaseAudit.hosting(network, bus, addition));
    }
  }

  private void audit(Network network, String name, Barrier barrier) {
    count("flow: ", name + "FLOW", () -> Audit.flow(network));
    for (Study study : Study.values()) {
      count("optimum: ", name + study, () -> Audit.optimum(network, study, barrier));
    }
  }

  private void count(String group, String name, Supplier<String> check) {
    String outcome = "FAULT";
    try {
      outcome = check.get();
    } catch (AssertionError | RuntimeException e) {
      faults.add(name + ": " + e.toString().replaceAll("\\s+", " "));
    }
    counts.merge(group + outcome, 1, Integer::sum);
  }
}

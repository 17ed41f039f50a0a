package dev.headroom.stability.internal.hosting;

import dev.headroom.internal.Text;
import dev.headroom.internal.attempt.Log;
import dev.headroom.internal.attempt.Pipeline;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.stability.Hosting.Result;
import dev.headroom.stability.Hosting.Step;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the least capacity of each bus over some steps, on several threads. Runs once. */
public final class Survey {
  private static final Log LOG = new Log("dev.headroom.stability");

  /** Neighbouring buses are solved in runs of this many, which share their workspace. */
  private static final int RUN = 16;

  /** Capacities agree within this share, which is more than the error of either. */
  private static final double AGREEMENT = 1e-7;

  /** What a step allows at some buses, by their positions; null where it is not the least. */
  private record Run(List<Integer> positions, List<@Nullable Capacity> capacities) {}

  private final Network network;
  private final List<String> buses;
  private final HostingRequest request;

  /** Written in the order of the steps, and read by threads that are at later ones. */
  private final AtomicReferenceArray<@Nullable Capacity> least;

  private int done;

  /** A survey of these buses, by their ids. */
  public Survey(Network network, List<String> buses, HostingRequest request) {
    this.network = network;
    this.buses = buses;
    this.request = request;
    least = new AtomicReferenceArray<>(buses.size());
  }

  public Result over(Iterable<Step> steps, int threads, IntConsumer progress) {
    Criteria criteria = Criteria.of(request, network);
    HostingNotes notes = new HostingNotes(criteria, network);
    List<List<Integer>> runs = null;
    try (Pipeline<Run> pipeline = new Pipeline<>(threads, run -> receive(run, progress))) {
      for (Step step : steps) {
        Scenario scenario = new Scenario(step.network(), criteria);
        notes.add(step.name(), scenario);
        runs = runs == null ? runs(scenario.feeder) : runs;
        for (List<Integer> run : runs) {
          pipeline.add(() -> solve(step.name(), scenario, run));
        }
      }
      pipeline.finish();
    }
    List<Capacity> capacities = new ArrayList<>();
    for (int k = 0; k < buses.size(); k++) {
      Capacity found = least.get(k);
      if (found == null) {
        throw new InputException(network.name() + ": a hosting study needs at least one step");
      }
      capacities.add(found);
    }
    List<Notice> notices = notes.notices(capacities);
    return new Result(
        network,
        request.addition(),
        capacities,
        notes.brokenLimits(),
        notes.assumptions(),
        Notice.texts(notices),
        notices);
  }

  /** The positions of the buses in the order of their nodes, in which each feeder is together. */
  private List<List<Integer>> runs(Feeder feeder) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, buses.size()).boxed().toList());
    int[] nodes = buses.stream().mapToInt(bus -> feeder.nodeOfBus(network.busIndex(bus))).toArray();
    order.sort(Comparator.comparingInt(k -> nodes[k]));
    return IntStream.iterate(0, k -> k < nodes.length, k -> k + RUN)
        .mapToObj(k -> order.subList(k, Math.min(k + RUN, nodes.length)))
        .toList();
  }

  private Run solve(String step, Scenario scenario, List<Integer> positions) {
    Scenario.Visit visit = scenario.new Visit();
    List<@Nullable Capacity> found = new ArrayList<>();
    for (int k : positions) {
      String bus = buses.get(k);
      Capacity known = least.get(k);
      if (known != null && cannotFall(known, visit)) {
        found.add(null);
        continue;
      }
      Capacity here = Capacities.atStep(visit.at(bus), step);
      LOG.debug(
          () ->
              ("bus " + bus + (step.isEmpty() ? "" : " at " + step) + ": ")
                  + (Text.digits(here.capacityMw(), 7)
                      + " MW; "
                      + here.bottleneck().description()));
      found.add(here);
    }
    return new Run(positions, found);
  }

  /** Whether this step leaves an earlier capacity as the least. */
  private static boolean cannotFall(Capacity known, Scenario.Visit visit) {
    double mw = known.capacityMw();
    return !known.status().isAnswer()
        || (Double.isFinite(mw) && visit.surelyTakes(known.bus(), mw));
  }

  private void receive(Run run, IntConsumer progress) {
    for (int k = 0; k < run.positions().size(); k++) {
      Capacity found = run.capacities().get(k);
      Capacity known = least.get(run.positions().get(k));
      if (found != null && (known == null || less(found, known))) {
        least.set(run.positions().get(k), found);
      }
      progress.accept(++done);
    }
  }

  /** A step with no answer is the least. Of steps that agree, the first stands. */
  private static boolean less(Capacity found, Capacity known) {
    return known.status().isAnswer()
        && !(found.capacityMw() >= (1 - AGREEMENT) * known.capacityMw());
  }
}

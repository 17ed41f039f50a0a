package dev.headroom.stability;

import dev.headroom.flow.Status;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.opf.Opf;
import dev.headroom.stability.internal.hosting.HostingRequest;
import dev.headroom.stability.internal.hosting.Survey;
import java.util.Collection;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;

/**
 * The hosting capacity of each bus by itself: the most new load or generation that it can take,
 * with the other loads as they are and the generators free within their bounds, unless they are
 * held. A limit that is broken with nothing added, and that no dispatch mends, may not get worse.
 * Immutable.
 */
public final class Hosting {
  /** What is added. */
  public enum Addition {
    /** Consumption. */
    LOAD,
    /** Production. */
    GENERATION
  }

  /**
   * What one bus can take.
   *
   * @param capacityMw infinite if nothing limits it, and NaN if there is no answer
   * @param bottleneck what stops it; with no answer, the description says why there is none
   * @param loadMarginPercent by how much the addition could grow before collapse
   * @param provenGlobal false for a finite capacity if another dispatch may allow more
   * @param step the name of the step that allows the least; empty if there are no steps
   */
  public record Capacity(
      String bus,
      Status status,
      double capacityMw,
      Bottleneck bottleneck,
      double loadMarginPercent,
      double minVoltagePu,
      boolean stable,
      boolean provenGlobal,
      String step) {

    /** A capacity that belongs to no step. */
    public Capacity(
        String bus,
        Status status,
        double capacityMw,
        Bottleneck bottleneck,
        double loadMarginPercent,
        double minVoltagePu,
        boolean stable,
        boolean provenGlobal) {
      this(
          bus,
          status,
          capacityMw,
          bottleneck,
          loadMarginPercent,
          minVoltagePu,
          stable,
          provenGlobal,
          "");
    }

    /** Whether the bus can take an addition of this size. */
    public boolean takes(double mw) {
      return capacityMw >= mw;
    }
  }

  /** The network with the loads and generators of one moment, such as a row of a profile. */
  public record Step(String name, Network network) {}

  /**
   * The capacities, in the order of the buses, with what they rest on.
   *
   * @param brokenLimits with nothing added; each at its worst step
   * @param assumptions a sentence each
   * @param warnings the texts of the notices
   */
  public record Result(
      Network network,
      Addition addition,
      List<Capacity> capacities,
      List<Limit> brokenLimits,
      List<String> assumptions,
      List<String> warnings,
      List<Notice> notices) {
    /** Copies the lists. */
    public Result {
      capacities = List.copyOf(capacities);
      brokenLimits = List.copyOf(brokenLimits);
      assumptions = List.copyOf(assumptions);
      warnings = List.copyOf(warnings);
      notices = List.copyOf(notices);
    }

    /** A result whose warnings are notices of the code "note". */
    public Result(
        Network network,
        Addition addition,
        List<Capacity> capacities,
        List<Limit> brokenLimits,
        List<String> assumptions,
        List<String> warnings) {
      this(
          network,
          addition,
          capacities,
          brokenLimits,
          assumptions,
          warnings,
          warnings.stream().map(text -> Notice.of("note", text)).toList());
    }
  }

  private final Network network;
  private final List<String> buses;
  private final Iterable<Step> steps;
  private final HostingRequest request;

  private Hosting(
      Network network, List<String> buses, Iterable<Step> steps, HostingRequest request) {
    this.network = network;
    this.buses = buses;
    this.steps = steps;
    this.request = request;
  }

  /** At every bus, at unity power factor, under the default barrier. */
  public static Hosting of(Network network, Addition addition) {
    List<String> all = network.buses().stream().map(Bus::id).toList();
    Barrier barrier = Barrier.vsia();
    HostingRequest request =
        new HostingRequest(
            addition, 1, barrier, barrier.request(), opf -> opf, Double.POSITIVE_INFINITY, false);
    return new Hosting(network, all, List.of(new Step("", network)), request);
  }

  /**
   * At this power factor. If it is positive, a load also draws reactive power and a generator also
   * produces it; if it is negative, the reactive power flows the other way.
   */
  public Hosting withPowerFactor(double powerFactor) {
    return asking(request.withPowerFactor(checkedPowerFactor(powerFactor)));
  }

  static double checkedPowerFactor(double powerFactor) {
    if (!(Math.abs(powerFactor) <= 1 && powerFactor != 0)) {
      throw new InputException(
          "the power factor must lie between -1 and 1 and not be zero, but is " + powerFactor);
    }
    return powerFactor;
  }

  /** At these buses only, by id or name. No capacity depends on which others are listed. */
  public Hosting withBuses(Collection<String> ids) {
    List<String> chosen = ids.stream().map(id -> network.idOf(ElementKind.BUS, id)).toList();
    return new Hosting(network, chosen, steps, request);
  }

  /** With this barrier at each bus. */
  public Hosting withBarrier(Barrier barrier) {
    return asking(request.withBarrier(barrier, barrier.request()));
  }

  /** With this change to each bus's study, such as {@code Opf::withoutLimits}. */
  public Hosting withOptions(UnaryOperator<Opf> options) {
    return asking(request.withOptions(options));
  }

  /**
   * With no voltage moving by more than this share of nominal from its value with nothing added.
   */
  public Hosting withMaxVoltageChange(double percent) {
    if (!(percent > 0)) {
      throw new InputException("the permitted voltage change must be positive, not " + percent);
    }
    return asking(request.withMaxChange(percent));
  }

  /** With the generators at their set-points, so that none is dispatched to make room. */
  public Hosting withGeneratorsHeld() {
    return asking(request.holding());
  }

  /**
   * With the least capacity over these steps, whose networks have this one's buses. Each solve goes
   * through them once, and holds only a few at a time.
   */
  public Hosting withSteps(Iterable<Step> steps) {
    return new Hosting(network, buses, steps, request);
  }

  private Hosting asking(HostingRequest other) {
    return new Hosting(network, buses, steps, other);
  }

  /** Solves on all cores. The result follows the order of the buses. */
  public List<Capacity> solve() {
    return study().capacities();
  }

  /** The capacities of {@link #study(int, IntConsumer)}. */
  public List<Capacity> solve(int threads, IntConsumer progress) {
    return study(threads, progress).capacities();
  }

  /** Solves on all cores. */
  public Result study() {
    return study(Runtime.getRuntime().availableProcessors(), done -> {});
  }

  /**
   * Solves on this many threads, which changes no digit.
   *
   * @param progress is told the number of buses done, in all steps, by one thread at a time
   */
  public Result study(int threads, IntConsumer progress) {
    return new Survey(network, buses, request).over(steps, threads, progress);
  }
}

package dev.headroom.stability.internal.hosting;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.opf.Limit;
import dev.headroom.plugin.LimitType;
import dev.headroom.stability.Hosting.Addition;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.stability.internal.search.Request;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** What a reader must know beside the capacities, gathered from step to step. */
final class HostingNotes {
  /** How many buses a warning names. */
  private static final int MOST_NAMES = 5;

  private record Asset(LimitType type, String id, boolean upper) {}

  /** A broken limit, with the step at which it is worst. */
  private record Broken(Limit limit, String step) {
    double excess() {
      return Math.abs(limit.value() - limit.bound());
    }

    /** A voltage 0.1 p.u. outside its limit ranks with a flow of twice its limit. */
    double rank() {
      return limit.type() == LimitType.VOLTAGE
          ? 10 * excess()
          : excess() / Math.max(Math.abs(limit.bound()), Math.abs(limit.value()) / 2);
    }
  }

  private final HostingRequest request;
  private final Criteria criteria;
  private final Network network;
  private final Map<Asset, Broken> broken = new LinkedHashMap<>();

  private List<Notice> ofNetwork = List.of();
  private int steps;
  private boolean freeGenerators;
  private boolean jumps;

  HostingNotes(Criteria criteria, Network network) {
    request = criteria.request();
    this.criteria = criteria;
    this.network = network;
  }

  void add(String step, Scenario scenario) {
    if (steps++ == 0) {
      ofNetwork = scenario.feeder.notices();
      jumps = scenario.feeder.ports().jumps();
    }
    freeGenerators |= BaseCase.hasFreeGenerator(scenario.feeder);
    for (Limit limit : scenario.brokenLimits()) {
      broken.merge(
          new Asset(limit.type(), limit.id(), limit.upper()),
          new Broken(limit, step),
          (first, later) -> later.excess() > first.excess() ? later : first);
    }
  }

  /** Each at its worst step, worst first. */
  List<Limit> brokenLimits() {
    return worstFirst().stream().map(Broken::limit).toList();
  }

  private List<Broken> worstFirst() {
    List<Broken> all = new ArrayList<>(broken.values());
    if (steps > 1) {
      all.sort(Comparator.comparingDouble(each -> -each.rank()));
    }
    return all;
  }

  List<String> assumptions() {
    List<String> said = new ArrayList<>();
    said.add(addition());
    if (steps > 1) {
      said.add("Each capacity is the least over " + steps + " steps.");
    }
    said.add(generators());
    if (hasVoltageControl()) {
      said.add(
          network.reactiveLimits() == ReactiveLimits.NEVER
              ? "Generators hold their set voltage whatever reactive power that takes."
              : "Generators hold their set voltage only within their reactive bounds.");
    }
    if (network.controls() || !network.tapChangers().isEmpty()) {
      said.add("Taps and capacitors stay where they are with nothing added.");
    }
    said.add(
        criteria.limits()
            ? "The limits on voltages, lines and sources hold."
            : "The limits on voltages, lines and sources are ignored.");
    if (Double.isFinite(request.maxChangePercent())) {
      String percent = Text.digits(request.maxChangePercent(), 5);
      said.add("No voltage moves by more than " + percent + "% of nominal.");
    }
    said.add(stability(request.safety()));
    return said;
  }

  private String addition() {
    double factor = request.powerFactor();
    String reactive = request.qMvar() > 0 ? ", drawing" : ", producing";
    return ("One bus at a time gets new "
            + (request.addition() == Addition.LOAD ? "load" : "generation"))
        + (" at a power factor of " + Text.digits(Math.abs(factor), 5))
        + (Math.abs(factor) == 1 ? "" : reactive + " reactive power")
        + (network.byPhase()
            ? ", spread over its phases: to ground, or between them where the bus has no ground."
            : ".");
  }

  private String generators() {
    if (!freeGenerators) {
      return "Loads and generators stay as they are: there is nothing to dispatch.";
    }
    return request.held()
        ? "Loads stay as they are, and generators are held at their set-points."
        : "Loads stay as they are, and generators are dispatched within their bounds to make room.";
  }

  private boolean hasVoltageControl() {
    return network.generators().stream()
        .anyMatch(each -> each.inService() && each.control() == Generator.Control.VOLTAGE);
  }

  private static String stability(Request safety) {
    if (!safety.asksMargin()) {
      return "No margin to voltage collapse is required.";
    }
    String percent = Text.digits(safety.marginPercent(), 5);
    return "The addition could grow by " + percent + "% more before the voltage collapses.";
  }

  List<Notice> notices(List<Capacity> capacities) {
    List<Notice> notices = new ArrayList<>(ofNetwork);
    if (criteria.limits()) {
      notices.addAll(network.notices(NoteKind.LIMIT_WARNING));
    }
    if (hasVoltageControl() && network.reactiveLimits() == ReactiveLimits.NEVER) {
      notices.add(
          Notice.of(
              "margin-does-not-hold",
              "The capacities ignore the generators' reactive bounds, so they may not hold for the real"
                  + " network."));
    }
    if (jumps) {
      notices.add(
          Notice.of(
              "load-jumps",
              "The power of some loads jumps at the edges of their voltage band. At a capacity, a power"
                  + " flow may settle on the other side of a jump, and pass the limit by a little."));
    }
    // Flags set the limits of voltages and lines, so a source beyond its own is told apart.
    worstFirst().stream()
        .collect(Collectors.partitioningBy(each -> Scenario.ofSource(each.limit())))
        .values()
        .stream()
        .filter(group -> !group.isEmpty())
        .forEach(group -> notices.add(alreadyBroken(group)));
    List<Capacity> limited =
        capacities.stream().filter(each -> Double.isFinite(each.capacityMw())).toList();
    String unstable = "the capacity is unstable: it lies beyond voltage collapse";
    String thin = "the load margin is under 1%";
    String local = "the capacity is only a local optimum: another dispatch may allow more";
    warn(notices, "unstable", limited, each -> !each.stable(), unstable);
    warn(notices, "thin-margin", limited, each -> each.loadMarginPercent() < 1, thin);
    warn(notices, "local-optimum", limited, each -> !each.provenGlobal(), local);
    return notices;
  }

  private Notice alreadyBroken(List<Broken> worstFirst) {
    Broken worst = worstFirst.get(0);
    Limit limit = worst.limit();
    int others = worstFirst.size() - 1;
    String text =
        ("With nothing added, " + limit.describe(network) + " is already broken, at ")
            + (Text.digits(limit.value(), 5) + " " + limit.unit())
            + (worst.step().isEmpty() ? "" : " in step " + worst.step())
            + (others == 0
                ? ""
                : others == 1 ? ", and so is 1 more" : ", and so are " + others + " more")
            + (freeGenerators && !request.held()
                ? ". A dispatch mends it if one can. Where none can, or where a bus says that the generators"
                    + " are held, the addition may not make a broken limit worse."
                : ". An addition may not make a broken limit worse.");
    List<String> ids = worstFirst.stream().map(each -> each.limit().id()).toList();
    String unless = text + " If that limit is not yours, set the ";
    return switch (limit.type()) {
      case RATING -> new Notice("other-loading", ids, unless + "permitted loading.");
      case VOLTAGE -> new Notice("other-voltage-limits", ids, unless + "voltage limits.");
      default -> new Notice("existing-violation", ids, text);
    };
  }

  private void warn(
      List<Notice> to, String code, List<Capacity> all, Predicate<Capacity> where, String what) {
    List<String> ids = all.stream().filter(where).map(Capacity::bus).toList();
    if (!ids.isEmpty()) {
      List<String> buses =
          ids.stream().map(id -> Labels.bare(network, ElementKind.BUS, id)).toList();
      String word = buses.size() == 1 ? "At bus " : "At buses ";
      to.add(new Notice(code, ids, word + Text.list(buses, MOST_NAMES) + " " + what + "."));
    }
  }
}

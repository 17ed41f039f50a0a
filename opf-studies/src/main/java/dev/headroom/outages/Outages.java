package dev.headroom.outages;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.attempt.Pipeline;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Barrier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;

/**
 * Each line or transformer out in turn: the load that is cut off, the open tie or switch whose
 * closing restores the most of it and then gives the most loadability, and the state that results.
 * Taps stay where the intact network has them. Generators keep to their reactive bounds, and those
 * that are cut off are off when the tie closes. Immutable.
 */
public final class Outages {
  /**
   * What was found.
   *
   * @param outages worst first: those with no power flow, then by the load that is cut off or
   *     beyond the loadability, then by loadability
   * @param brokenLimits those that the intact network breaks
   * @param loadMarginPercent of the intact network; NaN if it has no power flow
   * @param warnings the texts of the notices
   */
  public record Result(
      Network network,
      List<Outage> outages,
      List<Limit> brokenLimits,
      List<String> warnings,
      double loadMarginPercent,
      List<Notice> notices) {
    /** Copies the lists. */
    public Result {
      outages = List.copyOf(outages);
      brokenLimits = List.copyOf(brokenLimits);
      warnings = List.copyOf(warnings);
      notices = List.copyOf(notices);
    }

    /** A result whose warnings are notices of the code "note". */
    public Result(
        Network network,
        List<Outage> outages,
        List<Limit> brokenLimits,
        List<String> warnings,
        double loadMarginPercent) {
      this(
          network,
          outages,
          brokenLimits,
          warnings,
          loadMarginPercent,
          warnings.stream().map(text -> Notice.of("note", text)).toList());
    }
  }

  private final Network network;
  private final List<String> lines;
  private final Barrier barrier;
  private final UnaryOperator<Opf> options;

  private Outages(
      Network network, List<String> lines, Barrier barrier, UnaryOperator<Opf> options) {
    this.network = network;
    this.lines = lines;
    this.barrier = barrier;
    this.options = options;
  }

  /**
   * Of every line in service, under the default barrier.
   *
   * @throws InputException if the network is modelled by phase
   */
  public static Outages of(Network network) {
    if (network.byPhase()) {
      throw new InputException(
          network.name() + ": outages are not offered for three-phase networks");
    }
    return new Outages(network, inService(network), Barrier.vsia(), opf -> opf);
  }

  private static List<String> inService(Network network) {
    return network.lines().stream().filter(Line::inService).map(Line::id).toList();
  }

  /**
   * Of these lines only, by id or name.
   *
   * @throws InputException if one is unknown or already out of service
   */
  public Outages withLines(Collection<String> ids) {
    List<String> chosen =
        ids.stream().map(id -> network.idOf(ElementKind.LINE, id)).distinct().toList();
    Set<String> live = new HashSet<>(inService(network));
    for (String id : chosen) {
      if (!live.contains(id)) {
        String label = Labels.of(network, ElementKind.LINE, id);
        throw new InputException(network.name() + ": " + label + " is already out of service");
      }
    }
    return new Outages(network, chosen, barrier, options);
  }

  /** With this barrier in each loadability study. */
  public Outages withBarrier(Barrier barrier) {
    return new Outages(network, lines, barrier, options);
  }

  /** With this change to each loadability study, such as {@code Opf::withoutLimits}. */
  public Outages withOptions(UnaryOperator<Opf> options) {
    return new Outages(network, lines, barrier, options);
  }

  /** The ids of the lines that are taken out. */
  public List<String> lines() {
    return lines;
  }

  /** Solves on all cores. */
  public Result solve() {
    return solve(Runtime.getRuntime().availableProcessors(), done -> {});
  }

  /**
   * Solves on this many threads, which changes no digit.
   *
   * @param progress is told the number of outages done, on the caller's thread
   */
  public Result solve(int threads, IntConsumer progress) {
    Network settled = PowerFlow.settleWithinBounds(network);
    FlowResult intact = PowerFlow.solve(settled);
    Restoration restoration =
        new Restoration(
            Feeder.of(settled), each -> barrier.solve(options.apply(Opf.loadability(each))));
    List<Outage> outages = new ArrayList<>();
    Consumer<Outage> keep = outages::add;
    Consumer<Outage> tell = outage -> progress.accept(outages.size());
    try (Pipeline<Outage> pipeline = new Pipeline<>(threads, keep.andThen(tell))) {
      lines.forEach(line -> pipeline.add(() -> restoration.after(line)));
      pipeline.finish();
    }
    outages.sort(worstFirst(restoration.suppliedMw()));
    List<Notice> notices = new ArrayList<>(intact.notices());
    if (options.apply(Opf.loadability(settled)).hasLimits()) {
      notices.addAll(network.notices(NoteKind.LIMIT_WARNING));
    }
    intact.point().ifPresent(point -> notices.addAll(point.marginNotices()));
    if (intact.point().isEmpty()) {
      String text = "The network collapses even with no line out. " + intact.message();
      notices.add(Notice.of("collapsed", text));
    }
    List<Limit> broken = intact.point().map(Limit::brokenAt).orElse(List.of());
    double margin = intact.point().map(OperatingPoint::loadMarginPercent).orElse(Double.NaN);
    return new Result(network, outages, broken, Notice.texts(notices), margin, notices);
  }

  private static Comparator<Outage> worstFirst(double suppliedMw) {
    return Comparator.comparing((Outage outage) -> outage.status().isAnswer())
        .thenComparingDouble(outage -> carriedMw(outage, suppliedMw))
        .thenComparingDouble(outage -> -outage.unservedMw())
        .thenComparingDouble(outage -> Restoration.orWorst(outage.loadScale()))
        .thenComparingDouble(outage -> Restoration.orWorst(outage.loadMarginPercent()));
  }

  /** How much of the present load the restored network carries within its limits and margin. */
  private static double carriedMw(Outage outage, double suppliedMw) {
    double share = Double.isNaN(outage.loadScale()) ? 0 : Math.min(1, outage.loadScale());
    return share * (suppliedMw - outage.unservedMw());
  }
}

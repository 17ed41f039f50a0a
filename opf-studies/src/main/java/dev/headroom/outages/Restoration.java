package dev.headroom.outages;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.internal.attempt.Log;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.outages.Outage.Reconnected;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Bottleneck;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes a line out of one network, and finds the best tie to close. A line cuts off one connected
 * island, so every tie from that island to a supplied bus restores all of its load, and loadability
 * decides between them. Immutable.
 */
final class Restoration {
  private static final Log LOG = new Log("dev.headroom.outages");

  /** Loadabilities within this ratio are equal: the same limit elsewhere may set them both. */
  static final double SAME = 1 + 1e-6;

  /** The part of an outage that is known before any power flow. */
  private record Switching(
      String line, double cutOffMw, @Nullable String close, double unservedMw, double trippedMw) {
    Outage with(
        Reconnected flow, double loadScale, Bottleneck bottleneck, @Nullable Reconnected later) {
      return new Outage(
          line,
          cutOffMw,
          close,
          unservedMw,
          flow.status(),
          flow.minVoltagePu(),
          flow.maxLoadingPercent(),
          flow.loadMarginPercent(),
          flow.brokenLimits(),
          loadScale,
          bottleneck,
          trippedMw,
          later);
    }

    Outage withoutFigures(Status status, String why) {
      return with(noFigures(status), Double.NaN, new Bottleneck(Bottleneck.Cause.OTHER, why), null);
    }
  }

  private final Feeder intact;
  private final List<Tie> ties;
  private final Function<Network, Answer> loadability;

  Restoration(Feeder intact, Function<Network, Answer> loadability) {
    this.intact = intact;
    this.loadability = loadability;
    ties = Tie.of(intact.network());
  }

  Outage after(String line) {
    Network out = intact.network().withSwitched(ElementKind.LINE, line, false);
    Feeder left = Feeder.of(out);
    double cutOffMw = lostMw(left);
    Outage best = null;
    for (Tie tie : ties) {
      if (cutOffMw > 0
          && (feeds(tie.firstBus(), tie.secondBus(), left)
              || feeds(tie.secondBus(), tie.firstBus(), left))) {
        Outage tried = closing(tie, left, line, cutOffMw);
        LOG.debug(
            () ->
                (line + " out, " + tie.id() + " closed: loadability ")
                    + Text.digits(tried.loadScale(), 6));
        best = best == null || better(tried, best) ? tried : best;
      }
    }
    return best != null ? best : study(line, cutOffMw, null, left, left);
  }

  private Outage closing(Tie tie, Feeder left, String line, double cutOffMw) {
    Network closed = left.network().withSwitched(tie.kind(), tie.id(), true);
    try {
      return study(line, cutOffMw, tie.id(), left, Feeder.of(closed));
    } catch (InputException e) {
      // A switch can join buses whose set voltages or limits conflict. That rules out only this
      // tie.
      if (tie.kind() != ElementKind.SWITCH) {
        throw e;
      }
      return new Switching(line, cutOffMw, tie.id(), cutOffMw, 0)
          .withoutFigures(Status.FAILED, String.valueOf(e.getMessage()));
    }
  }

  /** Whether the first bus is still supplied and the second has lost its supply. */
  private boolean feeds(int supplied, int lost, Feeder left) {
    return left.nodeOfBus(supplied) >= 0 && left.nodeOfBus(lost) < 0 && intact.nodeOfBus(lost) >= 0;
  }

  /** The load that the intact network supplies. */
  double suppliedMw() {
    return loadMw(bus -> true);
  }

  /** The part of it that another state of the switches does not. */
  private double lostMw(Feeder after) {
    return loadMw(bus -> after.nodeOfBus(bus) < 0);
  }

  private double loadMw(IntPredicate atBus) {
    Network network = intact.network();
    double sum = 0;
    for (int k = 0; k < network.loads().size(); k++) {
      Load load = network.loads().get(k);
      if (intact.nodeOfLoad(k) >= 0 && atBus.test(network.busIndex(load.bus()))) {
        sum += Math.max(0, load.pMw());
      }
    }
    for (int k = 0; k < network.generators().size(); k++) {
      Generator unit = network.generators().get(k);
      boolean drawing = network.consumes(k) && intact.nodeOfGenerator(k) >= 0;
      if (drawing && atBus.test(network.busIndex(unit.bus()))) {
        sum += Math.max(0, -unit.pMw());
      }
    }
    return sum;
  }

  /** The row of an outage, given the network before and after any tie closes. */
  private Outage study(
      String line, double cutOffMw, @Nullable String close, Feeder left, Feeder restored) {
    Network running = restored.network();
    List<Generator> generators = new ArrayList<>(running.generators());
    double trippedMw = 0;
    boolean returns = false;
    for (int k = 0; k < generators.size(); k++) {
      Generator unit = generators.get(k);
      if (intact.nodeOfGenerator(k) >= 0 && left.nodeOfGenerator(k) < 0 && !running.consumes(k)) {
        trippedMw += Math.max(0, unit.pMw());
        returns |= restored.nodeOfGenerator(k) >= 0;
        generators.set(k, unit.withInService(false));
      }
    }
    Network network = running.withGenerators(generators);
    FlowResult flow = PowerFlow.solve(network);
    Switching done = new Switching(line, cutOffMw, close, lostMw(restored), trippedMw);
    if (done.unservedMw > 0 && flow.point().filter(point -> point.loadMw() == 0).isPresent()) {
      return done.withoutFigures(Status.SOLVED, "No load is left.");
    }
    Answer answer = loadability.apply(network);
    boolean endless = answer.details().unbounded();
    Bottleneck.Cause otherwise = endless ? Bottleneck.Cause.NONE : Bottleneck.Cause.OTHER;
    return done.with(
        figures(flow),
        endless ? Double.POSITIVE_INFINITY : answer.loadScale(),
        answer.bottleneck().orElse(new Bottleneck(otherwise, answer.message())),
        returns ? figures(PowerFlow.solve(running)) : null);
  }

  /** Of the broken limits, only the worst of each kind and side is kept. */
  private static Reconnected figures(FlowResult flow) {
    OperatingPoint point = flow.point().orElse(null);
    if (point == null) {
      return noFigures(flow.status());
    }
    Map<List<?>, Limit> worst = new LinkedHashMap<>();
    Limit.brokenAt(point)
        .forEach(each -> worst.putIfAbsent(List.of(each.type(), each.upper()), each));
    return new Reconnected(
        flow.status(),
        point.minVoltagePu(),
        point.maxLoadingPercent(),
        point.loadMarginPercent(),
        List.copyOf(worst.values()));
  }

  private static Reconnected noFigures(Status status) {
    return new Reconnected(status, Double.NaN, Double.NaN, Double.NaN, List.of());
  }

  /** By loadability, then by the margin at the given load. */
  private static boolean better(Outage tried, Outage best) {
    double scale = orWorst(tried.loadScale());
    double bestScale = orWorst(best.loadScale());
    return scale > bestScale * SAME
        || (scale * SAME >= bestScale
            && orWorst(tried.loadMarginPercent()) > orWorst(best.loadMarginPercent()));
  }

  /** A figure that does not exist ranks below all others. */
  static double orWorst(double figure) {
    return Double.isNaN(figure) ? Double.NEGATIVE_INFINITY : figure;
  }
}

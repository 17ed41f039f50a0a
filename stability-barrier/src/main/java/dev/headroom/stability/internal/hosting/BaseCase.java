package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Generator.Capability;
import dev.headroom.network.Generator.Control;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.opf.Opf;
import dev.headroom.plugin.LimitType;
import dev.headroom.stability.Bottleneck;
import dev.headroom.stability.internal.search.Bottlenecks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A network in which buses are studied, with its power flow. Safe to share between threads. */
final class BaseCase {
  /** An addition so small that it is feasible whenever none is. */
  private static final double NEXT_TO_NOTHING_MW = 1e-9;

  final HostingRequest request;
  final Criteria criteria;
  final OperatingPoint base;
  final Network network;
  final VoltageChange change;
  final HostingLimits limits;

  /** Whether a dispatch may change anything. */
  final boolean dispatches;

  /** Whether there is any generator but the sources. */
  final boolean generates;

  private @Nullable Boolean mendable;

  BaseCase(OperatingPoint base, Criteria criteria) {
    this.base = base;
    request = criteria.request();
    this.criteria = criteria;
    network = base.feeder().network();
    change = new VoltageChange(base, request.maxChangePercent());
    limits = new HostingLimits(base, criteria.limits(), change);
    generates = network.generators().stream().anyMatch(each -> each.control() != Control.SOURCE);
    dispatches = !request.held() && hasFreeGenerator(base.feeder());
  }

  /** Whether an OPF could move any generator from its set-points. */
  static boolean hasFreeGenerator(Feeder feeder) {
    Network network = feeder.network();
    BitSet balanced = new BitSet();
    for (int k = 0; k < network.generators().size(); k++) {
      Generator generator = network.generators().get(k);
      int j = feeder.nodeOfGenerator(k);
      if (j >= 0 && generator.control() == Control.SOURCE && !balanced.get(j)) {
        balanced.set(j);
      } else if (j >= 0 && !network.consumes(k) && free(generator)) {
        return true;
      }
    }
    return false;
  }

  private static boolean free(Generator generator) {
    Capability can = generator.capability();
    boolean reactive =
        generator.control() == Control.POWER
            ? can.minQMvar() != generator.qMvar() || can.maxQMvar() != generator.qMvar()
            : !can.fixedVoltage();
    return reactive || can.minPMw() != generator.pMw() || can.maxPMw() != generator.pMw();
  }

  /** The study of a bus with free generators. Limits that some dispatch meets are not relaxed. */
  Opf dispatched(String bus) {
    Opf study = banded(request.study(network, bus));
    return mendable() ? study : study.withLimitsRelaxedTo(base);
  }

  /** The study of a bus with the generators at their set-points. */
  Opf held(String bus) {
    List<Generator> generators = new ArrayList<>(network.generators());
    generators.replaceAll(each -> Opf.atSetPoints(each, true));
    return banded(request.study(network.withGenerators(generators), bus)).withLimitsRelaxedTo(base);
  }

  private Opf banded(Opf study) {
    return change.applies() ? study.with(change) : study;
  }

  /** Whether some dispatch meets every limit with nothing added. */
  synchronized boolean mendable() {
    if (mendable == null) {
      String source = base.feeder().bus(0).id();
      Opf nothingAdded =
          request.options().apply(Opf.newLoad(network, source, NEXT_TO_NOTHING_MW, 0));
      mendable =
          limits.broken.isEmpty()
              || banded(nothingAdded).withMaxLoadScale(1).solve().status().isAnswer();
    }
    return mendable;
  }

  /**
   * Names a limit that binds.
   *
   * @param movedTo the value at the base point to which it may have been moved, or NaN
   */
  Bottleneck bottleneck(Limit limit, double movedTo) {
    if (limit.type() == LimitType.VOLTAGE_CHANGE) {
      return change.at(limit.id(), limit.upper());
    }
    for (Limit own : limits.broken) {
      if (own.type() == limit.type()
          && own.upper() == limit.upper()
          && own.id().equals(limit.id())
          && Math.abs(own.value() - movedTo) <= DispatchSearch.TOLERANCE * Math.abs(movedTo)) {
        Bottleneck named = Bottlenecks.of(own, network);
        String value = Text.digits(own.value(), 5) + " " + own.unit();
        return new Bottleneck(named.cause(), named.description() + ", already broken at " + value);
      }
    }
    return Bottlenecks.of(limit, network);
  }
}

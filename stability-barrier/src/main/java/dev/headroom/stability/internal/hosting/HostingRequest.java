package dev.headroom.stability.internal.hosting;

import dev.headroom.network.Network;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Hosting.Addition;
import dev.headroom.stability.internal.search.Request;
import java.util.function.UnaryOperator;

/**
 * What is asked of each bus.
 *
 * @param safety what the barrier asks of an answer
 * @param maxChangePercent how far a voltage may move; infinite if there is no such limit
 * @param held whether the generators keep their set-points
 */
public record HostingRequest(
    Addition addition,
    double powerFactor,
    Barrier barrier,
    Request safety,
    UnaryOperator<Opf> options,
    double maxChangePercent,
    boolean held) {

  public HostingRequest withPowerFactor(double factor) {
    return new HostingRequest(addition, factor, barrier, safety, options, maxChangePercent, held);
  }

  public HostingRequest withBarrier(Barrier other, Request asked) {
    return new HostingRequest(addition, powerFactor, other, asked, options, maxChangePercent, held);
  }

  public HostingRequest withOptions(UnaryOperator<Opf> others) {
    return new HostingRequest(
        addition, powerFactor, barrier, safety, others, maxChangePercent, held);
  }

  public HostingRequest withMaxChange(double percent) {
    return new HostingRequest(addition, powerFactor, barrier, safety, options, percent, held);
  }

  public HostingRequest holding() {
    return new HostingRequest(
        addition, powerFactor, barrier, safety, options, maxChangePercent, true);
  }

  /** What each MW of the addition draws. */
  double pMw() {
    return addition == Addition.LOAD ? 1 : -1;
  }

  double qMvar() {
    return pMw() * Math.sqrt(1 - powerFactor * powerFactor) / powerFactor;
  }

  /** The study whose load scale is the capacity of a bus. */
  Opf study(Network network, String bus) {
    return options.apply(Opf.newLoad(network, bus, pMw(), qMvar()));
  }
}

package dev.headroom.internal.network;

import dev.headroom.network.Feeder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The places at which a feeder's loads and generators draw power. The first ports are its nodes, at
 * constant power. An element whose power varies with voltage has a port of its own, and so has each
 * branch of an element that is modelled by phase. An element's ports are contiguous.
 */
public final class Ports {
  /**
   * A port after the nodes.
   *
   * @param node the feeder's node at which it stands
   * @param unit its law's u when that node has a voltage of 1; for a balanced network
   * @param branch where it lies in the circuit; for a network by phase
   * @param consumes whether it belongs to a load
   */
  public record Port(
      int node, double unit, Circuit.@Nullable Branch branch, Law law, boolean consumes) {}

  /** The ports of an element: {@code count} from {@code first}, each with this share of it. */
  public record Span(int first, int count, double share) {}

  private final int nodes;
  private final List<Port> further;
  private final Map<Integer, Span> ofLoads;
  private final Map<Integer, Span> ofGenerators;
  private final Feeder feeder;

  /** Takes over the spans, by position, of the elements that do not draw at their node's port. */
  public Ports(
      Feeder feeder,
      List<Port> further,
      Map<Integer, Span> ofLoads,
      Map<Integer, Span> ofGenerators) {
    this.feeder = feeder;
    this.further = further;
    this.ofLoads = ofLoads;
    this.ofGenerators = ofGenerators;
    nodes = feeder.size();
  }

  public static Ports of(Feeder feeder) {
    return Internals.get().ports(feeder);
  }

  public int count() {
    return nodes + further.size();
  }

  /** A port after the nodes. */
  public Port get(int port) {
    return further.get(port - nodes);
  }

  /** The node at which any port stands. */
  public int node(int port) {
    return port < nodes ? port : get(port).node();
  }

  /**
   * The law of a port after the nodes.
   *
   * @param restored as in the load margin, where all consumption is constant power
   */
  public Law law(int port, boolean restored) {
    Port own = get(port);
    return !restored ? own.law() : own.consumes() ? Law.Polynomial.CONSTANT : own.law().inBand();
  }

  /** The ports of the load at this position: none if it is not supplied. */
  public Span ofLoad(int load) {
    return span(ofLoads, load, feeder.nodeOfLoad(load));
  }

  /** The same for a generator. A source of a network by phase has none. */
  public Span ofGenerator(int generator) {
    return span(ofGenerators, generator, feeder.nodeOfGenerator(generator));
  }

  private static Span span(Map<Integer, Span> own, int element, int node) {
    Span span = own.isEmpty() ? null : own.get(element);
    return span != null ? span : new Span(node, node < 0 ? 0 : 1, 1);
  }
}

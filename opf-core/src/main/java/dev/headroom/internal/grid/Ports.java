package dev.headroom.internal.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The places at which a feeder's loads and generators draw power. The first ports are its nodes, at
 * constant power. An element whose power varies with voltage has a port of its own, and so has each
 * branch of an element that is modelled by phase. An element's ports are contiguous.
 *
 * @param further the ports after the nodes
 * @param spares by bus with no ground: ports between its phases, if they were asked for
 */
public record Ports(
    int nodes, List<Port> further, Spans ofLoads, Spans ofGenerators, Map<Integer, Span> spares) {
  /**
   * A port after the nodes.
   *
   * @param node the feeder's node at which it stands
   * @param unit its law's u when that node has a voltage of 1; for a balanced network
   * @param branch where it lies in the circuit; for a network by phase
   * @param consumes whether it belongs to a load, or to a battery that charges
   */
  public record Port(
      int node, double unit, Circuit.@Nullable Branch branch, Law law, boolean consumes) {}

  /** The ports of an element: {@code count} from {@code first}, each with this share of it. */
  public record Span(int first, int count, double share) {}

  /** Where the elements of one kind draw power, by their positions in the network. */
  public static final class Spans {
    private final int[] node;
    private final Map<Integer, Span> own = new HashMap<>();

    /** At these nodes, or nowhere at -1, until they are given ports of their own. */
    public Spans(int[] node) {
      this.node = node;
    }

    public void put(int element, Span span) {
      own.put(element, span);
    }

    Span of(int element) {
      Span span = own.isEmpty() ? null : own.get(element);
      return span != null ? span : new Span(node[element], node[element] < 0 ? 0 : 1, 1);
    }
  }

  public int count() {
    return nodes + further.size();
  }

  /** Whether a port is a node itself. */
  public boolean isNode(int port) {
    return port < nodes;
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
   * @param restored as in the load margin, where all consumption is constant power; a generator
   *     keeps its whole law
   */
  public Law law(int port, boolean restored) {
    Port own = get(port);
    return restored && own.consumes() ? Law.Polynomial.CONSTANT : own.law();
  }

  /** Whether the power of any generator varies with its voltage. */
  public boolean generationYields() {
    return further.stream()
        .anyMatch(port -> !port.consumes() && !port.law().equals(Law.Polynomial.CONSTANT));
  }

  /** Whether the power of any port jumps at some voltage. */
  public boolean jumps() {
    return further.stream().anyMatch(port -> !port.law().smoothed().equals(port.law()));
  }

  /** The ports of the load at this position: none if it is not supplied. */
  public Span ofLoad(int load) {
    return ofLoads.of(load);
  }

  /** The same for a generator. A source of a network by phase has none. */
  public Span ofGenerator(int generator) {
    return ofGenerators.of(generator);
  }
}

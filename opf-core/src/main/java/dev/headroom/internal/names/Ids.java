package dev.headroom.internal.names;

import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Ids or names, separated by commas. A name may hold commas itself, so only the network tells where
 * one ends.
 *
 * @param pieces the text between the commas, with its spaces
 */
public record Ids(List<String> pieces) {
  public static final Ids NONE = new Ids(List.of());

  public static Ids of(String text) {
    return new Ids(List.of(text.split(",", -1)));
  }

  /** The ids and names of buses, each once. */
  public List<String> buses(Network network) {
    return buses(network, UnaryOperator.identity());
  }

  /** The same for entries that hold more than the bus, which {@code bus} takes from them. */
  public List<String> buses(Network network, UnaryOperator<String> bus) {
    Set<String> known = new HashSet<>();
    network.buses().forEach(each -> learn(known, network, ElementKind.BUS, each.id()));
    return among(known, bus);
  }

  /** The ids and names of lines and switches, each once. */
  public List<String> branches(Network network) {
    Set<String> known = new HashSet<>();
    network.lines().forEach(each -> learn(known, network, ElementKind.LINE, each.id()));
    network.switches().forEach(each -> learn(known, network, ElementKind.SWITCH, each.id()));
    return among(known, UnaryOperator.identity());
  }

  /** Each piece once, where no network can tell more. */
  public List<String> plain() {
    return pieces.stream().map(String::strip).distinct().toList();
  }

  private static void learn(Set<String> known, Network network, ElementKind kind, String id) {
    known.add(id);
    network.nameOf(kind, id).ifPresent(known::add);
  }

  /** The pieces if each is known. Otherwise those that make a known text are joined. */
  private List<String> among(Set<String> known, UnaryOperator<String> element) {
    List<String> plain = plain();
    if (plain.stream().map(element).allMatch(known::contains)) {
      return plain;
    }
    int longest = known.stream().mapToInt(text -> of(text).pieces.size()).max().orElse(1);
    Set<String> entries = new LinkedHashSet<>();
    int from = 0;
    while (from < pieces.size()) {
      int to = Math.min(pieces.size(), from + longest);
      while (to > from + 1 && !known.contains(element.apply(joined(from, to)))) {
        to--;
      }
      entries.add(joined(from, to));
      from = to;
    }
    return List.copyOf(entries);
  }

  private String joined(int from, int to) {
    return String.join(",", pieces.subList(from, to)).strip();
  }
}

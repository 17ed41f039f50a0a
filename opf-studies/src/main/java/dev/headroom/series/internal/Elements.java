package dev.headroom.series.internal;

import dev.headroom.internal.Nearest;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the load or generator that a heading means. Elements are numbered with the loads first. An
 * id wins over a name, and either as it is written wins over one in another letter case.
 */
final class Elements {
  private static final Pattern WITH_KIND =
      Pattern.compile("(?is)(?:(load)|generator|gen):\\h*(.+)");

  /** One way in which a text may match. */
  private record Index(UnaryOperator<String> key, Map<String, List<Integer>> elements) {}

  private final Network network;
  private final List<Index> indices;

  Elements(Network network) {
    this.network = network;
    UnaryOperator<String> exact = text -> Normalizer.normalize(text, Normalizer.Form.NFC);
    UnaryOperator<String> anyCase = text -> exact.apply(text).toLowerCase(Locale.ROOT);
    indices =
        List.of(
            index(exact, this::id),
            index(exact, this::name),
            index(anyCase, this::id),
            index(anyCase, this::name));
  }

  /** All that match in the first way that any does. A leading kind wins over an id that has one. */
  List<Integer> find(String text) {
    Matcher kind = WITH_KIND.matcher(text);
    for (Index index : indices) {
      List<Integer> found = List.of();
      if (kind.matches()) {
        boolean load = kind.group(1) != null;
        found =
            matches(index, kind.group(2)).stream()
                .filter(element -> load ? consumes(element) : !isLoad(element))
                .toList();
      }
      found = found.isEmpty() ? matches(index, text) : found;
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** The nearest ids and names, as a clause that ends a message. */
  String nearest(String text) {
    List<String> known = new ArrayList<>();
    for (int element = 0; element < count(); element++) {
      known.add(id(element));
      known.add(name(element));
    }
    Matcher kind = WITH_KIND.matcher(text);
    return Nearest.hint(kind.matches() ? kind.group(2) : text, known);
  }

  boolean isLoad(int element) {
    return element < network.loads().size();
  }

  String id(int element) {
    return isLoad(element)
        ? network.loads().get(element).id()
        : network.generators().get(element - network.loads().size()).id();
  }

  /** Its id if it has none. */
  private String name(int element) {
    ElementKind kind = isLoad(element) ? ElementKind.LOAD : ElementKind.GENERATOR;
    return network.nameOf(kind, id(element)).orElse(id(element));
  }

  private boolean consumes(int element) {
    return isLoad(element) || network.consumes(element - network.loads().size());
  }

  private int count() {
    return network.loads().size() + network.generators().size();
  }

  private Index index(UnaryOperator<String> key, IntFunction<String> text) {
    Map<String, List<Integer>> elements = new HashMap<>();
    for (int element = 0; element < count(); element++) {
      elements
          .computeIfAbsent(key.apply(text.apply(element)), k -> new ArrayList<>(1))
          .add(element);
    }
    return new Index(key, elements);
  }

  private static List<Integer> matches(Index index, String text) {
    return index.elements().getOrDefault(index.key().apply(text), List.of());
  }
}

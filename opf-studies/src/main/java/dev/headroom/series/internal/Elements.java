package dev.headroom.series.internal;

import static java.util.stream.Collectors.groupingBy;

import dev.headroom.internal.Nearest;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the load or generator that a heading means. An id wins over a name, and either as it is
 * written wins over one in another letter case.
 */
final class Elements {
  private static final Pattern WITH_KIND =
      Pattern.compile("(?is)(?:(load)|generator|gen):\\h*(.+)");

  /**
   * A load or a generator, whose name is its id if it has none.
   *
   * @param number counts the loads first, and then the generators
   * @param generator null for a load
   */
  record Element(int number, String id, String name, @Nullable Generator generator) {
    boolean isLoad() {
      return generator == null;
    }
  }

  /** One way in which a text may match. */
  private record Index(UnaryOperator<String> key, Map<String, List<Element>> elements) {
    List<Element> find(String text) {
      return elements.getOrDefault(key.apply(text), List.of());
    }
  }

  private final Network network;
  private final List<Element> all = new ArrayList<>();
  private final List<Index> indices = new ArrayList<>();

  Elements(Network network) {
    this.network = network;
    network.loads().forEach(load -> add(ElementKind.LOAD, load.id(), null));
    network.generators().forEach(unit -> add(ElementKind.GENERATOR, unit.id(), unit));
    UnaryOperator<String> exact = text -> Normalizer.normalize(text, Normalizer.Form.NFC);
    UnaryOperator<String> anyCase = text -> exact.apply(text).toLowerCase(Locale.ROOT);
    for (UnaryOperator<String> key : List.of(exact, anyCase)) {
      indices.add(new Index(key, all.stream().collect(groupingBy(each -> key.apply(each.id)))));
      indices.add(new Index(key, all.stream().collect(groupingBy(each -> key.apply(each.name)))));
    }
  }

  private void add(ElementKind kind, String id, @Nullable Generator generator) {
    all.add(new Element(all.size(), id, network.nameOf(kind, id).orElse(id), generator));
  }

  /** All that match in the first way that any does. A leading kind wins over an id that has one. */
  List<Element> find(String text) {
    Matcher kind = WITH_KIND.matcher(text);
    for (Index index : indices) {
      List<Element> found = List.of();
      if (kind.matches()) {
        Predicate<Element> fits = kind.group(1) != null ? this::consumes : each -> !each.isLoad();
        found = index.find(kind.group(2)).stream().filter(fits).toList();
      }
      found = found.isEmpty() ? index.find(text) : found;
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** The nearest ids and names, as a clause that ends a message. */
  String nearest(String text) {
    List<String> known = all.stream().flatMap(each -> Stream.of(each.id, each.name)).toList();
    Matcher kind = WITH_KIND.matcher(text);
    return Nearest.hint(kind.matches() ? kind.group(2) : text, known);
  }

  private boolean consumes(Element element) {
    return element.isLoad() || network.consumes(element.number - network.loads().size());
  }
}

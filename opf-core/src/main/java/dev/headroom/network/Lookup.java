package dev.headroom.network;

import dev.headroom.internal.Nearest;
import dev.headroom.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Finds an element by its id or, failing that, by its name. */
final class Lookup {
  /** An element. */
  record Found(ElementKind kind, String id) {}

  private Lookup() {}

  /**
   * The one element of these kinds that a text means.
   *
   * @param purpose ends the message if there is none, as in " to open"
   */
  static Found find(Network network, List<ElementKind> kinds, String text, String purpose) {
    List<Found> byId = new ArrayList<>();
    List<Found> byName = new ArrayList<>();
    List<Found> inAnyCase = new ArrayList<>();
    List<String> known = new ArrayList<>();
    for (ElementKind kind : kinds) {
      for (String id : ids(network, kind)) {
        String name = network.nameOf(kind, id).orElse(id);
        if (id.equals(text)) {
          byId.add(new Found(kind, id));
        } else if (name.equals(text)) {
          byName.add(new Found(kind, id));
        } else if (network.byPhase()
            && (id.equalsIgnoreCase(text) || name.equalsIgnoreCase(text))) {
          // Such networks come from a format in which letter case means nothing.
          inAnyCase.add(new Found(kind, id));
        }
        known.add(id);
        known.add(name);
      }
    }
    List<Found> found = !byId.isEmpty() ? byId : !byName.isEmpty() ? byName : inAnyCase;
    if (found.size() == 1) {
      return found.get(0);
    }
    String start = network.name() + ": ";
    if (found.isEmpty()) {
      String wanted = String.join(" or ", kinds.stream().map(Lookup::word).toList());
      throw new InputException(
          start + "there is no " + wanted + " " + text + purpose + Nearest.hint(text, known));
    } else if (byId.isEmpty()) {
      List<String> ids = found.stream().map(Found::id).toList();
      throw new InputException(
          start + text + " is the name of " + Text.list(ids, 10) + "; give one of those ids");
    }
    throw new InputException(
        start
            + (text + " names both a " + word(found.get(0).kind()))
            + (" and a " + word(found.get(1).kind())));
  }

  private static String word(ElementKind kind) {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  private static List<String> ids(Network network, ElementKind kind) {
    return switch (kind) {
      case BUS -> network.buses().stream().map(Bus::id).toList();
      case LINE -> network.lines().stream().map(Line::id).toList();
      case SWITCH -> network.switches().stream().map(Switch::id).toList();
      case SHUNT -> network.shunts().stream().map(Shunt::id).toList();
      case LOAD -> network.loads().stream().map(Load::id).toList();
      case GENERATOR -> network.generators().stream().map(Generator::id).toList();
    };
  }
}

package dev.headroom.internal.names;

import dev.headroom.internal.Text;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import java.util.Locale;

/** How messages speak of an element: with its name if it has one, and with its kind only once. */
public final class Labels {
  private Labels() {}

  /** As in "bus 18", "line:177" or "transformer North (trafo:0)". */
  public static String of(Network network, ElementKind kind, String id) {
    String name = network.nameOf(kind, id).orElse(id);
    boolean transformer =
        kind == ElementKind.LINE
            && !Text.named(id, name).equals(id)
            && network.isTransformer(network.lineIndex(id));
    return of(transformer ? "transformer" : kind.name().toLowerCase(Locale.ROOT), id, name);
  }

  /** The same from a word for the kind, and a name that is the id if there is none. */
  public static String of(String kind, String id, String name) {

    if (Text.named(id, name).equals(id)) {
      return saysItsKind(id) ? id : kind + " " + id;
    }
    boolean said = name.regionMatches(true, 0, kind, 0, kind.length());
    return (said ? "" : kind + " ") + name + " (" + id + ")";
  }

  /** Without the kind, as in "18" or "North (trafo:0)". */
  public static String bare(Network network, ElementKind kind, String id) {
    return bare(id, network.nameOf(kind, id).orElse(id));
  }

  /** The same from a name that is the id if there is none. */
  public static String bare(String id, String name) {
    return Text.named(id, name);
  }

  /** Readers make such ids from a table's name and a colon. */
  private static boolean saysItsKind(String id) {
    int colon = id.indexOf(':');
    return colon > 1
        && Character.isLowerCase(id.charAt(0))
        && id.chars().limit(colon).allMatch(c -> Character.isLetterOrDigit(c) || c == '_');
  }
}

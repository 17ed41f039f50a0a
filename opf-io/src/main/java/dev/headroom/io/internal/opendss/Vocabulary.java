package dev.headroom.io.internal.opendss;

import dev.headroom.internal.Nearest;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Names in OpenDSS's order, on which abbreviations and unnamed values depend. An exact name wins,
 * and then the first that begins so.
 */
final class Vocabulary {
  /** Names that files for older versions of OpenDSS use, with their present ones. */
  private static final Map<String, String> FORMER =
      Map.of("kvarlimit", "kvarmax", "pctpmpp", "%pmpp");

  private final String[] names;
  private final BitSet inert = new BitSet();
  private final Map<String, Integer> found = new HashMap<>();

  /** From names parted by blanks. A leading minus marks one with no effect on a snapshot. */
  Vocabulary(String list) {
    names = list.split(" ", -1);
    for (int k = 0; k < names.length; k++) {
      if (names[k].startsWith("-")) {
        inert.set(k);
        names[k] = names[k].substring(1);
      }
      found.put(names[k], k);
    }
  }

  /**
   * The position of a name in lower case.
   *
   * @param what the kind of name, for the message if there is none
   */
  int find(String name, String what) {
    Integer known = found.get(FORMER.getOrDefault(name, name));
    if (known != null) {
      return known;
    }
    for (int k = 0; k < names.length; k++) {
      if (names[k].startsWith(name)) {
        found.put(name, k);
        return k;
      }
    }
    throw new Refusal(
        "there is no " + what + " " + Refusal.quote(name) + Nearest.hint(name, List.of(names)));
  }

  int size() {
    return names.length;
  }

  String name(int position) {
    return names[position];
  }

  boolean inert(int position) {
    return inert.get(position);
  }
}

package dev.headroom.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Suggests what a mistyped name may have meant. */
public final class Nearest {
  private static final int MOST_SUGGESTIONS = 3;

  /** Only this much of a name is compared, which bounds the work on odd input. */
  private static final int MOST_CHARACTERS = 80;

  private Nearest() {}

  /** A clause to end a message with, such as "; the nearest are A, B". Empty with no candidates. */
  public static String hint(String text, Collection<String> candidates) {
    Map<String, Integer> distances = new LinkedHashMap<>();
    String wanted = comparable(text);
    for (String candidate : candidates) {
      distances.computeIfAbsent(candidate, key -> distance(wanted, comparable(key)));
    }
    List<String> nearest =
        distances.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .limit(MOST_SUGGESTIONS)
            .map(Map.Entry::getKey)
            .toList();
    return nearest.isEmpty()
        ? ""
        : "; the nearest " + (nearest.size() == 1 ? "is " : "are ") + String.join(", ", nearest);
  }

  private static String comparable(String text) {
    return text.substring(0, Math.min(text.length(), MOST_CHARACTERS)).toLowerCase(Locale.ROOT);
  }

  /** The edits that turn one into the other. A candidate that contains the text is nearly it. */
  private static int distance(String text, String candidate) {
    int[] row = new int[candidate.length() + 1];
    Arrays.setAll(row, k -> k);
    for (int i = 0; i < text.length(); i++) {
      int diagonal = row[0]++;
      for (int k = 1; k < row.length; k++) {
        int replaced = diagonal + (text.charAt(i) == candidate.charAt(k - 1) ? 0 : 1);
        diagonal = row[k];
        row[k] = Math.min(replaced, 1 + Math.min(row[k], row[k - 1]));
      }
    }
    int edits = row[row.length - 1];
    return candidate.contains(text) ? edits : MOST_CHARACTERS + edits;
  }
}

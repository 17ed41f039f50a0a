package dev.headroom.io.internal.opendss;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** BatchEdit's regular expression, which matches anywhere in a name, in time linear in the name. */
final class NamePattern {
  private static final int MOST_CHARACTERS = 200;

  /** Counted repetitions are written out, and nested ones multiply. */
  private static final int MOST_REPETITIONS = 1000;

  /** Null for the pattern that matches everything. */
  private final @Nullable Pattern pattern;

  private final long size;

  NamePattern(String text) {
    long repetitions = 1;
    long count = 0;
    boolean counting = false;
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      if (counting && c >= '0' && c <= '9') {
        count = Math.min(10 * count + c - '0', MOST_REPETITIONS + 1);
      } else if (c == '}' && counting) {
        repetitions = Math.min(repetitions * Math.max(count, 1), MOST_REPETITIONS + 1);
      } else if (c == '{' || (c == ',' && !text.startsWith("}", k + 1))) {
        count = 0;
      }
      counting = c == '{' || (counting && c != '}');
    }
    if (text.length() > MOST_CHARACTERS || repetitions > MOST_REPETITIONS) {
      throw new Refusal(
          ("the pattern passes the limit of " + MOST_CHARACTERS + " characters")
              + (" and " + MOST_REPETITIONS + " repetitions"));
    }
    size = repetitions * text.length();
    try {
      pattern = text.equals(".*") ? null : Pattern.compile(text, Pattern.CASE_INSENSITIVE);
    } catch (PatternSyntaxException e) {
      throw new Refusal(
          "the pattern " + Refusal.quote(text) + " cannot be used: " + e.getDescription());
    }
  }

  boolean matches(String name, Quota.Budget budget) {
    budget.spend(Quota.WORK, size * (name.length() + 1));
    return pattern == null || pattern.matcher(name).find();
  }
}

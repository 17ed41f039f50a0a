package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.CsvInput;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the heading of a column says. */
record Heading(Quantity quantity, Unit unit) {
  /** Anything longer is a sentence. */
  private static final int MOST_CHARACTERS = 60;

  /** Headings that mean the two ends of a line only side by side. */
  private static final Pattern END_PAIRS =
      Pattern.compile(
          "i j|f t|sn rn|se re|sb rb|nl nr|ns nr|n1 n2|u v|de a|da a|busa busb|bus bus|node node");

  /** The meanings of a row of headings; null for one that is not known. */
  static List<@Nullable Heading> ofAll(List<String> texts) {
    List<@Nullable Heading> headings = new ArrayList<>();
    texts.forEach(text -> headings.add(of(text)));
    for (int k = 0; k + 1 < texts.size(); k++) {
      if (END_PAIRS.matcher(key(texts.get(k)) + " " + key(texts.get(k + 1))).matches()) {
        headings.set(k, new Heading(Quantity.FROM, Unit.UNSTATED));
        headings.set(k + 1, new Heading(Quantity.TO, Unit.UNSTATED));
      }
    }
    return headings;
  }

  /** How much a row of headings says: each that is known counts, and more with a unit. */
  static int weight(List<String> texts) {
    return ofAll(texts).stream()
        .mapToInt(heading -> heading == null ? 0 : heading.unit() == Unit.UNSTATED ? 2 : 3)
        .sum();
  }

  /** Whether texts are headings: one known word could be chance. */
  static boolean areHeadings(List<String> texts) {
    return ofAll(texts).stream().filter(Objects::nonNull).count() >= 2;
  }

  static @Nullable Heading of(String text) {
    // A number in brackets counts the columns.
    String key = text.length() > MOST_CHARACTERS ? "" : key(text.replaceFirst("\\(\\d+\\)$", ""));
    // MATPOWER's name, which would otherwise be one end of a line.
    if (key.equals("busi") && text.contains("_")) {
      return new Heading(Quantity.BUS, Unit.UNSTATED);
    }
    for (int cut = key.length(); cut >= 0 && !key.isEmpty(); cut--) {
      Unit unit = Unit.called(key.substring(cut)).orElse(null);
      Heading heading = unit == null ? null : of(key.substring(0, cut), unit);
      if (heading != null) {
        return heading;
      }
    }
    // The unit may come first, as in kW load.
    String unitOnly = key.replaceFirst("(load|demand)$", "");
    return Unit.called(unitOnly).filter(Unit::isPower).map(unit -> of("", unit)).orElse(null);
  }

  private static @Nullable Heading of(String stem, Unit unit) {
    // These leave it to the unit which power is meant.
    if (stem.matches("|loads?|demand|power|carga|last|gen|generation") && unit.isPower()) {
      boolean generated = stem.startsWith("gen");
      Quantity power =
          switch (unit.kind) {
            case ACTIVE -> generated ? Quantity.P_GENERATED : Quantity.P;
            case REACTIVE -> generated ? Quantity.Q_GENERATED : Quantity.Q;
            default -> generated ? Quantity.OTHER : Quantity.S;
          };
      return new Heading(power, unit);
    }
    for (Quantity quantity : Quantity.values()) {
      if (!stem.isEmpty() && unit.suits(quantity) && quantity.isCalled(stem)) {
        return new Heading(quantity, unit);
      }
    }
    return null;
  }

  private static String key(String text) {
    return CsvInput.key(Normalizer.normalize(text, Normalizer.Form.NFKD));
  }

  /** As a user would name such a column. */
  String word() {
    return quantity.word() + (quantity == Quantity.OTHER ? "" : unit.suffix());
  }
}

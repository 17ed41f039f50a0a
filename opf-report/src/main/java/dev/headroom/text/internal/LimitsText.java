package dev.headroom.text.internal;

import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.opf.Limit;
import dev.headroom.series.data.Asset;
import dev.headroom.series.data.Violation;
import dev.headroom.tables.internal.ViolationText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Broken limits, for people to read. Every result leads with them. */
public final class LimitsText {
  private LimitsText() {}

  /** A sentence for each kind of limit that is violated, the worst first. */
  public static List<Notice> notices(Network network, List<Limit> broken) {
    Map<Violation.Kind, List<Violation>> byKind = new LinkedHashMap<>();
    for (Violation violation : Violation.of(network, broken)) {
      byKind.computeIfAbsent(violation.kind(), kind -> new ArrayList<>()).add(violation);
    }
    return byKind.values().stream()
        .map(some -> new Notice("violated-limits", ids(some), sentence(network, some)))
        .toList();
  }

  private static List<String> ids(List<Violation> violations) {
    return violations.stream().map(each -> each.asset().id()).toList();
  }

  /** Those sentences and then a verdict. */
  public static String before(Network network, List<Limit> broken, String verdict) {
    List<String> all = new ArrayList<>(Notice.texts(notices(network, broken)));
    all.add(verdict);
    return String.join(" ", all);
  }

  /** The table of them, which has no rows if the sentences say it all. */
  public static Listing<Violation> listing(Network network, List<Limit> broken) {
    List<Violation> violations = Violation.of(network, broken);
    boolean said = violations.stream().map(Violation::kind).distinct().count() == violations.size();
    return new Listing<Violation>(said ? List.of() : violations)
        .text("Broken limit", each -> Words.word(each.kind()))
        .text("Where", each -> each.asset().label())
        .figure("Value", ViolationText::value)
        .figure("Limit", ViolationText::bound);
  }

  /** As in "The voltage is under its limit". */
  static String subject(Violation worst) {
    return switch (worst.kind()) {
      case OVERLOAD ->
          "The flow is over " + (worst.bound() == 100 ? "the rating" : "the permitted loading");
      case UNDERVOLTAGE -> "The voltage is under its limit";
      case OVERVOLTAGE -> "The voltage is over its limit";
      default -> "The " + worst.kind().quantity() + " is beyond its limit";
    };
  }

  /** As in "148.5% on line 7". */
  static String valueAndPlace(Violation violation) {
    return ViolationText.value(violation) + " " + place(violation.asset());
  }

  static String place(Asset asset) {
    return (asset.kind() == ElementKind.LINE ? "on " : "at ") + asset.label();
  }

  private static String sentence(Network network, List<Violation> ofOneKind) {
    Violation worst = ofOneKind.get(0);
    if (ofOneKind.size() == 1) {
      return subject(worst)
          + " "
          + place(worst.asset())
          + ": "
          + ViolationText.value(worst)
          + (", where " + ViolationText.bound(worst) + " is permitted.");
    }
    return subject(worst)
        + " "
        + count(network, ofOneKind)
        + ("; the worst is " + valueAndPlace(worst) + ".");
  }

  /** As in "at 7 buses" or "on 2 transformers". */
  private static String count(Network network, List<Violation> ofOneKind) {
    int all = ofOneKind.size();
    ElementKind kind = ofOneKind.get(0).asset().kind();
    if (kind != ElementKind.LINE) {
      return "at "
          + all
          + (kind == ElementKind.BUS ? " buses" : " " + ofOneKind.get(0).kind().element() + "s");
    }
    long transformers =
        ids(ofOneKind).stream().map(network::lineIndex).filter(network::isTransformer).count();
    String nouns = transformers == all ? "transformers" : "lines and transformers";
    return "on " + all + " " + (transformers == 0 ? "lines" : nouns);
  }
}

package dev.headroom.cli;

import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.options.internal.Options;
import dev.headroom.series.internal.Asset;
import dev.headroom.series.internal.Breach;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Broken limits, for people to read. Every result leads with them. */
final class LimitsText {
  private LimitsText() {}

  /** A sentence for each kind of limit that is broken, the worst first. */
  static List<String> sentences(Network network, List<Limit> broken) {
    Map<Breach.Kind, List<Breach>> byKind = new LinkedHashMap<>();
    for (Breach breach : Breach.of(network, broken)) {
      byKind.computeIfAbsent(breach.kind(), kind -> new ArrayList<>()).add(breach);
    }
    return byKind.values().stream().map(LimitsText::sentence).toList();
  }

  /** Those sentences and then a verdict. */
  static String before(Network network, List<Limit> broken, String verdict) {
    List<String> all = new ArrayList<>(sentences(network, broken));
    all.add(verdict);
    return String.join(" ", all);
  }

  /** A table of the worst, unless the sentences have said it all. */
  static void print(PrintWriter out, Network network, List<Limit> broken) {
    List<Breach> breaches = Breach.of(network, broken);
    if (breaches.stream().map(Breach::kind).distinct().count() == breaches.size()) {
      return;
    }
    FindingText.rows(
        out,
        new TextTable("llrr").row("Broken limit", "Where", "Value", "Limit"),
        breaches,
        each -> List.of(Options.word(each.kind()), each.asset().label(), value(each), bound(each)));
  }

  /** As in "The voltage is under its limit". */
  static String subject(Breach worst) {
    return switch (worst.kind()) {
      case OVERLOAD ->
          "The flow is over " + (worst.bound() == 100 ? "the rating" : "the permitted loading");
      case UNDERVOLTAGE -> "The voltage is under its limit";
      case OVERVOLTAGE -> "The voltage is over its limit";
      case ANGLE -> "The angle difference is beyond its limit";
    };
  }

  /** As in "148.5% on line 7". */
  static String valueAndPlace(Breach breach) {
    return value(breach) + " " + place(breach.asset());
  }

  static String place(Asset asset) {
    return (asset.kind() == ElementKind.BUS ? "at " : "on ") + asset.label();
  }

  static String value(Breach breach) {
    return amount(breach.kind(), breach.value());
  }

  static String bound(Breach breach) {
    return amount(breach.kind(), breach.bound());
  }

  private static String sentence(List<Breach> ofOneKind) {
    Breach worst = ofOneKind.get(0);
    if (ofOneKind.size() == 1) {
      return subject(worst)
          + " "
          + place(worst.asset())
          + ": "
          + value(worst)
          + (", where " + bound(worst) + " is permitted.");
    }
    return subject(worst)
        + " "
        + count(ofOneKind)
        + ("; the worst is " + valueAndPlace(worst) + ".");
  }

  /** As in "at 7 buses" or "on 2 transformers". */
  private static String count(List<Breach> ofOneKind) {
    int all = ofOneKind.size();
    if (ofOneKind.get(0).asset().kind() == ElementKind.BUS) {
      return "at " + all + " buses";
    }
    long transformers =
        ofOneKind.stream().filter(each -> Labels.isTransformer(each.asset().id())).count();
    String nouns = transformers == all ? "transformers" : "lines and transformers";
    return "on " + all + " " + (transformers == 0 ? "lines" : nouns);
  }

  private static String amount(Breach.Kind kind, double value) {
    return switch (kind) {
      case OVERLOAD -> Format.fixed(value, 1) + kind.unit();
      case UNDERVOLTAGE, OVERVOLTAGE -> Format.fixed(value, 4) + " " + kind.unit();
      case ANGLE -> Format.fixed(value, 2) + " " + kind.unit();
    };
  }
}

package dev.headroom.io.internal.loose;

import java.util.EnumSet;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column of a loose table can hold, with the headings that people give it. */
enum Quantity {
  FROM(
      "(from|fr|send|sending|start|source|src|parent|upstream|origin|origen|von|de|desde|da)@?"
          + "|@(from|fr|de|i|1|a)|(f|s|in)@|fb|frombusi"),
  TO(
      "(to|rec|recv|receive|receiving|recieving|end|target|dest|destination|destino|child"
          + "|downstream|nach|zu|para|hasta|vers)@?|@(to|para|j|2|b)|(t|r|out)@|tb|tobusj"),
  BUS("(load|at|pq)?@"),
  R("(line|branch|br|series)?(r|r1|rij|rl|res|resist[a-z]*|widerstand)(r|line)?"),
  X("(line|branch|br|series)?(x|x1|xij|xl|(?!rating)re?a[ck]?t[a-z]*n[a-z]*|react)(x|line)?"),
  B("(line|branch|br)?(b|bc|b1|charging|susceptance)"),
  HALF_B("b2|12b|halfb|bhalf|halflinecharging"),
  LENGTH("(line)?(l|len|length|distance|lange|laenge|longueur|longitud|comprimento)"),
  RATING(
      "(i|s)(max|lim|limit|rated|nom|n)|max(i|s|current|imumcurrent)|rating|ratea|ampacity"
          + "|(line)?capacity|limit"),
  RATIO("(tr|transformer)?(tap|ratio|tapratio)"),
  STATUS("(line|branch|br|switch)?(status|state)|inservice|closed"),
  P("#?(p|pl|pd|pc|real|active|wirk)(power|leistung)?#?(p|pl|pd)?|potenciaac?tiva|puissanceactive"),
  Q("#?(q|ql|qd|reactive|blind)(power|leistung)?#?(q|ql|qd)?|potenciareac?tiva|puissancereactive"),
  S("(s|sl|sd|#?apparent(power)?)#?"),
  POWER_FACTOR("pf|powerfactor|cos(phi|φ)?"),
  P_GENERATED("pg|pgen|genp?|generationp?|pgeneration|pdg"),
  Q_GENERATED("qg|qgen|genq|generationq|qgeneration|qdg"),
  CAPACITOR("qc|qcap|qsh|qinj|qinjected|injected|bs|capacitor|shuntcapacitor"),
  TYPE("(bus|node)?(type|code)"),
  NOMINAL_KV("basekv|kv|vnkv|vbase|vbasekv|unkv|vnom"),
  /** Known to be none of the above, so that it is not taken for one by its position. */
  OTHER("z|impedance|g|gs|v|vm|va|voltage|vmag|angle|theta|(p|q|v)(min|max)|cost|customers");

  private final Pattern stem;

  /** In a pattern, @ stands for a word for a bus and # for a word for a load. */
  Quantity(String words) {
    String bus =
        "(?:(?:end)?(?:bus|busbar|node|nd|knoten|barra|nodo|noeud|end)(?:no|nr|num|number|id|index|name)?)";
    stem = Pattern.compile(words.replace("@", bus).replace("#", "(?:load|demand|last|carga)"));
  }

  /** Whether it describes a line, and not what is at a bus. */
  boolean isOfLine() {
    return EnumSet.of(FROM, TO, R, X, B, HALF_B, LENGTH, RATING, RATIO, STATUS).contains(this);
  }

  boolean isCalled(String key) {
    return stem.matcher(key).matches();
  }

  /** The word by which a user names such a column. */
  String word() {
    return switch (this) {
      case POWER_FACTOR -> "pf";
      case P_GENERATED -> "pg";
      case Q_GENERATED -> "qg";
      case CAPACITOR -> "qc";
      case NOMINAL_KV -> "base_kv";
      case OTHER -> "-";
      default -> name().toLowerCase(Locale.ROOT);
    };
  }
}

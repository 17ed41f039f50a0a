package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.internal.Check;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.numbers.complex.Complex;

/** The text of a parameter, and what it means as each type. */
record Value(String text, boolean quoted) {
  static final Value EMPTY = new Value("", false);

  String lower() {
    return text.toLowerCase(Locale.ROOT);
  }

  /** A quoted number is reverse-Polish arithmetic. */
  double number() {
    double number = quoted ? Rpn.evaluate(text) : plain(text);
    if (!Double.isFinite(number)) {
      throw new Refusal(Refusal.quote(text) + " is not a finite number");
    }
    return number;
  }

  /** A decimal number, or NaN. */
  static double plain(String text) {
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      if ((c < '0' || c > '9') && c != '.' && c != '-' && c != '+' && c != 'e' && c != 'E') {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  int integer(int least, int most) {
    double number = Math.rint(number());
    if (number < least || number > most) {
      throw new Refusal(Refusal.quote(text) + " is not from " + least + " to " + most);
    }
    return (int) number;
  }

  /** A number of phases or conductors. */
  int phases() {
    return integer(1, Check.MOST_PHASES);
  }

  boolean yes() {
    char first = Character.toLowerCase(text.charAt(0));
    return first == 'y' || first == 't';
  }

  /** The first of the words that this is the beginning of, or that it begins with. */
  String among(String... words) {
    String lower = lower().strip();
    for (String word : words) {
      if (!lower.isEmpty() && (word.startsWith(lower) || lower.startsWith(word))) {
        return word;
      }
    }
    throw new Refusal(Refusal.quote(text) + " is none of " + String.join(", ", words));
  }

  Connection connection() {
    return switch (among("wye", "delta", "y", "ln", "ll")) {
      case "delta", "ll" -> Connection.DELTA;
      default -> Connection.WYE;
    };
  }

  /** The metres in a unit of length, or 0 for none. */
  double metres() {
    return switch (lower().strip()) {
      case "none" -> 0;
      case "mi", "mile", "miles" -> 1609.344;
      case "kft" -> 304.8;
      case "km" -> 1000;
      case "m", "meter", "meters" -> 1;
      case "ft", "feet" -> 0.3048;
      case "in", "inch", "inches" -> 0.0254;
      case "cm" -> 0.01;
      case "mm" -> 0.001;
      default ->
          throw new Refusal(
              Refusal.quote(text) + " is none of mi, kft, km, m, ft, in, cm, mm, none");
    };
  }

  /** A bus with the nodes that follow its name. */
  Terminal terminal() {
    String bus = lower().strip();
    int dot = bus.indexOf('.');
    List<Integer> nodes = new ArrayList<>(4);
    for (int at = dot; at >= 0 && at + 1 < bus.length(); ) {
      int next = bus.indexOf('.', at + 1);
      try {
        nodes.add(Integer.parseInt(bus, at + 1, next < 0 ? bus.length() : next, 10));
      } catch (NumberFormatException e) {
        throw new Refusal(Refusal.quote(text) + " is not a bus followed by the numbers of nodes");
      }
      at = next;
    }
    return new Terminal(dot < 0 ? bus : bus.substring(0, dot), nodes, Set.of());
  }

  /** The items of an array. */
  List<Value> items() {
    List<Value> items = new ArrayList<>(4);
    for (Tokens tokens = Tokens.of(text); tokens.next(); ) {
      if (!tokens.name().isEmpty()) {
        throw new Refusal(Refusal.quote(text) + " is not a list of values");
      }
      items.add(tokens.value());
    }
    return items;
  }

  double[] numbers() {
    List<Value> items = items();
    double[] numbers = new double[items.size()];
    Arrays.setAll(numbers, k -> items.get(k).number());
    return numbers;
  }

  /** Resistance and reactance. */
  Complex complex() {
    double[] parts = numbers();
    if (parts.length != 2) {
      throw new Refusal(Refusal.quote(text) + " is not a pair of numbers");
    }
    return Complex.ofCartesian(parts[0], parts[1]);
  }

  /** Rows parted by bars, of which the lower triangle counts. What is left out is zero. */
  PhaseMatrix matrix(int order) {
    String[] texts = text.split("\\|", order + 1);
    double[][] rows = new double[order][order];
    for (int i = 0; i < Math.min(order, texts.length); i++) {
      double[] row = new Value(texts[i], false).numbers();
      if (texts.length == 1 && order > 1 && Arrays.stream(row).anyMatch(entry -> entry != 0)) {
        throw new Refusal("a matrix of " + order + " rows needs a | between them");
      }
      for (int j = 0; j < Math.min(order, row.length); j++) {
        rows[Math.max(i, j)][Math.min(i, j)] = row[j];
      }
    }
    return PhaseMatrix.of(rows);
  }
}

package dev.headroom.io.internal.opendss;

import java.util.List;

/** OpenDSS's calculator: reverse Polish on a stack of ten registers, with angles in degrees. */
final class Rpn {
  private static final int REGISTERS = 10;

  private final double[] stack = new double[REGISTERS];

  private Rpn() {}

  static double evaluate(String text) {
    Rpn calculator = new Rpn();
    List<Value> words = new Value(text, false).items();
    for (Value word : words) {
      double number = Value.plain(word.text());
      if (Double.isNaN(number)) {
        calculator.apply(word.lower());
      } else {
        calculator.push(number);
      }
    }
    return words.isEmpty() ? Double.NaN : calculator.stack[0];
  }

  private void apply(String word) {
    double x = stack[0];
    double y = stack[1];
    switch (word) {
      case "+" -> combine(y + x);
      case "-" -> combine(y - x);
      case "*" -> combine(y * x);
      case "/" -> combine(y / x);
      case "^" -> combine(Math.pow(y, x));
      case "atan2" -> combine(Math.toDegrees(Math.atan2(y, x)));
      case "pi" -> push(Math.PI);
      case "rollup" -> push(x);
      case "rolldn" -> combine(y);
      case "swap" -> {
        stack[0] = y;
        stack[1] = x;
      }
      default -> stack[0] = function(word, x);
    }
  }

  private static double function(String word, double x) {
    return switch (word) {
      case "sqrt" -> Math.sqrt(x);
      case "sqr" -> x * x;
      case "inv" -> 1 / x;
      case "ln" -> Math.log(x);
      case "log10" -> Math.log10(x);
      case "exp" -> Math.exp(x);
      case "sin" -> Math.sin(Math.toRadians(x));
      case "cos" -> Math.cos(Math.toRadians(x));
      case "tan" -> Math.tan(Math.toRadians(x));
      case "asin" -> Math.toDegrees(Math.asin(x));
      case "acos" -> Math.toDegrees(Math.acos(x));
      case "atan" -> Math.toDegrees(Math.atan(x));
      default -> throw new Refusal(Refusal.quote(word) + " is neither a number nor an operation");
    };
  }

  private void push(double number) {
    System.arraycopy(stack, 0, stack, 1, REGISTERS - 1);
    stack[0] = number;
  }

  private void combine(double result) {
    System.arraycopy(stack, 1, stack, 0, REGISTERS - 1);
    stack[0] = result;
  }
}

package dev.headroom.io.internal.matlab;

/** Operators, and the functions that work element by element. */
record Arithmetic(Budget budget) {

  Matrix binary(String symbol, Matrix a, Matrix b) {
    if (symbol.equals("*") && a.size() != 1 && b.size() != 1) {
      return product(a, b);
    }
    if ((symbol.equals("/") || symbol.equals("^"))
        && (b.size() != 1 || (symbol.equals("^") && a.size() != 1))) {
      throw new ScriptError(
          "'" + symbol + "' of matrices is not supported; is '." + symbol + "' meant?");
    }
    int rows = a.rows() == 1 ? b.rows() : a.rows();
    int columns = a.columns() == 1 ? b.columns() : a.columns();
    if ((b.rows() != 1 && b.rows() != rows) || (b.columns() != 1 && b.columns() != columns)) {
      throw mismatch(symbol, a, b);
    }
    boolean logical = "=~!<>&|".indexOf(symbol.charAt(0)) >= 0;
    return budget.matrix(
        rows, columns, logical, (r, c) -> apply(symbol, expanded(a, r, c), expanded(b, r, c)));
  }

  private static double expanded(Matrix m, int row, int column) {
    return m.get(m.rows() == 1 ? 0 : row, m.columns() == 1 ? 0 : column);
  }

  static double apply(String symbol, double a, double b) {
    return switch (symbol) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*", ".*" -> a * b;
      case "/", "./" -> a / b;
      case "^", ".^", "power" -> real(symbol, Math.pow(a, b), a + b);
      case "==" -> truth(a == b);
      case "~=", "!=" -> truth(a != b);
      case "<" -> truth(a < b);
      case "<=" -> truth(a <= b);
      case ">" -> truth(a > b);
      case ">=" -> truth(a >= b);
      case "&" -> truth(a != 0 && b != 0);
      case "|" -> truth(a != 0 || b != 0);
      case "min" -> Double.isNaN(a) || b < a ? b : a;
      case "max" -> Double.isNaN(a) || b > a ? b : a;
      case "mod" -> b == 0 ? a : a - Math.floor(a / b) * b;
      case "rem" -> a % b;
      case "atan2" -> Math.atan2(a, b);
      case "hypot" -> Math.hypot(a, b);
      default -> throw Functions.unknown(symbol);
    };
  }

  Matrix unary(String name, Matrix a) {
    apply(name, 1); // An unknown name is an error even where the matrix is empty.
    boolean logical =
        name.startsWith("is") || name.equals("~") || name.equals("!") || name.equals("logical");
    return budget.matrix(a.rows(), a.columns(), logical, (r, c) -> apply(name, a.get(r, c)));
  }

  private static double apply(String name, double a) {
    return switch (name) {
      case "+", "double", "full", "real" -> a;
      case "-" -> -a;
      case "~", "!" -> truth(a == 0);
      case "logical" -> truth(a != 0);
      case "isnan" -> truth(Double.isNaN(a));
      case "isinf" -> truth(Double.isInfinite(a));
      case "isfinite" -> truth(Double.isFinite(a));
      case "abs" -> Math.abs(a);
      case "sign" -> Math.signum(a);
      case "sqrt" -> real(name, Math.sqrt(a), a);
      case "exp" -> Math.exp(a);
      case "log" -> real(name, Math.log(a), a);
      case "log10" -> real(name, Math.log10(a), a);
      case "sin" -> Math.sin(a);
      case "cos" -> Math.cos(a);
      case "tan" -> Math.tan(a);
      case "asin" -> real(name, Math.asin(a), a);
      case "acos" -> real(name, Math.acos(a), a);
      case "atan" -> Math.atan(a);
      case "sind", "cosd", "tand" -> apply(name.substring(0, 3), Math.toRadians(a));
      case "asind", "acosd", "atand" -> Math.toDegrees(apply(name.substring(0, 4), a));
      case "deg2rad" -> Math.toRadians(a);
      case "rad2deg" -> Math.toDegrees(a);
      case "floor" -> Math.floor(a);
      case "ceil" -> Math.ceil(a);
      case "fix" -> a < 0 ? Math.ceil(a) : Math.floor(a);
      case "round" -> Math.abs(a % 1) == 0.5 ? a + Math.copySign(0.5, a) : Math.rint(a);
      default -> throw Functions.unknown(name);
    };
  }

  private static double real(String name, double result, double argument) {
    if (Double.isNaN(result) && !Double.isNaN(argument)) {
      throw new ScriptError("the result of '" + name + "' is a complex number");
    }
    return result;
  }

  private static double truth(boolean value) {
    return value ? 1 : 0;
  }

  Matrix transpose(Matrix a) {
    return budget.matrix(a.columns(), a.rows(), a.logical(), (r, c) -> a.get(c, r));
  }

  Matrix range(double first, double step, double last) {
    double steps = Math.floor((last - first) / step + 1e-10);
    double count = step == 0 || !(steps >= 0) ? 0 : steps + 1;
    return budget.matrix(1, count, false, (r, c) -> first + c * step);
  }

  private Matrix product(Matrix a, Matrix b) {
    if (a.columns() != b.rows()) {
      throw mismatch("*", a, b);
    }
    budget.spend((double) a.size() * b.columns());
    double[][] result = budget.allocate(a.rows(), b.columns());
    for (int c = 0; c < b.columns(); c++) {
      for (int k = 0; k < a.size(); k++) {
        result[c][k % a.rows()] += a.get(k) * b.get(k / a.rows(), c);
      }
    }
    return new Matrix(a.rows(), result);
  }

  private static ScriptError mismatch(String symbol, Matrix a, Matrix b) {
    return new ScriptError(
        "the sizes " + a.shape() + " and " + b.shape() + " do not agree for '" + symbol + "'");
  }
}

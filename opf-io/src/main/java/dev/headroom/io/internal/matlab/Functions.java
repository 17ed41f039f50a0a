package dev.headroom.io.internal.matlab;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The built-in functions and constants. */
record Functions(Budget budget, Arithmetic arithmetic) {

  static ScriptError unknown(String name) {
    String cause = "' is not a variable, nor a function known with these arguments";
    return new ScriptError("'" + name + cause + Script.WAY_OUT);
  }

  /** The results of a call whose results are assigned to several variables. */
  List<Value> callForSeveral(String name, List<Value> arguments) {
    if (name.equals("size") && arguments.size() == 1) {
      Matrix m = Matrix.from(arguments.get(0));
      return List.of(Matrix.of(m.rows()), Matrix.of(m.columns()));
    } else if (name.startsWith("idx_") && arguments.isEmpty()) {
      return List.copyOf(ColumnNames.of(name).values());
    }
    return List.of(call(name, arguments));
  }

  Value call(String name, List<Value> arguments) {
    return switch (name) {
      case "zeros" -> filled(0, arguments);
      case "ones" -> filled(1, arguments);
      case "true" -> filled(1, arguments).asLogical(true);
      case "false" -> filled(0, arguments).asLogical(true);
      case "Inf", "inf" -> filled(Double.POSITIVE_INFINITY, arguments);
      case "NaN", "nan" -> filled(Double.NaN, arguments);
      case "struct" -> struct(arguments);
      default ->
          switch (arguments.size()) {
            case 0 -> constant(name);
            case 1 -> ofOne(name, arguments.get(0));
            case 2 -> ofTwo(name, arguments.get(0), arguments.get(1));
            case 3 -> ofThree(name, arguments);
            default -> throw unknown(name);
          };
    };
  }

  private static Value constant(String name) {
    return switch (name) {
      case "pi" -> Matrix.of(Math.PI);
      case "eps" -> Matrix.of(Math.ulp(1.0));
      case "nargin" -> Matrix.of(0);
      default -> throw unknown(name);
    };
  }

  private Value ofOne(String name, Value value) {
    if (!(value instanceof Matrix m)) {
      throw unknown(name);
    }
    return switch (name) {
      case "size" -> new Matrix(1, new double[][] {{m.rows()}, {m.columns()}});
      case "numel" -> Matrix.of(m.size());
      case "length" -> Matrix.of(m.size() == 0 ? 0 : Math.max(m.rows(), m.columns()));
      case "isempty" -> Matrix.of(m.size() == 0);
      case "sparse" -> m;
      case "find" -> find(m);
      case "sum" -> reduce("+", 0, m);
      case "prod" -> reduce("*", 1, m);
      case "any" -> reduce("|", 0, m).asLogical(true);
      case "all" -> reduce("&", 1, m).asLogical(true);
      case "min", "max" -> m.size() == 0 ? Matrix.EMPTY : reduce(name, Double.NaN, m);
      case "mean" ->
          arithmetic.binary("/", reduce("+", 0, m), Matrix.of(m.rows() == 1 ? m.size() : m.rows()));
      default -> arithmetic.unary(name, m);
    };
  }

  private Value ofTwo(String name, Value first, Value second) {
    if (second instanceof Value.Text text && first instanceof Value.Struct struct) {
      if (name.equals("isfield")) {
        return Matrix.of(struct.fields().containsKey(text.text()));
      } else if (name.equals("rmfield")) {
        budget.spend(struct.fields().size());
        Map<String, Value> fields = new LinkedHashMap<>(struct.fields());
        fields.remove(text.text());
        return new Value.Struct(fields);
      }
    }
    if (!(first instanceof Matrix a && second instanceof Matrix b)) {
      throw unknown(name);
    }
    return switch (name) {
      case "size" -> Matrix.of(b.scalar() == 1 ? a.rows() : b.scalar() == 2 ? a.columns() : 1);
      case "min", "max", "mod", "rem", "atan2", "hypot", "power" -> arithmetic.binary(name, a, b);
      case "ismember" -> membership(a, b);
      case "repmat" -> {
        if (b.size() != 1 && b.size() != 2) {
          throw unknown(name);
        }
        yield tile(a, b.get(0), b.get(b.size() - 1));
      }
      default -> throw unknown(name);
    };
  }

  private Value ofThree(String name, List<Value> arguments) {
    if (!name.equals("repmat")) {
      throw unknown(name);
    }
    return arguments.get(0) instanceof Matrix m
        ? tile(m, Matrix.from(arguments.get(1)).scalar(), Matrix.from(arguments.get(2)).scalar())
        : new Value.Opaque(false);
  }

  private Matrix filled(double value, List<Value> size) {
    if (size.isEmpty()) {
      return Matrix.of(value);
    }
    Matrix first = Matrix.from(size.get(0));
    Matrix last = Matrix.from(size.get(size.size() - 1));
    if (size.size() == 1 && first.size() == 2) {
      return tile(Matrix.of(value), first.get(0), first.get(1));
    } else if (size.size() > 2) {
      throw new ScriptError("arrays of more than two dimensions are not supported");
    }
    return tile(Matrix.of(value), first.scalar(), last.scalar());
  }

  private Matrix tile(Matrix m, double down, double across) {
    if (down != Math.rint(down) || across != Math.rint(across)) {
      throw new ScriptError("a size must be a whole number");
    }
    Budget.Elements tiled = (r, c) -> m.get(r % m.rows(), c % m.columns());
    return budget.matrix(
        m.rows() * Math.max(down, 0), m.columns() * Math.max(across, 0), m.logical(), tiled);
  }

  private static Value struct(List<Value> arguments) {
    Map<String, Value> fields = new LinkedHashMap<>();
    for (int k = 0; k < arguments.size(); k += 2) {
      if (k + 1 == arguments.size() || !(arguments.get(k) instanceof Value.Text name)) {
        throw new ScriptError("struct takes pairs of a name and a value");
      }
      fields.put(name.text(), arguments.get(k + 1));
    }
    return new Value.Struct(fields);
  }

  /** Folds each column, or a single row, with an operator. */
  private Matrix reduce(String symbol, double start, Matrix m) {
    boolean whole = m.rows() == 1 || (m.rows() == 0 && m.columns() == 0);
    int length = whole ? m.size() : m.rows();
    budget.spend(m.size());
    double[][] result = budget.allocate(1, whole ? 1 : m.columns());
    for (int c = 0; c < result.length; c++) {
      DoubleStream column = IntStream.range(c * length, (c + 1) * length).mapToDouble(m::get);
      result[c][0] = column.reduce(start, (a, b) -> Arithmetic.apply(symbol, a, b));
    }
    return new Matrix(1, result);
  }

  private Matrix find(Matrix m) {
    double[] found = budget.allocate(m.size(), 1)[0];
    int count = 0;
    for (int k = 0; k < m.size(); k++) {
      if (m.get(k) != 0) {
        found[count++] = k + 1;
      }
    }
    Matrix column = new Matrix(count, new double[][] {found});
    return m.rows() == 1 ? arithmetic.transpose(column) : column;
  }

  private Matrix membership(Matrix a, Matrix set) {
    double[] sorted = budget.allocate(set.size(), 1)[0];
    Arrays.setAll(sorted, k -> set.get(k) + 0.0);
    Arrays.sort(sorted);
    DoublePredicate member = x -> !Double.isNaN(x) && Arrays.binarySearch(sorted, x + 0.0) >= 0;
    return budget.matrix(a.rows(), a.columns(), true, (r, c) -> member.test(a.get(r, c)) ? 1 : 0);
  }
}

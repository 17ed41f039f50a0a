package dev.headroom.io.internal.matlab;

import dev.headroom.io.internal.matlab.Expression.Apply;
import dev.headroom.io.internal.matlab.Expression.Field;
import dev.headroom.io.internal.matlab.Expression.Name;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Holds the variables, evaluates expressions and makes assignments. */
final class Evaluator {
  private final Map<String, Value> variables = new LinkedHashMap<>();
  private final Budget budget;
  private final Arithmetic arithmetic;
  private final Functions functions;
  private final Indexing indexing;

  /** The value of {@code end} in the subscript being evaluated; negative outside one. */
  private int end = -1;

  Evaluator(Budget budget) {
    this.budget = budget;
    arithmetic = new Arithmetic(budget);
    functions = new Functions(budget, arithmetic);
    indexing = new Indexing(budget);
  }

  Map<String, Value> variables() {
    return variables;
  }

  Value evaluate(Expression expression) {
    budget.step();
    if (expression instanceof Expression.Constant constant) {
      return constant.value();
    } else if (expression instanceof Name name) {
      return named(name.name());
    } else if (expression instanceof Expression.Brackets brackets) {
      List<Table.Item> items = brackets.table().expressions();
      return brackets
          .table()
          .join(evaluateAll(items.stream().map(Table.Item::expression).toList()));
    } else if (expression instanceof Field field) {
      Value value = fieldOf(evaluate(field.owner()), field.name());
      if (value == null) {
        throw new ScriptError("there is no field '" + field.name() + "' to read");
      }
      return value;
    } else if (expression instanceof Apply apply) {
      String function = functionOf(apply);
      if (!function.isEmpty()) {
        return functions.call(function, evaluateAll(apply.arguments()));
      }
      Matrix m = Matrix.from(evaluate(apply.target()));
      return indexing.read(m, subscripts(m, apply));
    }
    return operate((Expression.Operation) expression);
  }

  private Value named(String name) {
    if (name.equals(":")) {
      return Indexing.ALL;
    } else if (name.equals("end") && end >= 0) {
      return Matrix.of(end);
    }
    Value value = variables.get(name);
    return value != null ? value : functions.call(name, List.of());
  }

  /** The name of the function that an expression calls; empty if it is not a call. */
  String functionOf(Expression expression) {
    Expression head = expression instanceof Apply a && !a.braces() ? a.target() : expression;
    return head instanceof Name n && !variables.containsKey(n.name()) ? n.name() : "";
  }

  private List<Value> evaluateAll(List<Expression> expressions) {
    return expressions.stream().map(this::evaluate).toList();
  }

  private List<Value> subscripts(Matrix m, Apply apply) {
    int count = apply.arguments().size();
    if (apply.braces() || count < 1 || count > 2) {
      throw new ScriptError("a matrix takes one or two subscripts, in parentheses");
    }
    int outer = end;
    List<Value> subscripts = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      end = count == 1 ? m.size() : k == 0 ? m.rows() : m.columns();
      subscripts.add(evaluate(apply.arguments().get(k)));
    }
    end = outer;
    return subscripts;
  }

  private Value operate(Expression.Operation operation) {
    String symbol = operation.symbol();
    List<Expression> operands = operation.operands();
    if (symbol.equals("&&")) {
      return Matrix.of(holds(operands.get(0)) && holds(operands.get(1)));
    } else if (symbol.equals("||")) {
      return Matrix.of(holds(operands.get(0)) || holds(operands.get(1)));
    }
    Value first = evaluate(operands.get(0));
    if (symbol.equals("'")) {
      return first instanceof Value.Opaque ? first : arithmetic.transpose(Matrix.from(first));
    }
    Matrix a = Matrix.from(first);
    if (operands.size() == 1) {
      return arithmetic.unary(symbol, a);
    }
    Matrix b = Matrix.from(evaluate(operands.get(1)));
    if (operands.size() == 3) {
      double last = Matrix.from(evaluate(operands.get(2))).scalar();
      return arithmetic.range(a.scalar(), b.scalar(), last);
    }
    return symbol.equals(":")
        ? arithmetic.range(a.scalar(), 1, b.scalar())
        : arithmetic.binary(symbol, a, b);
  }

  /** Whether a condition is true: it has elements, and none is zero. */
  boolean holds(Expression condition) {
    Matrix m = Matrix.from(evaluate(condition));
    budget.spend(m.size());
    return m.size() > 0 && IntStream.range(0, m.size()).allMatch(k -> m.get(k) != 0);
  }

  /** The values that a loop runs over, safe from what its body assigns. */
  Matrix loopValues(Expression values) {
    Matrix m = Matrix.from(evaluate(values));
    indexing.share(m);
    return m;
  }

  Matrix column(Matrix m, int column) {
    return indexing.read(m, List.of(Indexing.ALL, Matrix.of(column + 1)));
  }

  void assign(List<Expression> targets, Expression source) {
    String function = functionOf(source);
    if (targets.size() > 1 || function.startsWith("idx_")) {
      List<Expression> arguments = source instanceof Apply a ? a.arguments() : List.of();
      List<Value> values =
          function.isEmpty()
              ? List.of(evaluate(source))
              : functions.callForSeveral(function, evaluateAll(arguments));
      if (values.size() < targets.size()) {
        throw new ScriptError(
            "there are " + targets.size() + " names for " + values.size() + " results");
      }
      for (int k = 0; k < targets.size(); k++) {
        store(targets.get(k), values.get(k));
      }
    } else if (targets.get(0) instanceof Apply part) {
      assignPart(part, source);
    } else {
      Value value = evaluate(source);
      indexing.share(value);
      store(targets.get(0), value);
    }
  }

  private void assignPart(Apply part, Expression source) {
    Value value = evaluate(source);
    Value old = current(part.target());
    if (old instanceof Value.Opaque
        || (old == null && (part.braces() || !(value instanceof Matrix)))) {
      store(part.target(), new Value.Opaque(false));
      return;
    }
    Matrix m = old == null ? Matrix.EMPTY : Matrix.from(old);
    boolean deletion = source instanceof Expression.Brackets b && b.table().rows() == 0;
    List<Value> subscripts = subscripts(m, part);
    Matrix changed =
        deletion
            ? indexing.delete(m, subscripts)
            : indexing.write(m, subscripts, Matrix.from(value));
    store(part.target(), changed);
  }

  /** What a target holds now; null if it does not exist yet. */
  private @Nullable Value current(Expression target) {
    if (target instanceof Name name) {
      return variables.get(name.name());
    } else if (target instanceof Field field) {
      Value owner = current(field.owner());
      return owner instanceof Value.Opaque ? owner : fieldOf(owner, field.name());
    } else if (target instanceof Apply element) {
      Value array = current(element.target());
      if (array == null || array instanceof Value.Opaque) {
        return new Value.Opaque(false);
      }
    }
    throw new ScriptError("assignment to this kind of target is not supported" + Script.WAY_OUT);
  }

  private static @Nullable Value fieldOf(@Nullable Value owner, String name) {
    return owner instanceof Value.Struct struct ? struct.fields().get(name) : null;
  }

  private void store(Expression target, Value value) {
    if (target instanceof Name name) {
      variables.put(name.name(), value);
      return;
    }
    Expression parent;
    Value changed = new Value.Opaque(false);
    if (target instanceof Field field) {
      parent = field.owner();
      Value owner = current(parent);
      if (owner instanceof Value.Struct struct) {
        budget.spend(4.0 * struct.fields().size());
        changed = struct.with(field.name(), value);
      } else if (owner == null || (owner instanceof Matrix m && m.size() == 0)) {
        changed = new Value.Struct(Map.of(field.name(), value));
      } else if (!(owner instanceof Value.Opaque)) {
        throw new ScriptError("the field '" + field.name() + "' is set on what is not a structure");
      }
    } else if (target instanceof Apply element && current(element) != null) {
      parent = element.target();
    } else {
      throw new ScriptError("the left side of '=' must be a variable or a part of one");
    }
    store(parent, changed);
  }
}

package dev.headroom.io.internal.matlab;

import dev.headroom.io.internal.matlab.Expression.Apply;
import dev.headroom.io.internal.matlab.Expression.Constant;
import dev.headroom.io.internal.matlab.Expression.Name;
import dev.headroom.io.internal.matlab.Expression.Operation;
import java.util.ArrayList;
import java.util.List;

/**
 * Parses expressions by MATLAB's rules of precedence. Directly inside brackets a space may separate
 * items: {@code [a -b]} and {@code [a (b)]} have two, {@code [a - b]} has one.
 */
final class ExpressionParser {
  static final int MAX_DEPTH = 200;

  /** Binary operators, the loosest first. Signs bind tighter, and powers tighter still. */
  private static final String[][] LEVELS = {
    {"||"},
    {"&&"},
    {"|"},
    {"&"},
    {"==", "~=", "!=", "<=", ">=", "<", ">"},
    {":"},
    {"+", "-"},
    {".*", "./", "*", "/"}
  };

  private static final int RANGE = 5;
  private static final String[] POWERS = {".^", "^"};

  /** Narrower rows are lists of indices, not rows of a case. */
  private static final int TABLE_WIDTH = 10;

  private final Lexer in;
  private final Budget budget;
  private boolean inBrackets;
  private int depth;

  ExpressionParser(Lexer in, Budget budget) {
    this.in = in;
    this.budget = budget;
  }

  Expression expression() {
    return binary(0);
  }

  /** Goes one level deeper into the tree, which bounds every recursion over it. */
  void descend() {
    if (++depth > MAX_DEPTH) {
      throw new ScriptError("this is nested deeper than the limit of " + MAX_DEPTH + " levels");
    }
  }

  void ascend() {
    depth--;
  }

  /** Takes the levels in a loop, the tightest first, so that deep nesting needs little stack. */
  private Expression binary(int loosest) {
    int outer = depth;
    Expression left = signed(false);
    for (int level = LEVELS.length - 1; level >= loosest; level--) {
      for (String op = operator(LEVELS[level]); !op.isEmpty(); op = operator(LEVELS[level])) {
        descend();
        Expression right = binary(level + 1);
        boolean stepped = level == RANGE && !operator(LEVELS[level]).isEmpty();
        left =
            new Operation(
                op, stepped ? List.of(left, right, binary(level + 1)) : List.of(left, right));
      }
      depth = outer;
    }
    return left;
  }

  /** Takes one of these operators if it comes next; otherwise takes nothing, not even space. */
  private String operator(String[] symbols) {
    int position = in.position();
    int line = in.line();
    boolean spaced = in.skipSpace();
    int c = in.peek();
    boolean sign = inBrackets && spaced && (c == '+' || c == '-') && !spaceFollowsSign();
    boolean doubled = (c == '|' || c == '&') && in.peek(1) == c;
    for (String symbol : symbols) {
      if (!sign && !(doubled && symbol.length() == 1) && in.take(symbol)) {
        return symbol;
      }
    }
    in.rewind(position, line);
    return "";
  }

  private boolean spaceFollowsSign() {
    return Lexer.isBlank(in.peek(1)) || (in.peek(1) == '.' && in.peek(2) == '.');
  }

  private Expression signed(boolean exponent) {
    in.skipSpace();
    int c = in.peek();
    if (c != '-' && c != '+' && c != '~' && c != '!') {
      return postfix(exponent);
    }
    in.advance();
    descend();
    Expression operand = signed(exponent);
    ascend();
    return new Operation(String.valueOf((char) c), List.of(operand));
  }

  private Expression postfix(boolean exponent) {
    int outer = depth;
    Expression result = primary();
    while (true) {
      if (!inBrackets) {
        in.skipSpace();
      }
      if (in.take('(')) {
        result = new Apply(result, arguments(')'), false);
      } else if (in.take('{')) {
        result = new Apply(result, arguments('}'), true);
      } else if (in.peek() == '.' && Lexer.isLetter(in.peek(1))) {
        in.advance();
        result = new Expression.Field(result, in.word());
      } else if (!exponent && (in.take('\'') || in.take(".'"))) {
        result = new Operation("'", List.of(result));
      } else {
        String power = exponent ? "" : operator(POWERS);
        if (power.isEmpty()) {
          depth = outer;
          return result;
        }
        result = new Operation(power, List.of(result, signed(true)));
      }
      descend();
    }
  }

  private Expression primary() {
    if (in.atNumber(0)) {
      double value = in.number();
      if (Lexer.isLetter(in.peek()) || in.atNumber(0)) {
        throw in.unexpected("the end of a real number");
      }
      return new Constant(Matrix.of(value));
    } else if (Lexer.isLetter(in.peek())) {
      return new Name(in.word());
    } else if (in.peek() == '\'' || in.peek() == '"') {
      return new Constant(new Value.Text(in.quoted()));
    } else if (in.take('[')) {
      return new Expression.Brackets(table(']'));
    } else if (in.take('{')) {
      return new Constant(table('}').cells());
    } else if (in.take('(')) {
      List<Expression> inner = arguments(')');
      if (inner.size() != 1) {
        throw new ScriptError("parentheses must hold one expression");
      }
      return inner.get(0);
    }
    throw in.unexpected("a value");
  }

  private List<Expression> arguments(char closer) {
    boolean outer = inBrackets;
    inBrackets = false;
    descend();
    List<Expression> arguments = new ArrayList<>();
    while (!in.takeNext(closer)) {
      if (!arguments.isEmpty() && !in.take(',')) {
        throw in.unexpected("',' or '" + closer + "'");
      }
      arguments.add(in.takeNext(':') ? new Name(":") : expression());
    }
    ascend();
    inBrackets = outer;
    return arguments;
  }

  private Table table(char closer) {
    boolean outer = inBrackets;
    inBrackets = true;
    descend();
    int opened = in.line();
    Table table = new Table(budget);
    while (!in.takeNext(closer)) {
      if (in.peek() == Lexer.END) {
        throw new ScriptError(
            "the file ends before the bracket opened on line " + opened + " is closed");
      }
      row(table, closer);
      if (!in.take(';')) {
        in.takeNewline();
      }
    }
    ascend();
    inBrackets = outer;
    return table;
  }

  private void row(Table table, char closer) {
    boolean spaces = false;
    boolean tightCommas = false;
    while (!endsRow(in.peek(), closer)) {
      int line = in.line();
      if (!plainNumber(table)) {
        table.add(expression(), line);
      }
      boolean spaced = in.skipSpace();
      if (in.take(',')) {
        tightCommas |= !spaced && Lexer.isDigit(in.peek());
        in.skipSpace();
      } else if (!endsRow(in.peek(), closer)) {
        if (!spaced) {
          throw in.unexpected("a space, ',', ';' or '" + closer + "'");
        }
        spaces = true;
      }
    }
    if (spaces && tightCommas && table.pending() > TABLE_WIDTH) {
      throw new ScriptError(
          "this row seems to have decimal commas, which MATLAB reads as separate columns;"
              + " write decimal points, or separate all columns in one way");
    }
    table.endRow();
  }

  private static boolean endsRow(int c, char closer) {
    return c == ';' || c == closer || Lexer.isNewline(c) || c == Lexer.END;
  }

  /** Takes an item that is just a number, without making any object. */
  private boolean plainNumber(Table table) {
    int position = in.position();
    int line = in.line();
    boolean negative = in.take('-');
    if (in.atNumber(0)) {
      double value = in.number();
      int end = in.position();
      boolean spaced = in.skipSpace();
      int c = in.peek();
      if (endsRow(c, ']') || c == ',' || (spaced && in.atNumber(c == '-' ? 1 : 0))) {
        in.rewind(end, line);
        table.add(negative ? -value : value, line);
        return true;
      }
    }
    in.rewind(position, line);
    return false;
  }
}

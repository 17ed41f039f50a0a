package dev.headroom.io.internal.matlab;

import java.util.ArrayList;
import java.util.List;

/** Parses a script, or the first function of a file, into statements. */
final class Parser {
  /** The names that a function returns, none for a script, and the statements to run. */
  record Program(List<String> outputs, List<Statement> body) {}

  private final Lexer in;
  private final ExpressionParser expressions;

  Parser(Lexer in, Budget budget) {
    this.in = in;
    expressions = new ExpressionParser(in, budget);
  }

  Program program() {
    skipSeparators();
    boolean function = takeKeyword("function");
    List<String> outputs = function ? signature() : List.of();
    List<Statement> body = block();
    if (function && (takeKeyword("end") || takeKeyword("endfunction"))) {
      skipSeparators();
    }
    if (in.peek() != Lexer.END) {
      throw in.peekWord().equals("function")
          ? new ScriptError("a case file may define only one function, on its first line")
          : in.unexpected("the end of the file");
    }
    return new Program(outputs, body);
  }

  private List<String> signature() {
    List<String> outputs = new ArrayList<>();
    boolean several = in.takeNext('[');
    do {
      in.skipSpace();
      String output = in.word();
      if (output.isEmpty()) {
        throw in.unexpected("the name of the function's result");
      }
      outputs.add(output);
      in.takeNext(',');
    } while (several && !in.take(']'));
    if (!in.takeNext('=')) {
      throw new ScriptError("the function returns nothing; a case begins 'function mpc = name'");
    }
    in.skipSpace();
    // MATLAB goes by the file's name, so this one is often not a valid identifier.
    while (Lexer.isLetter(in.peek()) || in.atNumber(0) || in.peek() == '-' || in.peek() == '.') {
      in.advance();
    }
    if (in.takeNext('(')) {
      while (!in.take(')')) {
        if (in.peek() == Lexer.END || Lexer.isNewline(in.peek())) {
          throw in.unexpected("')'");
        }
        in.advance();
      }
    }
    return outputs;
  }

  private List<Statement> block() {
    expressions.descend();
    List<Statement> statements = new ArrayList<>();
    for (skipSeparators(); !atBlockEnd(); skipSeparators()) {
      statements.add(statement());
      in.skipSpace();
      if (!in.atStatementEnd() && !atBlockEnd()) {
        throw in.unexpected("the end of the statement");
      }
    }
    expressions.ascend();
    return statements;
  }

  private boolean atBlockEnd() {
    return switch (in.peekWord()) {
      case "end", "endif", "endfor", "endfunction", "else", "elseif", "function" -> true;
      default -> in.peek() == Lexer.END;
    };
  }

  private Statement statement() {
    int line = in.line();
    int start = in.position();
    String word = in.word();
    return switch (word) {
      case "if" -> conditional(line);
      case "for" -> loop(line);
      case "while", "switch", "try", "global", "persistent", "parfor", "do" ->
          throw new ScriptError("'" + word + "' is not supported" + Script.WAY_OUT);
      default -> {
        boolean spaced = in.skipSpace();
        if (!word.isEmpty() && (in.atStatementEnd() || (spaced && Lexer.isLetter(in.peek())))) {
          yield new Statement.Command(line, word, in.restOfStatement());
        }
        in.rewind(start, line);
        yield assignment(line);
      }
    };
  }

  private Statement assignment(int line) {
    List<Expression> targets = outputList();
    if (targets.isEmpty()) {
      Expression first = expressions.expression();
      if (!in.takeNext('=')) {
        return new Statement.Assignment(line, targets, first);
      }
      targets.add(first);
    }
    return new Statement.Assignment(line, targets, expressions.expression());
  }

  /** Takes {@code [a, b, ~] =} if that comes next. */
  private List<Expression> outputList() {
    int start = in.position();
    int line = in.line();
    List<Expression> targets = new ArrayList<>();
    if (in.take('[')) {
      for (in.skipSpace(); in.peek() == '~' || Lexer.isLetter(in.peek()); in.skipSpace()) {
        targets.add(new Expression.Name(in.take('~') ? "~" : in.word()));
        in.takeNext(',');
      }
      boolean closed = in.take(']');
      if (closed && !targets.isEmpty() && in.takeNext('=')) {
        return targets;
      }
    }
    in.rewind(start, line);
    return new ArrayList<>();
  }

  private Statement conditional(int line) {
    Expression condition = expressions.expression();
    List<Statement> then = block();
    if (takeKeyword("elseif")) {
      expressions.descend();
      Statement rest = conditional(in.line());
      expressions.ascend();
      return new Statement.If(line, condition, then, List.of(rest));
    }
    List<Statement> otherwise = takeKeyword("else") ? block() : List.of();
    close("if", line);
    return new Statement.If(line, condition, then, otherwise);
  }

  private Statement loop(int line) {
    boolean parenthesised = in.takeNext('(');
    in.skipSpace();
    String variable = in.word();
    if (variable.isEmpty() || !in.takeNext('=')) {
      throw in.unexpected("a loop variable and '='");
    }
    Expression values = expressions.expression();
    if (parenthesised && !in.take(')')) {
      throw in.unexpected("')'");
    }
    List<Statement> body = block();
    close("for", line);
    return new Statement.For(line, variable, values, body);
  }

  private void close(String keyword, int line) {
    if (!takeKeyword("end") && !takeKeyword("end" + keyword)) {
      throw in.unexpected("the 'end' of the '" + keyword + "' on line " + line);
    }
  }

  private boolean takeKeyword(String keyword) {
    return in.peekWord().equals(keyword) && in.take(keyword);
  }

  private void skipSeparators() {
    do {
      in.skipSpace();
    } while (in.takeNewline() || in.take(';') || in.take(','));
  }
}

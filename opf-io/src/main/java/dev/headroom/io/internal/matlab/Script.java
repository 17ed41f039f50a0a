package dev.headroom.io.internal.matlab;

import dev.headroom.network.InputException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Runs the statements of a file. None is passed over unless all that it does is print. */
public final class Script {
  static final String WAY_OUT =
      "; load the case in MATPOWER and write it with savecase to get plain tables";

  /**
   * What a file leaves behind.
   *
   * @param outputs the names that its function returns; none for a script
   */
  public record Workspace(List<String> outputs, Map<String, Value> variables) {}

  private static final Set<String> ONLY_PRINT =
      Set.of("disp", "display", "fprintf", "printf", "warning", "clc", "close", "format");

  private enum Flow {
    NEXT,
    CONTINUE,
    BREAK,
    RETURN
  }

  private final Budget budget;
  private final Evaluator evaluator;
  private int line;

  private Script(Budget budget) {
    this.budget = budget;
    evaluator = new Evaluator(budget);
  }

  /**
   * Runs text in an encoding that extends ASCII.
   *
   * @throws InputException with the file's name and the line
   */
  public static Workspace run(String file, byte[] text) {
    Budget budget = new Budget(text.length);
    Lexer lexer = new Lexer(text);
    Script script = new Script(budget);
    try {
      Parser.Program program = new Parser(lexer, budget).program();
      script.execute(program.body());
      return new Workspace(program.outputs(), script.evaluator.variables());
    } catch (ScriptError fault) {
      int line = script.line > 0 ? script.line : lexer.line();
      throw new InputException(file + ", line " + line + ": " + fault.getMessage(), fault);
    }
  }

  private Flow execute(List<Statement> block) {
    for (Statement statement : block) {
      line = statement.line();
      budget.step();
      Flow flow = execute(statement);
      if (flow != Flow.NEXT) {
        return flow;
      }
    }
    return Flow.NEXT;
  }

  private Flow execute(Statement statement) {
    if (statement instanceof Statement.Assignment assignment) {
      String function = evaluator.functionOf(assignment.value());
      if (!assignment.targets().isEmpty()) {
        evaluator.assign(assignment.targets(), assignment.value());
      } else if (function.equals("define_constants") || ONLY_PRINT.contains(function)) {
        return command(function, "");
      } else {
        evaluator.evaluate(assignment.value());
      }
      return Flow.NEXT;
    } else if (statement instanceof Statement.Command command) {
      return command(command.name(), command.words());
    } else if (statement instanceof Statement.If branch) {
      return execute(evaluator.holds(branch.condition()) ? branch.then() : branch.otherwise());
    }
    return loop((Statement.For) statement);
  }

  private Flow loop(Statement.For loop) {
    Matrix values = evaluator.loopValues(loop.values());
    for (int c = 0; c < values.columns() && values.rows() > 0; c++) {
      evaluator.variables().put(loop.variable(), evaluator.column(values, c));
      Flow flow = execute(loop.body());
      if (flow == Flow.BREAK || flow == Flow.RETURN) {
        return flow == Flow.BREAK ? Flow.NEXT : flow;
      }
    }
    return Flow.NEXT;
  }

  private Flow command(String name, String words) {
    Map<String, Value> variables = evaluator.variables();
    switch (name) {
      case "return", "break", "continue" -> {
        return Flow.valueOf(name.toUpperCase(Locale.ROOT));
      }
      case "define_constants" -> {
        budget.spend(1000);
        ColumnNames.FUNCTIONS.forEach(function -> variables.putAll(ColumnNames.of(function)));
      }
      case "clear", "clearvars" -> {
        if (words.isEmpty() || words.equals("all")) {
          variables.clear();
        }
        budget.spend(words.length());
        List.of(words.split(" ", -1)).forEach(variables::remove);
      }
      default -> {
        if (!ONLY_PRINT.contains(name) && !(words.isEmpty() && variables.containsKey(name))) {
          throw Functions.unknown(name);
        }
      }
    }
    return Flow.NEXT;
  }
}

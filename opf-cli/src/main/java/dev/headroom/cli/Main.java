package dev.headroom.cli;

import dev.headroom.internal.attempt.Log;
import dev.headroom.network.InputException;
import dev.headroom.options.internal.Flags;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.VerboseOption;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;

/** The entry point. Exit code 0 is an answer, 1 a study without one, and 2 bad input or usage. */
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final String MORE_MEMORY = "Give Java more, as in JAVA_OPTS=-Xmx8g.";

  private Main() {}

  /** Runs the command that the arguments name, and ends the process with its exit code. */
  public static void main(String[] args) {
    StandardStream out = new StandardStream(FileDescriptor.out);
    PrintWriter err = writer(new StandardStream(FileDescriptor.err));
    int exitCode = run(args, new Console(System.in, writer(out), err, onTerminal()));
    if (out.loss() != null) {
      err.println("headroom: standard output cannot be written: " + out.loss());
      err.flush();
      exitCode = BAD_INPUT;
    }
    System.exit(exitCode);
  }

  /** Some JDKs after 21 give a console to a pipe too, and tell the two apart with a new method. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean onTerminal() {
    java.io.Console console = System.console();
    if (console == null || Runtime.version().feature() < 22) {
      return console != null;
    }
    try {
      return (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  private static PrintWriter writer(StandardStream stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16));
  }

  static int run(String[] args, Console console) {
    try {
      return dispatch(args, console);
    } catch (CommandLine.ParameterException e) {
      console.err().println("headroom: " + e.getMessage());
      CommandLine.UnmatchedArgumentException.printSuggestions(e, console.err());
      console
          .err()
          .println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return BAD_INPUT;
    } catch (InputException e) {
      console.err().println("headroom: " + Flags.shown(e) + ImportCommand.hint(e));
      return BAD_INPUT;
    } catch (OutOfMemoryError e) {
      console.err().println("headroom: out of memory: " + e.getMessage() + ". " + MORE_MEMORY);
      return 1;
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  /** Builds only the command that is asked for, which keeps the start quick. */
  private static int dispatch(String[] args, Console console) {
    if (args.length > 0 && args[0].equals("help")) {
      return dispatch(
          args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"}, console);
    }
    Commands chosen = args.length == 0 ? null : Commands.named(args[0]);
    if (chosen == null) {
      CommandLine all = Commands.all().setOut(console.out());
      if (CommandLine.printHelpIfRequested(all.parseArgs(args))) {
        return 0;
      }
      all.usage(console.err(), Ansi.OFF);
      return BAD_INPUT;
    }
    Options options = chosen.options("headroom " + chosen.word());
    Command command = chosen.create(options);
    VerboseOption verbose = new VerboseOption(options);
    CommandLine parser = options.parser();
    if (parser.parseArgs(Arrays.copyOfRange(args, 1, args.length)).isUsageHelpRequested()) {
      parser.usage(console.out(), Ansi.OFF);
      return 0;
    }
    try (Log.Diversion unused = verbose.listen(console.err())) {
      return command.run(console) ? 0 : 1;
    }
  }
}

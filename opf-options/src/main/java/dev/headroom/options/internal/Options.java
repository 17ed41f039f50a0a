package dev.headroom.options.internal;

import dev.headroom.internal.names.Ids;
import dev.headroom.io.internal.Field;
import dev.headroom.network.InputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Declares the options of a command, through picocli's programmatic interface: reading annotations
 * would take longer than most solves.
 */
public final class Options {
  static {
    // Looking up converters for types that no option has costs time at each start.
    System.setProperty("picocli.converters.excludes", ".*");
    System.setProperty("picocli.disable.closures", "true");
  }

  /** The value of an option, once the arguments are parsed. */
  public static final class Value<T> {
    private final ArgSpec spec;
    private final Function<String, T> convert;

    private Value(ArgSpec spec, Function<String, T> convert) {
      this.spec = spec;
      this.convert = convert;
    }

    public boolean given() {
      return !spec.originalStringValues().isEmpty();
    }

    /** One value for each time that it was given. */
    public List<T> all() {
      List<T> values = new ArrayList<>();
      for (String text : spec.originalStringValues()) {
        values.add(convert.apply(text));
      }
      return values;
    }

    public Optional<T> get() {
      return given() ? Optional.of(all().get(0)) : Optional.empty();
    }

    public T or(T otherwise) {
      return get().orElse(otherwise);
    }

    /** The value of a required argument. */
    public T value() {
      return get().orElseThrow();
    }
  }

  private final CommandSpec spec = CommandSpec.create();
  private int positionals;

  public Options(String title, String summary) {
    spec.name(title);
    spec.usageMessage()
        .description(summary)
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(30);
  }

  public CommandSpec spec() {
    return spec;
  }

  /** Ends the declarations. */
  public CommandLine parser() {
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    return new CommandLine(spec).setExpandAtFiles(false);
  }

  /** Lines under the options, such as examples. */
  public void footer(String... lines) {
    spec.usageMessage()
        .footerHeading("%n")
        .footer(Arrays.stream(lines).map(Options::literal).toArray(String[]::new));
  }

  /** A required positional argument; with {@code many}, one or more. */
  public Value<String> argument(String label, boolean many, String description) {
    PositionalParamSpec argument =
        PositionalParamSpec.builder()
            .index(many ? positionals + "..*" : Integer.toString(positionals))
            .arity(many ? "1..*" : "1")
            .required(true)
            .type(many ? String[].class : String.class)
            .paramLabel(label)
            .description(literal(description))
            .build();
    positionals++;
    spec.addPositional(argument);
    return new Value<>(argument, text -> text);
  }

  /** A flag: ask whether it is {@link Value#given}. */
  public Value<String> flag(String name, String description) {
    return add(OptionSpec.builder(name).type(boolean.class), description, text -> text);
  }

  public Value<String> text(String name, String label, String description) {
    return add(valued(name, label), description, text -> text);
  }

  public Value<Path> path(String name, String label, String description) {
    return add(
        valued(name, label).type(Path.class).converters(text -> Path.of("")),
        description,
        Options::toPath);
  }

  /**
   * A value of any type.
   *
   * @param wanted says what the option takes, in the refusal of anything else
   * @param read gives nothing for a text that is no such value
   */
  public <T> Value<T> value(
      String name,
      String label,
      String wanted,
      Function<String, Optional<T>> read,
      String description) {
    return add(
        valued(name, label),
        description,
        text -> read.apply(text).orElseThrow(() -> refusal(name, wanted, text)));
  }

  /** Ids or names, separated by commas. */
  public Value<Ids> ids(String name, String description) {
    return value(
        name,
        "ID,...",
        "ids separated by commas",
        text -> Optional.of(Ids.of(text)).filter(ids -> !ids.plain().contains("")),
        description);
  }

  /** A finite number that is at least {@code least}. */
  public Value<Double> number(String name, String label, double least, String description) {
    return value(
        name,
        label,
        least == Double.NEGATIVE_INFINITY ? "a number" : "a number from " + (long) least + " up",
        text ->
            Optional.of(label.equals("PERCENT") ? parsePercent(text) : parse(text))
                .filter(number -> number >= least),
        description);
  }

  /** A whole number that is at least {@code least}. */
  public Value<Integer> count(String name, String label, int least, String description) {
    return value(
        name,
        label,
        "a whole number from " + least + " up",
        text ->
            Optional.of(parse(text))
                .filter(number -> number >= least && number == number.intValue())
                .map(Double::intValue),
        description);
  }

  /** One of the constants, each written as its word. */
  public <E extends Enum<E>> Value<E> choice(String name, E[] constants, String description) {
    List<String> words = new ArrayList<>();
    for (E constant : constants) {
      words.add(Field.word(constant));
    }
    return add(
        valued(name, String.join("|", words)).completionCandidates(words),
        description,
        text -> {
          int index = words.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw refusal(name, "one of " + String.join(", ", words), text);
          }
          return constants[index];
        });
  }

  public static Path toPath(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InputException(text + ": not a valid file name here (" + e.getReason() + ")", e);
    }
  }

  /** A finite number, or NaN. */
  static double parse(String text) {
    try {
      // Java would read "1d" and "2f" as numbers.
      boolean plain = !text.isEmpty() && !Character.isLetter(text.charAt(text.length() - 1));
      double number = plain ? Double.parseDouble(text) : Double.NaN;
      return Double.isFinite(number) ? number : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** The same, with or without a percent sign. */
  static double parsePercent(String text) {
    return parse(text.endsWith("%") ? text.substring(0, text.length() - 1) : text);
  }

  private static OptionSpec.Builder valued(String name, String label) {
    return OptionSpec.builder(name).type(String.class).paramLabel(label);
  }

  private <T> Value<T> add(
      OptionSpec.Builder builder, String description, Function<String, T> convert) {
    OptionSpec option = builder.description(literal(description)).build();
    spec.addOption(option);
    return new Value<>(option, convert);
  }

  private static String literal(String text) {
    return text.replace("%", "%%");
  }

  private static InputException refusal(String name, String wanted, String text) {
    return new InputException(name + " takes " + wanted + ", not '" + text + "'");
  }
}

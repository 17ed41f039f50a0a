package dev.headroom.cli;

import dev.headroom.io.Examples;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.VerboseOption;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The commands, in the order of the help. */
enum Commands {
  FLOW("Solve the power flow, and tell how far it is from collapse."),
  LOADABILITY("Find how much load the feeder can take."),
  OPF("Dispatch the generators for the least cost, losses or shedding."),
  HOSTING("Find how much new load or generation each bus can take."),
  OUTAGES("Find what each outage cuts off, and the best tie to close."),
  CURVE("Trace the path to collapse, with the stability indices along it."),
  REGION("Map the loads at two buses that the feeder can carry."),
  MONITOR("Compute the stability indices from measurements."),
  SERIES("Run a study at every step of a profile, on one feeder or many."),
  IMPORT("Make a case from bare tables of lines and loads."),
  CONVERT("Write a case as a MATPOWER file or as Headroom's CSV."),
  COMPLETION("Print the script that completes commands and options in bash and zsh.");

  private final String summary;

  Commands(String summary) {
    this.summary = summary;
  }

  Command create(Options options) {
    return switch (this) {
      case FLOW -> new FlowCommand(options);
      case LOADABILITY -> new LoadabilityCommand(options);
      case OPF -> new OpfCommand(options);
      case HOSTING -> new HostingCommand(options);
      case OUTAGES -> new OutagesCommand(options);
      case CURVE -> new CurveCommand(options);
      case REGION -> new RegionCommand(options);
      case MONITOR -> new MonitorCommand(options);
      case SERIES -> new SeriesCommand(options);
      case IMPORT -> new ImportCommand(options);
      case CONVERT -> new ConvertCommand(options);
      case COMPLETION -> new CompletionCommand(options);
    };
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Options options(String title) {
    return new Options(title, summary);
  }

  static @Nullable Commands named(String word) {
    for (Commands command : values()) {
      if (command.word().equals(word)) {
        return command;
      }
    }
    return null;
  }

  /** The parser of the whole program, for its help. */
  static CommandLine all() {
    Options program =
        new Options("headroom", "Voltage-stable optimal power flow for distribution networks.");
    String version =
        Objects.toString(Main.class.getPackage().getImplementationVersion(), "(not packaged)");
    program.spec().version("headroom " + version);
    program
        .spec()
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
    program.footer(
        "Try:  headroom loadability valley",
        "Built-in examples: " + String.join(", ", Examples.names()),
        "Exit code: 0 an answer; 1 no answer, and why; 2 bad input or usage.");
    CommandLine parser = program.parser();
    for (Commands command : values()) {
      Options options = command.options(command.word());
      command.create(options);
      VerboseOption unused = new VerboseOption(options);
      parser.addSubcommand(command.word(), options.parser());
    }
    return parser;
  }
}

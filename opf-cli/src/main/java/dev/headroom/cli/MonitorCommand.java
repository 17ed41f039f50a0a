package dev.headroom.cli;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.PowerFlow;
import dev.headroom.io.internal.InputFiles;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Flags;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.series.data.Scales;
import dev.headroom.stability.Consensus;
import dev.headroom.stability.Monitor;
import dev.headroom.stability.Monitor.Measurement;
import dev.headroom.stability.Snapshot;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code headroom monitor}. */
final class MonitorCommand extends Command {
  /** The time stamp of the case's own power flow. */
  static final String OWN_TIME = "0";

  private final Value<Path> measurements =
      options.path(
          "--measurements",
          "FILE.csv",
          "A row for each line and time stamp; - is standard input. Default: the case's own power flow.");
  private final Value<String> template =
      options.flag("--template", "Print the case's own power flow as such a file.");
  private final Value<String> consensus =
      options.flag("--consensus", "Also simulate the buses agreeing on the indices.");
  private final Value<Consensus.Protocol> protocol =
      options.choice(
          "--protocol", Consensus.Protocol.values(), "How they agree. Default: propagation.");
  private final Value<Double> loss =
      options.number(
          "--loss", "PERCENT", 0, "The share of their messages that is lost. Default: 0.");
  private final Value<Integer> seed =
      options.count("--seed", "N", 0, "The seed of the simulation. Default: 1.");
  private final CaseOptions input = new CaseOptions(options, false);
  private final Value<String> json = Console.jsonOption(options);
  private final TableOption csv = new TableOption(options, input, "each time stamp", "monitor.csv");

  MonitorCommand(Options options) {
    super(
        options,
        "Example:  headroom monitor valley --template | headroom monitor valley --measurements -");
  }

  @Override
  boolean run(Console console) {
    Consensus simulation = simulation();
    Path file = csv.file();
    if (measurements.given() && (template.given() || !input.scales().equals(Scales.NONE))) {
      throw new InputException(
          "--measurements cannot go with --template or --load-scale, or with --generation-scale");
    } else if (template.given() && (json.given() || consensus.given())) {
      throw new InputException("--template prints CSV, and cannot go with --json or --consensus");
    } else if (file != null && measurements.given()) {
      // Standard input may be a file too.
      OutputFiles.requireNotInput(file, List.of(measurements.value(), Path.of("/dev/stdin")));
    }
    Network network = input.read();
    Monitor monitor = Monitor.of(network);
    if (!measurements.given()) {
      return ofOwnFlow(console, network, monitor, simulation, file);
    }
    boolean piped = measurements.value().toString().equals("-");
    String name = piped ? "standard input" : measurements.value().toString();
    try (InputStream in = piped ? console.in() : InputFiles.open(measurements.value())) {
      MeasurementFile rows =
          new MeasurementFile(
              network, monitor, name, in, input.readOptions().encoding().orElse(null));
      MonitorOutput output = output(console, network, Feeder.of(network).notices(), simulation);
      return stream(output, file, () -> rows.read(output::accept, output::note));
    } catch (IOException e) {
      throw InputFiles.unreadable(name, e);
    }
  }

  private boolean ofOwnFlow(
      Console console,
      Network network,
      Monitor monitor,
      @Nullable Consensus simulation,
      @Nullable Path file) {
    FlowResult flow = PowerFlow.solve(network);
    List<Measurement> own = flow.point().map(Monitor::measure).orElse(null);
    if (own == null && template.given()) {
      console.err().println("headroom: " + flow.message());
      return false;
    } else if (own == null) {
      return output(console, network, flow.notices(), simulation)
          .finish(flow.status(), flow.message());
    } else if (template.given() && file == null) {
      MeasurementFile.write(monitor, own, console.out());
      return true;
    } else if (template.given() && file != null) {
      OutputFiles.write(file, out -> MeasurementFile.write(monitor, own, out));
      return true;
    }
    Snapshot snapshot = monitor.snapshot();
    own.forEach(snapshot::add);
    MonitorOutput output = output(console, network, flow.notices(), simulation);
    return stream(output, file, () -> output.accept(OWN_TIME, snapshot));
  }

  private MonitorOutput output(
      Console console, Network network, List<Notice> notices, @Nullable Consensus simulation) {
    return new MonitorOutput(console, network, notices, json.given(), simulation);
  }

  private static boolean stream(MonitorOutput output, @Nullable Path file, Runnable readings) {
    try {
      if (file == null) {
        readings.run();
      } else {
        OutputFiles.write(
            file,
            out -> {
              output.copyTo(out);
              readings.run();
            });
      }
    } catch (InputException e) {
      output.abandon(Flags.shown(e));
      throw e;
    }
    return output.finish();
  }

  private @Nullable Consensus simulation() {
    if (consensus.given()) {
      return Consensus.of(protocol.or(Consensus.Protocol.PROPAGATION))
          .withLossPercent(loss.or(0.0))
          .withSeed(seed.or(1));
    } else if (protocol.given() || loss.given() || seed.given()) {
      throw new InputException("--protocol, --loss and --seed need --consensus");
    }
    return null;
  }
}

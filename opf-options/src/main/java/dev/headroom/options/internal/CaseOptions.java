package dev.headroom.options.internal;

import dev.headroom.io.Cases;
import dev.headroom.io.Examples;
import dev.headroom.io.ReadOptions;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.series.data.Scales;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The CASE argument, how to read it, and the scenario to put it in. */
public final class CaseOptions {
  private final Value<String> names;
  private final ScenarioOptions scenario;
  private final Value<String> constantPower;
  private final EncodingOption encoding;

  /** Declares one case; with {@code many}, one or more. */
  public CaseOptions(Options options, boolean many) {
    names =
        options.argument(
            "CASE",
            many,
            "A MATPOWER, pandapower, Power Grid Model, OpenDSS, CSV or Excel file, or an example: "
                + String.join(", ", Examples.names())
                + ".");
    scenario = new ScenarioOptions(options);
    constantPower =
        options.flag("--constant-power", "Treat voltage-dependent loads as constant power.");
    encoding = new EncodingOption(options);
  }

  public List<String> names() {
    return names.all();
  }

  /** The one case, in its scenario. */
  public Network read() {
    return scales().apply(readUnscaled(names.value()));
  }

  public Scales scales() {
    return scenario.scales();
  }

  /** Reads a file, or else an example, and applies all of the scenario but its {@link #scales}. */
  public Network readUnscaled(String name) {
    Path file = Options.toPath(name);
    ReadOptions options = readOptions();
    boolean absent = !Files.exists(file);
    if (absent && !Examples.names().contains(name) && name.chars().allMatch(Character::isLetter)) {
      throw new InputException(
          name
              + ": there is no such file, and the examples are "
              + String.join(", ", Examples.names()));
    }
    Network network =
        absent && Examples.names().contains(name)
            ? Examples.named(name)
            : Cases.read(file, options);
    return scenario.apply(network);
  }

  /** The same from the content of a file. */
  public Network readUnscaled(String name, byte[] content) {
    return scenario.apply(Cases.read(name, content, readOptions()));
  }

  public ReadOptions readOptions() {
    ReadOptions options = ReadOptions.DEFAULT.withConstantPower(constantPower.given());
    return encoding.get().map(options::withEncoding).orElse(options);
  }

  /** Refuses an output that would overwrite a case. */
  public void protect(Path output) {
    OutputFiles.requireNotInput(output, names().stream().map(Options::toPath).toList());
  }
}

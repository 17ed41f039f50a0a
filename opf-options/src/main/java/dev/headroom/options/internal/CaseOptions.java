package dev.headroom.options.internal;

import dev.headroom.io.Cases;
import dev.headroom.io.Examples;
import dev.headroom.io.ReadOptions;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.options.internal.Options.Value;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The CASE argument, and how to read it. */
public final class CaseOptions {
  private final Value<String> names;
  private final Value<List<String>> open;
  private final Value<String> constantPower;
  private final Value<String> encoding;

  /** Declares one case; with {@code many}, one or more. */
  public CaseOptions(Options options, boolean many) {
    names =
        options.argument(
            "CASE",
            many,
            "A MATPOWER, pandapower, Power Grid Model or CSV file, or an example: "
                + String.join(", ", Examples.names())
                + ".");
    open = options.ids("--open", "Open these lines or switches first.");
    constantPower =
        options.flag("--constant-power", "Treat voltage-dependent loads as constant power.");
    encoding =
        options.text(
            "--encoding",
            "NAME",
            "The encoding of a text file that is not Unicode, such as windows-1250.");
  }

  public List<String> names() {
    return names.all();
  }

  public Network read() {
    return read(names.value());
  }

  /** Reads a file, or if there is none of that name, an example. */
  public Network read(String name) {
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
    return adjust(network);
  }

  /** Reads the content of a file. */
  public Network read(String name, byte[] content) {
    return adjust(Cases.read(name, content, readOptions()));
  }

  private Network adjust(Network network) {
    return open.given() ? network.withOpen(open.value()) : network;
  }

  public ReadOptions readOptions() {
    ReadOptions options = ReadOptions.DEFAULT.withConstantPower(constantPower.given());
    try {
      return encoding.given() ? options.withEncoding(Charset.forName(encoding.value())) : options;
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding: there is no encoding named '" + encoding.value() + "'", e);
    }
  }

  /** Refuses an output that would overwrite a case. */
  public void protect(Path output) {
    OutputFiles.requireNotInput(output, names().stream().map(Options::toPath).toList());
  }
}

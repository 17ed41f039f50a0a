package dev.headroom.cli;

import dev.headroom.io.Cases;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** {@code headroom convert}. */
final class ConvertCommand implements Command {
  private final CaseOptions input;
  private final Value<String> target;
  private final Value<String> json;

  ConvertCommand(Options options) {
    input = new CaseOptions(options, false);
    target =
        options.argument(
            "FILE", false, "The file to write. Its ending, .m or .csv, chooses the format.");
    json = Json.option(options);
    options.footer("Example:  headroom convert village village.csv");
  }

  @Override
  public boolean run(Console console) {
    Path file = Options.toPath(target.value());
    String name = target.value().toLowerCase(Locale.ROOT);
    input.protect(file);
    if (!name.endsWith(".m") && !name.endsWith(".csv")) {
      throw new InputException(file + ": the name must end in .m for MATPOWER, or in .csv");
    }
    Network network = input.read();
    List<String> warnings = new ArrayList<>(network.warnings());
    if (name.endsWith(".m")) {
      warnings.addAll(Cases.writeMatpower(network, file));
    } else {
      Cases.writeCsv(network, file);
    }
    String message =
        "Wrote " + file + ", with " + Format.count(network.buses().size(), "bus", "buses") + ".";
    if (json.given()) {
      try (Json out = new Json(console.out())) {
        out.put("status", "solved").put("message", message).put("warnings", warnings);
      }
    } else {
      console.out().println(message);
      console.warn(warnings);
    }
    return true;
  }
}

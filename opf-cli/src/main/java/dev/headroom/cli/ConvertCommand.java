package dev.headroom.cli;

import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import java.util.List;

/** {@code headroom convert}. */
final class ConvertCommand extends Command {
  private final CaseOptions input = new CaseOptions(options, false);
  private final CaseOutput output = new CaseOutput(options, "FILE");

  ConvertCommand(Options options) {
    super(options, "Example:  headroom convert village village.csv");
  }

  @Override
  boolean run(Console console) {
    input.protect(output.file());
    output.write(input.read(), List.of(), console);
    return true;
  }
}

package dev.headroom.cli;

import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import java.util.List;

/** {@code headroom convert}. */
final class ConvertCommand implements Command {
  private final CaseOptions input;
  private final CaseOutput output;

  ConvertCommand(Options options) {
    input = new CaseOptions(options, false);
    output = new CaseOutput(options, "FILE");
    options.footer("Example:  headroom convert village village.csv");
  }

  @Override
  public boolean run(Console console) {
    input.protect(output.file());
    output.write(input.read(), List.of(), console);
    return true;
  }
}

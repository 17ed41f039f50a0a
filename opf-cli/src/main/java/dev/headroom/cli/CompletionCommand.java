package dev.headroom.cli;

import dev.headroom.options.internal.Options;
import picocli.AutoComplete;

/** {@code headroom completion}. */
final class CompletionCommand extends Command {
  CompletionCommand(Options options) {
    super(options, "Example, for ~/.bashrc or ~/.zshrc:  source <(headroom completion)");
  }

  @Override
  boolean run(Console console) {
    console.out().print(AutoComplete.bash("headroom", Commands.all()));
    return true;
  }
}

package dev.headroom.cli;

import dev.headroom.options.internal.Options;
import picocli.AutoComplete;

/** {@code headroom completion}. */
final class CompletionCommand implements Command {
  CompletionCommand(Options options) {
    options.footer("Example, for ~/.bashrc or ~/.zshrc:  source <(headroom completion)");
  }

  @Override
  public boolean run(Console console) {
    console.out().print(AutoComplete.bash("headroom", Commands.all()));
    return true;
  }
}

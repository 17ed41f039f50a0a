package dev.headroom.options.internal;

import dev.headroom.internal.attempt.Log;
import dev.headroom.options.internal.Options.Value;
import java.io.PrintWriter;

/** {@code --verbose}: the library's log on standard error. */
public final class VerboseOption {
  private final Value<String> verbose;

  public VerboseOption(Options options) {
    verbose = options.flag("--verbose", "Say what was tried and why it ended, on standard error.");
  }

  /** Prints or drops the log of this thread, and of those that it starts, until it is closed. */
  public Log.Diversion listen(PrintWriter err) {
    if (!verbose.given()) {
      return Log.divert(null);
    }
    return Log.divert(
        line -> {
          err.println(line);
          err.flush();
        });
  }
}

package dev.headroom.cli;

import dev.headroom.options.internal.Flags;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;

/**
 * The standard streams.
 *
 * @param interactive whether a person is watching, so that progress is shown
 */
record Console(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
  /** Prints warnings after a text result. JSON carries its own. */
  void warn(List<String> warnings) {
    if (!warnings.isEmpty()) {
      out.println();
    }
    for (String warning : warnings) {
      out.println(Format.wrap("Warning: " + Flags.added(warning)));
    }
  }
}

package dev.headroom.cli;

import dev.headroom.io.internal.JsonOutput;
import dev.headroom.network.Notice;
import dev.headroom.options.internal.Flags;
import dev.headroom.options.internal.Options;
import dev.headroom.tables.internal.StudyTables;
import dev.headroom.text.internal.Words;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.Consumer;

/**
 * The standard streams.
 *
 * @param interactive whether a person is watching, so that progress is shown
 */
record Console(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
  static Options.Value<String> jsonOption(Options options) {
    return options.flag("--json", "Print one JSON object instead of text.");
  }

  /** Shows a result as one JSON object or as text, and then its notices. */
  void show(
      boolean asJson, List<Notice> notices, Consumer<JsonOutput> keys, Consumer<PrintWriter> text) {
    if (asJson) {
      try (JsonOutput json = new JsonOutput(out)) {
        keys.accept(json);
        write(notices, json);
      }
    } else {
      text.accept(out);
      warn(notices);
    }
  }

  static void write(List<Notice> notices, JsonOutput json) {
    json.put("warnings", notices.stream().map(Flags::shown).toList());
    json.put("notices", StudyTables.notices().of(Flags::shown, notices));
  }

  void warn(List<Notice> notices) {
    if (!notices.isEmpty()) {
      out.println();
    }
    notices.forEach(notice -> out.println(Words.wrap("Warning: " + Flags.shown(notice))));
  }
}

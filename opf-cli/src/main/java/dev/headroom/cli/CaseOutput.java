package dev.headroom.cli;

import dev.headroom.io.Cases;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.text.internal.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The file to which a command writes a case, and the report of having done so. */
final class CaseOutput {
  private final Value<String> target;
  private final Value<String> json;

  CaseOutput(Options options, String label) {
    target =
        options.argument(
            label, false, "The file to write. Its ending, .csv, .xlsx or .m, chooses the format.");
    json = Console.jsonOption(options);
  }

  /** The file, which is refused if its name gives no format. */
  Path file() {
    Path file = Options.toPath(target.value());
    if (!target.value().matches("(?is).*\\.(m|csv|xlsx)")) {
      throw new InputException(
          file + ": the name must end in .m for MATPOWER, or in .csv or .xlsx");
    }
    return file;
  }

  /** Writes the case, and says so after what was assumed in making it. */
  void write(Network network, List<String> assumptions, Console console) {
    Path file = file();
    List<Notice> notices = new ArrayList<>(network.notices());

    if (target.value().toLowerCase(Locale.ROOT).endsWith(".m")) {
      Cases.writeMatpower(network, file);
      notices.addAll(Cases.matpowerNotices(network));
    } else {
      Cases.writeCsv(network, file);
    }
    String message =
        "Wrote " + file + ", with " + Words.count(network.buses().size(), "bus", "buses") + ".";
    console.show(
        json.given(),
        notices,
        out -> {
          out.put("status", "solved").put("message", message);
          if (!assumptions.isEmpty()) {
            out.put("assumptions", assumptions);
          }
        },
        out -> {
          List<String> warned = Notice.texts(notices);
          assumptions.stream()
              .filter(sentence -> !warned.contains(sentence))
              .forEach(sentence -> out.println(Words.wrap(sentence)));
          out.println(message);
        });
  }
}

package dev.headroom.cli;

import dev.headroom.network.InputException;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * {@code --report}. Ask whether it is given before making a report, so that no other run loads one.
 */
final class ReportOption {
  private final CaseOptions input;
  private final Value<Path> file;

  ReportOption(Options options, CaseOptions input) {
    this.input = input;
    file =
        options.path("--report", "FILE.html", "Write a page with the verdict, charts and tables.");
  }

  boolean given() {
    return file.given();
  }

  /** Refuses what cannot be written, before the solve. */
  void check() {
    if (!given()) {
      return;
    }
    Path path = file.value();
    input.protect(path);
    String name = path.toString().toLowerCase(Locale.ROOT);
    boolean pipe = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    if (!pipe && !name.endsWith(".html") && !name.endsWith(".htm")) {
      throw new InputException(path + ": --report writes a web page, whose name ends in .html");
    }
  }

  /** Also refuses to write the page over the study's table. */
  void check(@Nullable Path table) {
    check();
    if (given() && table != null && absolute(table).equals(absolute(file.value()))) {
      throw new InputException(table + ": --out and --report cannot write the same file");
    }
  }

  Path file() {
    return file.value();
  }

  void write(Report report) {
    report.write(file.value());
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }
}

package dev.headroom.cli;

import dev.headroom.io.internal.JsonOutput;
import dev.headroom.network.InputException;
import dev.headroom.network.Notice;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.Report;
import dev.headroom.text.internal.Lead;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code --json} and {@code --report}: the ways of showing a result that all studies have. */
final class StudyOutput {
  private final CaseOptions input;
  private final Value<String> json;
  private final Value<Path> page;

  StudyOutput(Options options, CaseOptions input) {
    this.input = input;
    json = Console.jsonOption(options);
    page =
        options.path("--report", "FILE.html", "Write a page with the verdict, charts and tables.");
  }

  boolean hasReport() {
    return page.given();
  }

  /**
   * Refuses, before the solve, a page that cannot be written or would replace the study's table.
   */
  void check(@Nullable Path table) {
    if (!page.given()) {
      return;
    }
    Path path = page.value();
    input.protect(path);
    String name = path.toString().toLowerCase(Locale.ROOT);
    boolean pipe = Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
    if (!pipe && !name.endsWith(".html") && !name.endsWith(".htm")) {
      throw new InputException(path + ": --report writes a web page, whose name ends in .html");
    } else if (table != null
        && table.toAbsolutePath().normalize().equals(path.toAbsolutePath().normalize())) {
      throw new InputException(table + ": --out and --report cannot write the same file");
    }
  }

  /** Makes and writes the page only if it is asked for, so that no other run loads the report. */
  void report(Supplier<Report> report) {
    page.get().ifPresent(file -> report.get().write(file));
  }

  /** Shows a result after its lead, and tells whether there is an answer. */
  boolean show(
      Console console,
      Lead lead,
      List<Notice> notices,
      Consumer<JsonOutput> keys,
      Consumer<PrintWriter> text) {
    console.show(
        json.given(),
        notices,
        out -> keys.accept(lead.write(out)),
        out -> text.accept(lead.print(out)));
    return lead.status().isAnswer();
  }

  boolean json() {
    return json.given();
  }
}

package dev.headroom.cli;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.io.Cases;
import dev.headroom.io.Results;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.io.internal.TableFiles;
import dev.headroom.network.InputException;
import dev.headroom.network.Notice;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.GeoJson;
import dev.headroom.report.Report;
import dev.headroom.text.internal.Finding;
import dev.headroom.text.internal.Lead;
import dev.headroom.text.internal.LimitsText;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Where the result of a flow, a loadability or a dispatch goes. */
final class PointOutput {
  private final CaseOptions input;
  private final StudyOutput output;
  private final Value<Path> tables;
  private final Value<Path> solvedCase;

  PointOutput(Options options, CaseOptions input) {
    this.input = input;
    tables =
        options.path(
            "--out",
            "DIR|FILE.xlsx",
            "Write the tables of buses, lines and generators, and GeoJSON if there are coordinates.");
    solvedCase = options.path("--save", "FILE.m", "Write the solved case for MATPOWER.");
    output = new StudyOutput(options, input);
  }

  /** Whether every voltage and flow goes to a file or a page. */
  boolean showsAll() {
    return tables.given() || solvedCase.given() || output.hasReport();
  }

  /** Refuses what cannot be written, before the solve. */
  void check() {
    if (tables.given()) {
      Path target = tables.value();
      if (!Files.isDirectory(target)) {
        TableFiles.requireTableName(target);
        if (target.toString().endsWith(".csv")) {
          throw new InputException(
              target + ": --out names a folder here, for several CSV files, or a FILE.xlsx");
        }
      }
      Results.files(target).forEach(input::protect);
      input.protect(map());
    }
    if (solvedCase.given()) {
      input.protect(solvedCase.value());
      if (!solvedCase.value().toString().endsWith(".m")) {
        throw new InputException(
            solvedCase.value() + ": --save writes a MATPOWER file, whose name ends in .m");
      }
    }
    output.check(null);
  }

  /**
   * Writes the files and shows the finding, with the keys and the text that its study adds.
   *
   * @return whether there is an answer
   */
  boolean show(
      Console console,
      Finding finding,
      Lead lead,
      Supplier<Report> report,
      Consumer<JsonOutput> keys,
      Consumer<PrintWriter> text) {
    // In text, the lead has the sentences on the limits.
    List<Notice> notices =
        new ArrayList<>(
            output.json() ? LimitsText.notices(finding.network(), finding.broken()) : List.of());
    notices.addAll(finding.notices());
    write(finding, notices);
    output.report(report);
    return output.show(
        console, lead, notices, json -> keys.accept(FindingJson.write(json, finding)), text);
  }

  private void write(Finding finding, List<Notice> notices) {
    OperatingPoint point = finding.point();
    if (point == null) {
      if (tables.given() || solvedCase.given()) {
        String text =
            "There is no answer, so --out and --save wrote nothing. Any files there are from an earlier run.";
        notices.add(Notice.of("not-written", text));
      }
      return;
    }
    if (tables.given()) {
      finding.tables().orElseThrow().write(tables.value(), table -> table);
      if (GeoJson.hasCoordinates(finding.network())) {
        GeoJson.of(point, finding::price).write(map());
      }
    }
    if (solvedCase.given()) {
      Results.writeMatpower(point, solvedCase.value());
      notices.addAll(Cases.matpowerNotices(point.network()));
    }
  }

  /** Where the GeoJSON goes: into the folder, or beside the workbook. */
  private Path map() {
    Path target = tables.value();
    return TableFiles.isWorkbook(target)
        ? Path.of(target.toString().replaceFirst("\\w+$", "geojson"))
        : target.resolve("network.geojson");
  }
}

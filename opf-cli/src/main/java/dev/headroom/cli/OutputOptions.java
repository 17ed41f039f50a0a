package dev.headroom.cli;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.io.Results;
import dev.headroom.io.Results.Column;
import dev.headroom.io.Results.Table;
import dev.headroom.io.internal.TableFiles;
import dev.headroom.network.InputException;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.report.GeoJson;
import dev.headroom.stability.Stability;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Where the result of a flow, a loadability or a dispatch goes. */
final class OutputOptions {
  private final CaseOptions input;
  private final Value<String> json;
  private final Value<Path> tables;
  private final Value<Path> solvedCase;

  OutputOptions(Options options, CaseOptions input) {
    this.input = input;
    json = Json.option(options);
    tables =
        options.path(
            "--out",
            "DIR|FILE.xlsx",
            "Write the tables of buses, lines and generators, and GeoJSON if there are coordinates.");
    solvedCase = options.path("--save", "FILE.m", "Write the solved case for MATPOWER.");
  }

  boolean json() {
    return json.given();
  }

  /** Whether every voltage and flow goes to a file. */
  boolean writesFiles() {
    return tables.given() || solvedCase.given();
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
  }

  /** Writes the files that were asked for, and returns the study's warnings with their own. */
  List<String> write(Finding finding) {
    List<String> warnings = new ArrayList<>(finding.warnings());
    OperatingPoint point = finding.point();
    Stability stability = finding.stability();
    if (point == null || stability == null) {
      if (writesFiles()) {
        warnings.add(
            "There is no answer, so --out and --save wrote nothing. Any files there are from an earlier run.");
      }
      return warnings;
    }
    if (tables.given()) {
      List<Column> columns = new ArrayList<>();
      columns.add(new Column(Table.LINES, "phi", stability::phi));
      if (finding.priced()) {
        columns.add(new Column(Table.BUSES, "price_per_mwh", finding::price));
      }
      Results.writeTables(point, tables.value(), columns);
      if (GeoJson.hasCoordinates(finding.network())) {
        (finding.priced() ? GeoJson.of(point, finding::price) : GeoJson.of(point)).write(map());
      }
    }
    if (solvedCase.given()) {
      warnings.addAll(Results.writeMatpower(point, solvedCase.value()));
    }
    return warnings;
  }

  /** Where the GeoJSON goes: into the folder, or beside the workbook. */
  private Path map() {
    Path target = tables.value();
    return TableFiles.isWorkbook(target)
        ? Path.of(target.toString().replaceFirst("\\w+$", "geojson"))
        : target.resolve("network.geojson");
  }
}

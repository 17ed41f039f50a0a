package dev.headroom.io;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.ResultTables;
import dev.headroom.io.internal.Schema;
import dev.headroom.io.internal.TableFiles;
import dev.headroom.io.internal.matpower.MatpowerWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Writes a solution. Files are written whole or not at all; a failure is an {@link
 * dev.headroom.network.InputException}.
 */
public final class Results {
  /** A table of results. It has a row for each such element, in the network's order. */
  public enum Table {
    /** Voltages and angles. */
    BUSES,
    /** Flows, losses, loadings and currents. */
    LINES,
    /** Active and reactive power. */
    GENERATORS;

    /** Where {@link #writeTables} puts this table. */
    public Path in(Path folder) {
      return TableFiles.fileOf(folder, Field.word(this));
    }
  }

  /**
   * A further column, such as prices.
   *
   * @param values the value in each row, counting from zero; NaN leaves the cell empty
   */
  public record Column(Table table, String heading, IntToDoubleFunction values) {}

  private Results() {}

  /**
   * Writes buses.csv, lines.csv and generators.csv, and makes the folder if need be. Where the
   * network has them, controls.csv, nodes.csv and phases.csv follow. A name that ends in .xlsx gets
   * a workbook with a sheet for each.
   */
  public static void writeTables(OperatingPoint point, Path folder) {
    writeTables(point, folder, List.of());
  }

  /** Writes the tables with further columns, which stand before the names. */
  public static void writeTables(OperatingPoint point, Path folder, List<Column> columns) {
    new ResultTables(point, null, null, 1).write(folder, table -> extended(table, columns));
  }

  private static Schema<ResultTables, Integer> extended(
      Schema<ResultTables, Integer> table, List<Column> columns) {
    Schema<ResultTables, Integer> extended = table;
    for (Column column : columns) {
      if (Field.word(column.table()).equals(table.name())) {
        extended = extended.before("name", column.heading(), column.values()::applyAsDouble);
      }
    }
    return extended;
  }

  /** The files that {@link #writeTables} may write or replace. */
  public static List<Path> files(Path folder) {
    return ResultTables.FILES.stream()
        .map(title -> TableFiles.fileOf(folder, title))
        .distinct()
        .toList();
  }

  /**
   * Writes the solved case for MATPOWER: the loads and set-points of this point, its voltages and
   * its flows.
   *
   * @return what had to be adapted, as for {@link Cases#writeMatpower}
   */
  public static List<String> writeMatpower(OperatingPoint point, Path file) {
    return MatpowerWriter.write(point.network(), point, file);
  }
}

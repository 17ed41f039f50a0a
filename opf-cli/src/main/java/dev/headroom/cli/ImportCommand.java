package dev.headroom.cli;

import dev.headroom.internal.names.Ids;
import dev.headroom.io.LooseTables;
import dev.headroom.io.internal.LooseTableException;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.network.InputException;
import dev.headroom.options.internal.EncodingOption;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import java.nio.file.Path;
import java.util.List;

/** {@code headroom import}. */
final class ImportCommand extends Command {
  private final Value<Path> lines =
      options.path(
          "--lines",
          "FILE",
          "The table of lines, or of lines and loads: CSV, text, .xlsx, .m or .mat. FILE#NAME picks a sheet or a matrix.");
  private final Value<Path> loads =
      options.path("--loads", "FILE", "The table of loads, if it is in another file.");
  private final Value<Double> baseKv =
      options.number("--base-kv", "KV", 0, "The nominal voltage, line to line.");
  private final Value<Double> baseMva =
      options.number("--base-mva", "MVA", 0, "The base of values in per unit.");
  private final Value<String> lineColumns =
      options.text(
          "--line-columns",
          "NAME,...",
          "The columns of the lines, such as no,from,to,r_ohm,x_ohm. Default: worked out.");
  private final Value<String> loadColumns =
      options.text(
          "--load-columns",
          "NAME,...",
          "The columns of the loads, such as bus,p_kw,q_kvar. Default: worked out.");
  private final Value<Ids> sources =
      options.ids("--source", "The buses that are supplied. Default: where the lines start.");
  private final EncodingOption encoding = new EncodingOption(options);
  private final CaseOutput output = new CaseOutput(options, "OUT.csv");

  ImportCommand(Options options) {
    super(
        options,
        "Example:  printf 'from,to,r_ohm,x_ohm,p_kw,q_kvar\\n1,2,0.4,0.3,100,60\\n' > table.txt",
        "          headroom import --lines table.txt --base-kv 12.66 feeder.csv");
  }

  /** The command to run on files that were refused for being loose tables; else nothing. */
  static String hint(InputException refusal) {
    if (!(refusal instanceof LooseTableException loose)) {
      return "";
    }
    return (":\n  headroom import --lines "
            + (loose.lines().isEmpty() ? "LINES" : quoted(loose.lines())))
        + (loose.loads().isEmpty() ? "" : " --loads " + quoted(loose.loads()))
        + " --base-kv KV feeder.csv";
  }

  private static String quoted(String file) {
    return file.matches("[\\w./:@+,=-]+") ? file : "'" + file.replace("'", "'\\''") + "'";
  }

  @Override
  boolean run(Console console) {
    if (!lines.given()) {
      throw new InputException("--lines FILE is needed");
    } else if (!baseKv.given()) {
      throw new InputException(
          "--base-kv KV is needed: the nominal voltage, line to line, is never guessed");
    }
    LooseTables tables = LooseTables.of(lines.value(), baseKv.value());
    tables = loads.get().map(tables::withLoads).orElse(tables);
    tables = baseMva.get().map(tables::withBaseMva).orElse(tables);
    tables =
        lineColumns.get().map(ImportCommand::words).map(tables::withLineColumns).orElse(tables);
    tables =
        loadColumns.get().map(ImportCommand::words).map(tables::withLoadColumns).orElse(tables);
    tables = sources.get().map(Ids::plain).map(tables::withSources).orElse(tables);
    tables = encoding.get().map(tables::withEncoding).orElse(tables);
    OutputFiles.requireNotInput(output.file(), tables.files());
    LooseTables.Imported imported = tables.read();
    output.write(imported.network(), imported.assumptions(), console);
    return true;
  }

  private static List<String> words(String columns) {
    return List.of(columns.strip().split(columns.contains(",") ? "\\s*,\\s*" : "\\s+", -1));
  }
}

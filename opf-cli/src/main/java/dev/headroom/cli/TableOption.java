package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.io.internal.Schema;
import dev.headroom.io.internal.TableFiles;
import dev.headroom.network.Notice;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.options.internal.SeriesOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@code --out} of a command whose result is one table. */
final class TableOption {
  private final CaseOptions input;
  private final Value<Path> path;
  private final String nameInFolder;

  TableOption(Options options, CaseOptions input, String rows, String nameInFolder) {
    this.input = input;
    this.nameInFolder = nameInFolder;
    String help = "Write a row for " + rows + ", as CSV or as FILE.xlsx.";
    path = options.path("--out", "FILE.csv", help + " A folder gets " + nameInFolder + ".");
  }

  /** As {@link #file}, where the command cannot do without. */
  Path required() {
    SeriesOptions.required(path, "--out FILE.csv");
    return Objects.requireNonNull(file());
  }

  /** The file that was asked for, which is refused if it is the case. */
  @Nullable Path file() {
    if (!path.given()) {
      return null;
    }
    Path out = path.value();
    boolean folder =
        Files.isDirectory(out)
            || (!Files.exists(out) && !String.valueOf(out.getFileName()).contains("."));
    Path file = folder ? out.resolve(nameInFolder) : out;
    input.protect(file);
    TableFiles.requireTableName(file);
    return file;
  }

  /** Writes the table if it is asked for. */
  void write(Schema.Rows<?, ?> table) {
    Optional.ofNullable(file()).ifPresent(file -> TableFiles.write(file, table));
  }

  /** The same if there is an answer. Otherwise it adds a notice. */
  void write(Status status, Supplier<Schema.Rows<?, ?>> table, List<Notice> notices) {
    if (path.given() && status.isAnswer()) {
      write(table.get());
    } else if (path.given()) {
      notices.add(Notice.of("not-written", "There is no answer, so no table was written."));
    }
  }
}

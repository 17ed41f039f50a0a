package dev.headroom.io.internal.loose;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the tables. An empty list leaves that to be worked out. It is
 * changed only between its copying and its first use.
 */
public final class Request {
  public final Path lines;
  public final double baseKv;

  /** Null if the loads are in the file of the lines. */
  public @Nullable Path loads;

  public OptionalDouble baseMva = OptionalDouble.empty();
  public List<String> lineColumns = List.of();
  public List<String> loadColumns = List.of();
  public List<String> sources = List.of();
  public @Nullable Charset encoding;

  public Request(Path lines, double baseKv) {
    this.lines = lines;
    this.baseKv = baseKv;
  }

  public Request copy() {
    Request copy = new Request(lines, baseKv);
    copy.loads = loads;
    copy.baseMva = baseMva;
    copy.lineColumns = lineColumns;
    copy.loadColumns = loadColumns;
    copy.sources = sources;
    copy.encoding = encoding;
    return copy;
  }
}

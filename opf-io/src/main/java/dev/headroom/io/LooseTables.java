package dev.headroom.io;

import dev.headroom.io.internal.InputFiles;
import dev.headroom.io.internal.loose.Importer;
import dev.headroom.io.internal.loose.Request;
import dev.headroom.io.internal.loose.TableFinder;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a network from bare tables of lines and loads, as papers and scripts keep a feeder: CSV,
 * text, the sheets of a workbook, or matrices in a .m or .mat file. The columns are worked out
 * where the headings or the network's structure leave one reading. Immutable.
 *
 * <pre>{@code
 * Network network = LooseTables.of(lines, 12.66).withLoads(loads).read().network();
 * }</pre>
 */
public final class LooseTables {
  /**
   * The outcome of an import.
   *
   * @param network has each assumption that could make a result safer than the truth among its
   *     {@link Network#notices() notices}, so that a case written from it keeps them
   * @param assumptions how the tables were read, in sentences that the user should check
   */
  public record Imported(Network network, List<String> assumptions) {
    /** Copies the assumptions. */
    public Imported {
      assumptions = List.copyOf(assumptions);
    }
  }

  private final Request request;

  private LooseTables(Request request) {
    this.request = request;
  }

  /**
   * Starts from the file of the lines, which may hold the loads too. Here and for the loads, a name
   * such as feeder.xlsx#Lines picks one sheet or matrix.
   *
   * @param baseKv the nominal voltage, line to line
   */
  public static LooseTables of(Path lines, double baseKv) {
    requirePositive("the nominal voltage", baseKv);
    return new LooseTables(new Request(lines, baseKv));
  }

  /** Takes the loads from a file of their own. */
  public LooseTables withLoads(Path file) {
    return with(copy -> copy.loads = file);
  }

  /** The base of per-unit values. Impedances whose unit is not stated are then per unit. */
  public LooseTables withBaseMva(double baseMva) {
    requirePositive("the base power", baseMva);
    return with(copy -> copy.baseMva = OptionalDouble.of(baseMva));
  }

  /** Names the columns of the lines in their order, such as -, from, to, r_ohm, x_ohm. */
  public LooseTables withLineColumns(List<String> columns) {
    return with(copy -> copy.lineColumns = List.copyOf(columns));
  }

  /** Names the columns of the loads in their order, such as bus, p_kw, q_kvar. */
  public LooseTables withLoadColumns(List<String> columns) {
    return with(copy -> copy.loadColumns = List.copyOf(columns));
  }

  /** The buses that are supplied at 1 p.u., in place of the one that the lines lead away from. */
  public LooseTables withSources(List<String> buses) {
    return with(copy -> copy.sources = List.copyOf(buses));
  }

  /** The code page of text that is not Unicode. */
  public LooseTables withEncoding(Charset encoding) {
    return with(copy -> copy.encoding = encoding);
  }

  /** The files that are read. */
  public List<Path> files() {
    Stream<@Nullable Path> named = Stream.of(request.lines, request.loads);
    return named.filter(Objects::nonNull).map(TableFinder::fileOf).toList();
  }

  /**
   * Reads the tables.
   *
   * @throws InputException if they are damaged or leave more than one reading; it says what to name
   */
  public Imported read() {
    List<String> assumptions = new ArrayList<>();
    try {
      return new Imported(Importer.read(request, assumptions), assumptions);
    } catch (OutOfMemoryError e) {
      throw InputFiles.tooLarge(request.lines.toString(), e);
    }
  }

  private LooseTables with(Consumer<Request> change) {
    Request copy = request.copy();
    change.accept(copy);
    return new LooseTables(copy);
  }

  private static void requirePositive(String what, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new InputException(what + " must be a positive number, not " + value);
    }
  }
}

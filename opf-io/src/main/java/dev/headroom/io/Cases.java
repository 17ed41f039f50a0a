package dev.headroom.io;

import dev.headroom.io.internal.Content;
import dev.headroom.io.internal.InputFiles;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.io.internal.Reading;
import dev.headroom.io.internal.TableFiles;
import dev.headroom.io.internal.TextReader;
import dev.headroom.io.internal.Workbook;
import dev.headroom.io.internal.json.Json;
import dev.headroom.io.internal.loose.ImportHint;
import dev.headroom.io.internal.matlab.Script;
import dev.headroom.io.internal.matpower.MatFiles;
import dev.headroom.io.internal.matpower.MatpowerReader;
import dev.headroom.io.internal.matpower.MatpowerWriter;
import dev.headroom.io.internal.opendss.DssReader;
import dev.headroom.io.internal.pandapower.PandapowerReader;
import dev.headroom.io.internal.pgm.PgmReader;
import dev.headroom.io.internal.tables.NetworkCsvReader;
import dev.headroom.io.internal.tables.NetworkCsvWriter;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes networks. The format of a file is recognised from its content: MATPOWER (.m or
 * .mat), pandapower (JSON or a workbook), Power Grid Model JSON, OpenDSS or Headroom's tables (CSV
 * or a workbook). A file may be packed with gzip, or be the only case in a zip archive.
 *
 * <p>Every method throws {@link InputException}, with the file, the place and the cause, for what
 * cannot be read or written. A file is written whole or not at all.
 */
public final class Cases {
  private Cases() {}

  /** Reads a file, or a folder of CSV tables. The network is named after the path. */
  public static Network read(Path file) {
    return read(file, ReadOptions.DEFAULT);
  }

  /** The same with a choice of encoding, or of how loads vary with their voltage. */
  public static Network read(Path file, ReadOptions options) {
    Reading reading = options.of(file.toString());
    try {
      return Files.isDirectory(file)
          ? fromFolder(reading, file)
          : parse(reading, InputFiles.read(file), file).get();
    } catch (OutOfMemoryError e) {
      throw InputFiles.tooLarge(reading.name(), e);
    }
  }

  /** Reads the content of a file. The network and all messages carry the name. */
  public static Network read(String name, byte[] content, ReadOptions options) {
    InputFiles.requireSize(name, content.length);
    try {
      return parse(options.of(name), content, null).get();
    } catch (OutOfMemoryError e) {
      throw InputFiles.tooLarge(name, e);
    }
  }

  /**
   * Writes a MATPOWER case with the same buses, in the same order, and the same power flow. It
   * stores the network's warnings, and each adaptation that could make a result safer than the
   * truth, and a network that is read from it has these as its own.
   *
   * @return the texts of the {@link #matpowerNotices}, which also head the file
   */
  public static List<String> writeMatpower(Network network, Path file) {
    return MatpowerWriter.write(network, null, file);
  }

  /**
   * What has to be adapted when a balanced network, or a solution of it, is written for MATPOWER.
   */
  public static List<Notice> matpowerNotices(Network network) {
    return MatpowerWriter.notices(network);
  }

  /**
   * Writes Headroom's CSV format, which keeps everything in a balanced network but its name, in the
   * earliest version that can. A name that ends in .xlsx gets the same cells in a workbook.
   */
  public static void writeCsv(Network network, Path file) {
    OutputFiles.requireBalanced(network, "Headroom's tables");
    TableFiles.write(file, "network", out -> NetworkCsvWriter.write(network, out));
  }

  private static Network fromFolder(Reading reading, Path folder) {
    List<String> files = InputFiles.list(folder);
    if (!NetworkCsvReader.hasBuses(files)) {
      String cause = ": this is a folder without buses.csv; name a network file";
      throw ImportHint.insteadOf(new InputException(folder + cause), folder, files);
    }
    return new NetworkCsvReader(reading).read("", files, file -> InputFiles.read(Path.of(file)));
  }

  /**
   * The last step is left to the caller, so that a large file is let go of before it.
   *
   * @param path where a script's other files are; null if the content is all there is
   */
  private static Supplier<Network> parse(Reading reading, byte[] file, @Nullable Path path) {
    String name = reading.name();
    Charset encoding = reading.encoding();
    Content content = Content.of(name, file);
    if (content instanceof Content.Sheets sheets) {
      return done(fromWorkbook(reading, sheets));
    } else if (content instanceof Content.Files files) {
      return done(new NetworkCsvReader(reading).read(files.zip()));
    }
    byte[] bytes = ((Content.Plain) content).bytes();
    Format format = null;
    try {
      format = Format.of(name, bytes);
      return switch (format) {
        case MATLAB ->
            MatpowerReader.read(reading, Script.run(name, narrow(bytes, encoding)))::build;
        case MAT_FILE -> MatpowerReader.read(reading, MatFiles.load(name, bytes))::build;
        case CSV -> done(new NetworkCsvReader(reading).read(bytes));
        case JSON -> done(fromJson(reading, Json.object(name, bytes, encoding)));
        case OPENDSS -> done(DssReader.read(reading, bytes, path));
      };
    } catch (InputException e) {
      boolean mayBeLoose = format == null || format == Format.MATLAB || format == Format.MAT_FILE;
      throw mayBeLoose ? ImportHint.insteadOf(e, name, content, encoding) : e;
    }
  }

  private static Supplier<Network> done(Network network) {
    return () -> network;
  }

  private static Network fromJson(Reading reading, Map<?, ?> root) {
    if (PandapowerReader.recognises(root)) {
      return PandapowerReader.read(reading, root).build();
    } else if (PgmReader.recognises(root)) {
      return PgmReader.read(reading, root);
    }
    throw new InputException(
        reading.name() + ": this JSON is neither a pandapower net nor a Power Grid Model data set");
  }

  private static Network fromWorkbook(Reading reading, Content.Sheets sheets) {
    Workbook book = sheets.workbook();
    if (PandapowerReader.recognises(book)) {
      return PandapowerReader.read(reading, book).build();
    } else if (NetworkCsvReader.recognises(book)) {
      return new NetworkCsvReader(reading).read(book);
    }
    String cause = ": this workbook holds neither a pandapower net nor Headroom's tables";
    throw ImportHint.insteadOf(new InputException(book.file() + cause), book.file(), sheets, null);
  }

  /** The text in an encoding that extends ASCII. */
  private static byte[] narrow(byte[] text, @Nullable Charset named) {
    Charset wide = TextReader.wideEncoding(text);
    boolean marked = text.length > 1 && text[0] == (byte) 0xEF && text[1] == (byte) 0xBB;
    Charset encoding = wide != null || marked ? wide : named;
    return encoding == null ? text : new String(text, encoding).getBytes(StandardCharsets.UTF_8);
  }
}

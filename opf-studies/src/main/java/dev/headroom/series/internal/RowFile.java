package dev.headroom.series.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvOutput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.io.internal.TableFiles;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.series.data.Row;
import dev.headroom.tables.internal.SeriesTables;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * The output of a series. It only grows, in order, and each row carries the fingerprint of its
 * inputs. So any beginning of it, cut at any byte, is all that is needed to go on.
 */
public final class RowFile implements AutoCloseable {
  private static final List<String> HEADINGS = SeriesTables.ROWS.headings("");
  private static final byte[] HEADER = (String.join(",", HEADINGS) + "\n").getBytes(UTF_8);

  private final Path file;
  private final FileChannel channel;
  private final boolean regular;

  private RowFile(Path file, FileChannel channel, boolean regular) {
    this.file = file;
    this.channel = channel;
    this.regular = regular;
  }

  /** Completes a file, shows every row to the observer, and returns how many were there. */
  public static long complete(
      Path file, boolean resume, Runner series, Consumer<Row> observer, LongConsumer progress) {
    if (!TableFiles.isWorkbook(file)) {
      try (RowFile rows = open(file)) {
        long kept = resume ? rows.resume(series, observer) : rows.begin();
        series.run(
            kept,
            block -> {
              rows.append(block);
              block.forEach(observer);
            },
            progress);
        return kept;
      } catch (IOException e) {
        throw TableFiles.unwritable(file, e);
      }
    }
    // A workbook cannot grow, so its rows also go to a file that can, until they are complete.
    Path unfinished = Path.of(file + ".part");
    AtomicLong kept = new AtomicLong();
    TableFiles.write(
        file,
        SeriesTables.ROWS.name(),
        sheet -> {
          sheet.row(HEADINGS);
          Consumer<Row> copy = row -> SeriesTables.ROWS.write("", row, sheet).endRow();
          kept.set(complete(unfinished, resume, series, observer.andThen(copy), progress));
        });
    try {
      Files.delete(unfinished);
    } catch (IOException e) {
      throw new InputException(unfinished + ": cannot be removed: " + e.getMessage(), e);
    }
    return kept.get();
  }

  /** Opens or creates the file, changes nothing in it, and keeps other runs out. */
  public static RowFile open(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      return new RowFile(file, FileChannel.open(file, WRITE), false);
    }
    Path folder = file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    FileChannel channel = FileChannel.open(file, CREATE, READ, WRITE);
    if (!lock(channel)) {
      channel.close();
      throw new InputException(file + ": another run is writing this file");
    }
    return new RowFile(file, channel, true);
  }

  private static boolean lock(FileChannel channel) {
    try {
      // A lock beyond the end leaves the rows readable on Windows too.
      return channel.tryLock(Long.MAX_VALUE - 1, 1, false) != null;
    } catch (OverlappingFileLockException heldInThisProcess) {
      return false;
    } catch (IOException noLocksOnThisFileSystem) {
      return true;
    }
  }

  /** Empties the file and writes the header, which leaves no rows. */
  private long begin() throws IOException {
    if (regular) {
      channel.truncate(0);
    }
    write(HEADER);
    return 0;
  }

  /**
   * Reads the rows of an earlier run of the same series, and drops a last one that is not whole.
   *
   * @return their number
   * @throws InputException if the file holds anything else, which is then left as it is
   */
  private long resume(Runner series, Consumer<Row> receiver) throws IOException {
    if (!regular) {
      throw new InputException(file + ": resuming needs a file, not a pipe or a device");
    }
    byte[] head = new FileStart(channel, channel.size()).readNBytes(HEADER.length);
    if (!Arrays.equals(head, Arrays.copyOf(HEADER, head.length))) {
      throw isOfAnotherVersion(head)
          ? new InputException(
              file
                  + ": cannot resume: another version of Headroom wrote this file, with other columns. Finish it with that version, or start again without resuming")
          : refusal(1, "it is not the header that series writes");
    } else if (head.length < HEADER.length) {
      return begin();
    }
    long whole = afterLastLineEnd();
    // Opening the file a second time would release the lock when it is closed.
    InputStream in = new FileStart(channel, whole);
    long rows =
        replay(CsvInput.open(file.toString(), in, UTF_8, "", keys -> true), series, receiver);
    channel.truncate(whole).position(whole);
    return rows;
  }

  /** A new column goes last, so the header of one version begins with that of the other. */
  private static boolean isOfAnotherVersion(byte[] head) {
    String theirs = new String(head, UTF_8).split("\n", -1)[0] + ",";
    String ours = String.join(",", HEADINGS) + ",";
    return theirs.contains(",fingerprint,") && (ours.startsWith(theirs) || theirs.startsWith(ours));
  }

  private long replay(CsvInput input, Runner series, Consumer<Row> receiver) {
    Spool profile = series.profile();
    long steps = profile.outline().steps();
    long count = 0;
    Supplier<Step> reader = profile.reader();
    Case fitted = series.caseAt(0);
    for (CsvRow cells = input.next(); cells != null; cells = input.next(), count++) {
      if (count == series.rows()) {
        throw refusal(cells.line(), "this run has only " + count + " rows");
      } else if (count % steps == 0) {
        reader = profile.reader();
        fitted = series.caseAt((int) (count / steps));
      }
      Row row;
      double violated;
      try {
        row = read(cells, count % steps, fitted.network);
        String number = cells.text(HEADINGS.indexOf("broken_limits"));
        violated = number.isEmpty() ? 0 : Double.parseDouble(number);
      } catch (IllegalArgumentException e) {
        throw refusal(cells.line(), "it is not a row that series writes");
      }
      Step step = reader.get();
      String time = step.time();
      String name = Normalizer.normalize(fitted.name, Normalizer.Form.NFC);
      if (!row.caseName().equals(name) || !row.time().equals(time)) {
        throw refusal(
            cells.line(),
            ("it is for " + row.caseName() + " at " + row.time())
                + (", where this run has " + name + " at " + time));
      } else if (!row.fingerprint().equals(fitted.fingerprint)) {
        throw refusal(
            cells.line(),
            "it was made from other cases, another profile, other options or another version of"
                + " Headroom");
      }

      // The summary counts every broken limit, so a row that lists only the worst is solved again.
      receiver.accept(
          row.outcome().violations().size() < violated
              ? new Block(fitted, row.step(), List.of(step)).solve(() -> {}).get(0)
              : new Row(fitted.name, row.step(), time, row.outcome(), row.fingerprint()));
    }
    return count;
  }

  private static Row read(CsvRow cells, long step, Network network) {
    if (cells.width() > HEADINGS.size() || !cells.has(HEADINGS.indexOf("fingerprint"))) {
      throw new IllegalArgumentException("it has " + cells.width() + " cells");
    }
    return SeriesTables.read(heading -> cells.text(HEADINGS.indexOf(heading)), step, network);
  }

  private long afterLastLineEnd() throws IOException {
    ByteBuffer last = ByteBuffer.allocate(1);
    long end = channel.size();
    while (channel.read(last.clear(), end - 1) == 1 && last.get(0) != '\n') {
      end--;
    }
    return end;
  }

  private void append(List<Row> rows) {
    StringWriter text = new StringWriter();
    CsvOutput out = new CsvOutput(text);
    rows.forEach(row -> SeriesTables.ROWS.write("", row, out).endRow());
    try {
      write(text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw TableFiles.unwritable(file, e);
    }
  }

  private void write(byte[] bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private InputException refusal(long line, String cause) {
    String advice = ". Start again without resuming, or repeat the first run as it was and resume";
    return new InputException(
        Notice.of("resume", file + ", line " + line + ": cannot resume: " + cause + advice));
  }
}

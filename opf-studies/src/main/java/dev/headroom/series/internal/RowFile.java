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
import dev.headroom.network.Notice;
import dev.headroom.series.data.Outcome;
import dev.headroom.series.data.Row;
import dev.headroom.tables.internal.SeriesTables;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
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
import java.util.function.UnaryOperator;

/**
 * The output of a series. It only grows, in order, and each row carries the fingerprint of its
 * inputs. So any beginning of it, cut at any byte, is all that is needed to go on.
 */
public record RowFile(Path file, FileChannel channel, boolean regular) implements AutoCloseable {
  private static final List<String> HEADINGS = SeriesTables.ROWS.headings("");
  private static final byte[] HEADER = (String.join(",", HEADINGS) + "\n").getBytes(UTF_8);

  /** Completes a file, shows every row to the observer, and returns how many were there. */
  public static long complete(
      Path file, boolean resume, Runner series, Consumer<Row> observer, LongConsumer progress) {
    if (!TableFiles.isWorkbook(file)) {
      try (RowFile rows = open(file)) {
        long kept = resume ? rows.resume(series, observer) : rows.begin();
        Consumer<List<Row>> append = rows::append;
        series.run(kept, append.andThen(block -> block.forEach(observer)), progress);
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
    Channels.newOutputStream(channel).write(HEADER);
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
      String cause =
          "another version of Headroom wrote this file, with other columns. Finish it with that version, or start again without resuming";
      throw isOfAnotherVersion(head)
          ? new InputException(file + ": cannot resume: " + cause)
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
    long count = 0;
    CsvRow cells = input.next();
    for (int index = 0; cells != null && index < series.cases.size(); index++) {
      Case fitted = series.caseAt(index);
      Supplier<Step> steps = series.profile.reader();
      for (long at = 0; cells != null && at < series.profile.outline().steps(); at++, count++) {
        receiver.accept(read(cells, fitted, at, steps.get()));
        cells = input.next();
      }
    }
    if (cells != null) {
      throw refusal(cells.line(), "this run has only " + count + " rows");
    }
    return count;
  }

  /** The row in these cells, which must be that of this case at this step. */
  private Row read(CsvRow cells, Case fitted, long position, Step step) {
    UnaryOperator<String> cell = heading -> cells.text(HEADINGS.indexOf(heading));
    String fingerprint = cell.apply("fingerprint");
    Outcome outcome;
    boolean listsAll;
    try {
      if (cells.width() > HEADINGS.size() || fingerprint.isEmpty()) {
        throw new IllegalArgumentException("it has " + cells.width() + " cells");
      }
      outcome = SeriesTables.read(cell, fitted.network);
      String broken = cell.apply("broken_limits");
      listsAll = broken.isEmpty() || Double.parseDouble(broken) <= outcome.violations().size();
    } catch (IllegalArgumentException e) {
      throw refusal(cells.line(), "it is not a row that series writes");
    }
    String name = Normalizer.normalize(fitted.name, Normalizer.Form.NFC);
    if (!cell.apply("case").equals(name) || !cell.apply("time").equals(step.time())) {
      String theirs = "it is for " + cell.apply("case") + " at " + cell.apply("time");
      throw refusal(cells.line(), theirs + ", where this run has " + name + " at " + step.time());
    } else if (!fingerprint.equals(fitted.plan.fingerprint())) {
      String others = "other cases, another profile, other options or another version of Headroom";
      throw refusal(cells.line(), "it was made from " + others);
    }
    // The summary counts every broken limit, so a row that lists only the worst is solved again.
    return listsAll
        ? new Row(fitted.name, position, step.time(), outcome, fingerprint)
        : new Block(fitted, position, List.of(step)).solve(() -> {}).get(0);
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
      Channels.newOutputStream(channel).write(text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw TableFiles.unwritable(file, e);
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

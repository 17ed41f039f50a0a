package dev.headroom.series.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.headroom.internal.Remedy;
import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvOutput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.network.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The output of a series. It only grows, in order, and each row carries the fingerprint of its
 * inputs. So any beginning of it, cut at any byte, is all that is needed to go on.
 */
public final class RowFile implements AutoCloseable {
  private static final byte[] HEADER = (String.join(",", Row.HEADER) + "\n").getBytes(UTF_8);

  private final Path file;
  private final FileChannel channel;
  private final boolean regular;

  private RowFile(Path file, FileChannel channel, boolean regular) {
    this.file = file;
    this.channel = channel;
    this.regular = regular;
  }

  /** Opens or creates the file, changes nothing in it, and keeps other runs out. */
  public static RowFile open(Path file) {
    try {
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
    } catch (IOException e) {
      throw unwritable(file, e);
    }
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

  /** Empties the file, and writes the header. */
  public void begin() {
    try {
      if (regular) {
        channel.truncate(0);
      }
      write(HEADER);
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  /**
   * Reads the rows of an earlier run of the same series, and drops a last one that is not whole.
   *
   * @return their number
   * @throws InputException if the file holds anything else, which is then left as it is
   */
  public long resume(Series series, Consumer<Row> receiver) {
    if (!regular) {
      throw new InputException(file + ": resuming needs a file, not a pipe or a device");
    }
    try {
      byte[] head = beginning(channel.size()).readNBytes(HEADER.length);
      if (!Arrays.equals(head, Arrays.copyOf(HEADER, head.length))) {
        throw isOfAnotherVersion(head)
            ? new InputException(
                file
                    + ": cannot resume: another version of Headroom wrote this file, with other columns. Finish it with that version, or start again without resuming")
            : refusal(1, "it is not the header that series writes");
      } else if (head.length < HEADER.length) {
        begin();
        return 0;
      }
      long whole = afterLastLineEnd();
      long rows =
          replay(
              CsvInput.open(file.toString(), beginning(whole), UTF_8, "", keys -> true),
              series,
              receiver);
      channel.truncate(whole).position(whole);
      return rows;
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  /** A new column goes last, so the header of one version begins with that of the other. */
  private static boolean isOfAnotherVersion(byte[] head) {
    String theirs = new String(head, UTF_8).split("\n", -1)[0] + ",";
    String ours = String.join(",", Row.HEADER) + ",";
    return theirs.contains(",fingerprint,") && (ours.startsWith(theirs) || theirs.startsWith(ours));
  }

  private long replay(CsvInput input, Series series, Consumer<Row> receiver) {
    Profile profile = series.profile();
    long steps = profile.outline().steps();
    long count = 0;
    Subject subject = series.subject(0);
    for (CsvRow cells = input.next(); cells != null; cells = input.next(), count++) {
      if (count == series.rows()) {
        throw refusal(cells.line(), "this run has only " + count + " rows");
      } else if (count % steps == 0) {
        profile.rewind();
        subject = series.subject((int) (count / steps));
      }
      Row row;
      try {
        row = Row.read(cells, count % steps, subject.network);
      } catch (IllegalArgumentException e) {
        throw refusal(cells.line(), "it is not a row that series writes");
      }
      Step step = profile.next();
      String time = step.time();
      String name = Normalizer.normalize(subject.name, Normalizer.Form.NFC);
      if (!row.caseName().equals(name) || !row.time().equals(time)) {
        throw refusal(
            cells.line(),
            ("it is for " + row.caseName() + " at " + row.time())
                + (", where this run has " + name + " at " + time));
      } else if (!row.fingerprint().equals(subject.fingerprint)) {
        throw refusal(
            cells.line(),
            "it was made from other cases, another profile, other options or another version of"
                + " Headroom");
      }
      Hotspots listed = row.outcome().hotspots();
      // The summary counts every broken limit, so a row that lists only the worst is solved again.
      receiver.accept(
          listed.breaches().size() < listed.broken()
              ? new Block(subject, row.step(), List.of(step)).solve(() -> {}).get(0)
              : new Row(subject.name, row.step(), time, row.outcome(), row.fingerprint()));
    }
    return count;
  }

  private long afterLastLineEnd() throws IOException {
    ByteBuffer last = ByteBuffer.allocate(1);
    long end = channel.size();
    while (channel.read(last.clear(), end - 1) == 1 && last.get(0) != '\n') {
      end--;
    }
    return end;
  }

  /** The first bytes. Opening the file a second time would release the lock when it is closed. */
  private InputStream beginning(long length) {
    return new InputStream() {
      private long position;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] target, int offset, int most) throws IOException {
        if (position == length && most > 0) {
          return -1;
        }
        int wanted = (int) Math.min(most, length - position);
        int count = channel.read(ByteBuffer.wrap(target, offset, wanted), position);
        position += Math.max(0, count);
        return count;
      }
    };
  }

  public void append(List<Row> rows) {
    StringWriter text = new StringWriter();
    CsvOutput out = new CsvOutput(text);
    rows.forEach(row -> row.writeTo(out));
    try {
      write(text.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  private void write(byte[] bytes) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  private InputException refusal(long line, String cause) {
    return new InputException(
        (file + ", line " + line + ": cannot resume: " + cause)
            + ". Repeat the first run as it was and "
            + Remedy.RESUME
            + ", or start again without that");
  }

  private static InputException unwritable(Path file, IOException e) {
    String reason = e.getMessage();
    if (e instanceof AccessDeniedException) {
      reason = "permission is denied";
    } else if (e instanceof FileAlreadyExistsException exists) {
      reason = exists.getFile() + " is a file, not a folder";
    } else if (e instanceof FileSystemException other && other.getReason() != null) {
      reason = other.getReason();
    }
    return new InputException(file + ": cannot be written: " + reason, e);
  }
}

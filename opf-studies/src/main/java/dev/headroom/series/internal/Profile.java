package dev.headroom.series.internal;

import dev.headroom.network.InputException;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A profile that has been read to its end and found sound. Its steps wait in a temporary file, so
 * that it may be of any length or come from a pipe, and each case sees the same numbers even if the
 * user's file changes. It belongs to one thread.
 */
public final class Profile implements AutoCloseable {
  /**
   * All of a profile but its steps.
   *
   * @param fingerprint of the columns and the numbers, however they were written
   */
  public record Outline(
      String name, List<Column> columns, long steps, String fingerprint, List<String> warnings)
      implements Serializable {}

  private final FileChannel spool;
  private final Outline outline;
  private DataInputStream steps;

  private Profile(String name, ProfileReader reader, FileChannel spool) throws IOException {
    this.spool = spool;
    Fingerprint fingerprint = new Fingerprint();
    for (Column column : reader.columns()) {
      Column.Unit unit = column.unit();
      fingerprint.add(List.of(column.target(), column.element(), unit.reactive()));
      fingerprint.add(unit == Column.Unit.SCALE);
    }
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(spool), 1 << 16));
    long count = 0;
    for (Step step = reader.next(); step != null; step = reader.next(), count++) {
      byte[] time = step.time().getBytes(StandardCharsets.UTF_8);
      out.writeInt(time.length);
      out.write(time);
      for (double value : step.values()) {
        out.writeDouble(value);
        fingerprint.add(value);
      }
    }
    out.flush();
    if (count == 0) {
      throw new InputException(name + ": there is no row under the header");
    }
    outline =
        new Outline(
            name, reader.columns(), count, fingerprint.text(), List.copyOf(reader.warnings()));
    steps = fromStart(spool);
  }

  /**
   * Reads a profile. The caller closes the stream.
   *
   * @param encoding null to detect it
   * @param unit that of the columns whose heading names none; null to refuse them
   */
  public static Profile read(
      String name, InputStream in, @Nullable Charset encoding, Column.@Nullable Unit unit) {
    ProfileReader reader = new ProfileReader(name, in, encoding, unit);
    try {
      FileChannel spool =
          FileChannel.open(
              Files.createTempFile("headroom-", ".steps"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      try {
        return new Profile(name, reader, spool);
      } catch (IOException | RuntimeException e) {
        spool.close();
        throw e;
      }
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  public Outline outline() {
    return outline;
  }

  /** Goes back to the first step. */
  void rewind() {
    try {
      steps = fromStart(spool);
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** The next step, which must exist. */
  Step next() {
    try {
      String time = new String(steps.readNBytes(steps.readInt()), StandardCharsets.UTF_8);
      double[] values = new double[outline.columns().size()];
      for (int k = 0; k < values.length; k++) {
        values[k] = steps.readDouble();
      }
      return new Step(time, values);
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  /** The next steps, which must exist. */
  public List<Step> next(int count) {
    List<Step> list = new ArrayList<>(count);
    for (int k = 0; k < count; k++) {
      list.add(next());
    }
    return list;
  }

  @Override
  public void close() {
    try {
      spool.close();
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private static DataInputStream fromStart(FileChannel spool) throws IOException {
    return new DataInputStream(new BufferedInputStream(Channels.newInputStream(spool.position(0))));
  }

  private static InputException unusable(IOException e) {
    return new InputException(
        ("the profile's working copy cannot be kept in " + System.getProperty("java.io.tmpdir"))
            + (" ("
                + e.getMessage()
                + "); name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR"),
        e);
  }
}

package dev.headroom.series.internal;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.headroom.network.InputException;
import dev.headroom.network.Notice;
import dev.headroom.series.data.Unit;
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
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A profile that has been read to its end and found sound. Its steps wait in a temporary file, so
 * that it may be of any length or come from a pipe, and each case sees the same numbers even if the
 * user's file changes.
 */
public final class Spool implements AutoCloseable {
  /**
   * All of a profile but its steps.
   *
   * @param fingerprint of the columns and the numbers, however they were written
   */
  public record Outline(
      String name, List<Column> columns, long steps, String fingerprint, List<Notice> notices)
      implements Serializable {}

  private final FileChannel spool;
  private final Outline outline;

  private Spool(String name, ProfileReader reader, FileChannel spool) throws IOException {
    this.spool = spool;
    Fingerprint fingerprint = new Fingerprint();
    for (Column column : reader.columns()) {
      fingerprint.add(List.of(column.target(), column.element(), column.reactive()));
      fingerprint.add(column.unit() == Unit.SCALE);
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
    outline = new Outline(name, reader.columns(), count, fingerprint.text(), reader.notices());
  }

  /** Reads a stream, with the arguments of the public {@code Profile.read}. */
  public static Spool read(
      String name, InputStream in, @Nullable Charset encoding, @Nullable Unit unit) {
    ProfileReader reader = new ProfileReader(name, in, encoding, unit);
    try {
      Path file = Files.createTempFile("headroom-", ".steps");
      FileChannel spool = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
      try {
        return new Spool(name, reader, spool);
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

  /** Reads the steps from the first on. Each reader keeps its own place. */
  Supplier<Step> reader() {
    DataInputStream steps =
        new DataInputStream(new BufferedInputStream(new FileStart(spool, Long.MAX_VALUE)));
    return () -> next(steps);
  }

  /** All steps, in memory. */
  public List<Step> steps() {
    return Stream.generate(reader()).limit(outline.steps()).toList();
  }

  private Step next(DataInputStream steps) {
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

  @Override
  public void close() {
    try {
      spool.close();
    } catch (IOException e) {
      throw unusable(e);
    }
  }

  private static InputException unusable(IOException e) {
    String folder = System.getProperty("java.io.tmpdir") + " (" + e.getMessage() + ")";
    String advice = "; name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR";
    return new InputException("the profile's working copy cannot be kept in " + folder + advice, e);
  }
}

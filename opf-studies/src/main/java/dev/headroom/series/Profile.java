package dev.headroom.series;

import dev.headroom.io.internal.InputFiles;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.series.data.Scales;
import dev.headroom.series.data.Unit;
import dev.headroom.series.internal.Fitting;
import dev.headroom.series.internal.Fleet;
import dev.headroom.series.internal.Spool;
import dev.headroom.series.internal.Step;
import dev.headroom.stability.Hosting;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A table of times and of the powers of loads and generators, which has been read to its end and
 * found sound. Its steps wait in a temporary file until it is closed, so it may be of any length.
 */
public final class Profile implements AutoCloseable {
  /** A network at each step, made when it is asked for, and the notices about the columns. */
  public record Applied(Iterable<Hosting.Step> steps, List<Notice> notices) {}

  final Spool spool;

  private Profile(Spool spool) {
    this.spool = spool;
  }

  /**
   * Reads a CSV file or a workbook whose headings give their units.
   *
   * @throws dev.headroom.network.InputException if it cannot be read, or is no profile
   */
  public static Profile read(Path file) {
    try (InputStream in = InputFiles.open(file)) {
      return read(file.toString(), in, null, null);
    } catch (IOException e) {
      throw InputFiles.unreadable(file.toString(), e);
    }
  }

  /**
   * Reads a stream, which the caller closes.
   *
   * @param name what messages call it
   * @param encoding null to detect it
   * @param unit that of the columns whose heading names none; null to refuse them
   */
  public static Profile read(
      String name, InputStream in, @Nullable Charset encoding, @Nullable Unit unit) {
    return new Profile(Spool.read(name, in, encoding, unit));
  }

  /** The number of steps, which is at least one. */
  public long size() {
    return spool.outline().steps();
  }

  /**
   * The steps for a study that is not a series, as {@link Hosting#withSteps} takes them. They are
   * kept in memory, and outlive this profile.
   *
   * @throws dev.headroom.network.InputException if a column names nothing in the network
   */
  public Applied applyTo(Network network, Scales scales) {
    Fitting fitting = new Fitting(network, spool.outline(), scales);
    Fleet fleet = new Fleet(spool.outline());
    fleet.add(fitting.match(network.name(), List.of()));
    List<Step> steps = spool.steps();
    Function<Step, Hosting.Step> apply =
        step -> new Hosting.Step(step.time(), fitting.at(step.values()));
    return new Applied(() -> steps.stream().map(apply).iterator(), fleet.finish());
  }

  /** Removes the temporary file. */
  @Override
  public void close() {
    spool.close();
  }
}

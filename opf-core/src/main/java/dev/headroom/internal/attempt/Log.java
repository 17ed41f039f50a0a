package dev.headroom.internal.attempt;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Says what was tried and why it ended, at level DEBUG of a {@link System.Logger}.
 *
 * <p>Finding the system's logger takes tens of milliseconds, so it is sought on first use, and
 * never by a thread whose log is {@linkplain #divert diverted}.
 */
public final class Log {
  /** Ends a diversion when it is closed. */
  public interface Diversion extends AutoCloseable {
    @Override
    void close();
  }

  private record Listener(@Nullable Consumer<String> lines) {}

  private static final InheritableThreadLocal<@Nullable Listener> LISTENER =
      new InheritableThreadLocal<>();

  private final String name;
  private volatile System.@Nullable Logger logger;

  /** A log under this name, which starts with {@code dev.headroom}. */
  public Log(String name) {
    this.name = name;
  }

  /**
   * Sends every log of this thread, and of the threads that it starts from now on, elsewhere.
   *
   * @param lines takes each line, from any of those threads; null drops them unwritten
   */
  public static Diversion divert(@Nullable Consumer<String> lines) {
    Listener before = LISTENER.get();
    LISTENER.set(new Listener(lines));
    return () -> LISTENER.set(before);
  }

  /** Logs a line, which is only made if someone listens. */
  public void debug(Supplier<String> line) {
    Listener listener = LISTENER.get();
    if (listener == null) {
      System.Logger known = logger;
      if (known == null) {
        known = System.getLogger(name);
        logger = known;
      }
      known.log(System.Logger.Level.DEBUG, line);
    } else if (listener.lines() != null) {
      listener.lines().accept(line.get());
    }
  }
}

package dev.headroom.io;

import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/**
 * The invented feeders that come with Headroom.
 *
 * <ul>
 *   <li>{@code valley}: a long 33 kV line with three STATCOMs, whose voltages stay within 10% of
 *       nominal up to collapse and beyond
 *   <li>{@code village}: a rural 11 kV feeder with loads only
 *   <li>{@code town}: 20 kV cables with ratings, solar parks and priced generators
 *   <li>{@code orchard}: an unbalanced 12.47 kV three-phase feeder with a regulator, a capacitor
 *       and solar inverters
 * </ul>
 */
public final class Examples {
  private static final List<String> NAMES = List.of("valley", "village", "town", "orchard");

  private Examples() {}

  /** The names that {@link #named} takes. */
  public static List<String> names() {
    return NAMES;
  }

  /**
   * Reads an example.
   *
   * @throws InputException if there is none of that name
   */
  public static Network named(String name) {
    if (!NAMES.contains(name)) {
      throw new InputException(
          "there is no example " + name + "; the examples are " + String.join(", ", NAMES));
    }
    Class<?> here = Examples.class;
    try (InputStream csv = here.getResourceAsStream("examples/" + name + ".csv");
        InputStream in =
            csv != null ? csv : here.getResourceAsStream("examples/" + name + ".dss")) {
      return Cases.read(name, Objects.requireNonNull(in).readAllBytes(), ReadOptions.DEFAULT);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

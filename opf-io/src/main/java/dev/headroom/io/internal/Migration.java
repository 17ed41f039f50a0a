package dev.headroom.io.internal;

import dev.headroom.network.Bus;
import dev.headroom.network.NoteKind;

/**
 * Gives types and codes to what is stored without them: in versions 1 and 2 of Headroom's tables,
 * and in MATPOWER cases. These conventions are those of the releases that wrote such files.
 */
public final class Migration {
  private Migration() {}

  /** Readers made the ids of transformers from the names of their tables. */
  public static boolean isTransformer(String lineId) {
    return lineId.startsWith("trafo") || lineId.startsWith("transformer");
  }

  /** A bus within an element was marked by its limits. */
  public static boolean isStarPoint(Bus bus) {
    return bus.minVmPu() == Range.STAR_POINT.min() && bus.maxVmPu() == Range.STAR_POINT.max();
  }

  /** The code of a note. One about an assumed limit was known by its advice. */
  public static String code(NoteKind kind, String text) {
    if (kind == NoteKind.LIMIT_WARNING && text.contains("set the permitted loading")) {
      return "assumed-loading";
    }
    boolean voltage = kind == NoteKind.LIMIT_WARNING && text.contains("set the voltage limits");
    return voltage ? "assumed-voltage-limits" : "note";
  }
}

package dev.headroom.plugin;

/**
 * How results name a limit and show its row.
 *
 * @param quantity what is limited, such as "voltage"
 * @param kind the kind of element, such as "bus"; empty for the whole network
 * @param id the element's id; empty for the whole network
 * @param unit the unit in which it is shown
 * @param factor what the row, or its square root, is multiplied by to give that unit
 * @param squared whether the row is the square of the quantity
 * @param type how code tells this limit from others
 */
public record Label(
    String quantity,
    String kind,
    String id,
    String unit,
    double factor,
    boolean squared,
    LimitType type) {

  /** A label of the built-in type that has these words, or else of {@link LimitType#OTHER}. */
  public Label(
      String quantity, String kind, String id, String unit, double factor, boolean squared) {
    this(quantity, kind, id, unit, factor, squared, LimitType.named(quantity, kind));
  }

  /** The label of a row that is already in the unit shown. */
  public static Label of(String quantity, String kind, String id, String unit) {
    return new Label(quantity, kind, id, unit, 1, false);
  }

  /** This label as that of another type of limit. */
  public Label withType(LimitType type) {
    return new Label(quantity, kind, id, unit, factor, squared, type);
  }
}

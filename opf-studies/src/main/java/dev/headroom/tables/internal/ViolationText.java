package dev.headroom.tables.internal;

import dev.headroom.internal.Text;
import dev.headroom.series.data.Violation;

/** The figures of a violation with their unit, as text and pages show them. */
public final class ViolationText {
  private ViolationText() {}

  public static String value(Violation violation) {
    return amount(violation, violation.value());
  }

  public static String bound(Violation violation) {
    return amount(violation, violation.bound());
  }

  /** Any amount in the violation's unit. */
  public static String amount(Violation violation, double value) {
    return switch (violation.kind()) {
          case OVERLOAD -> Text.fixed(value, 1);
          case ANGLE -> Text.fixed(value, 2) + " ";
          default -> Text.fixed(value, 4) + " ";
        }
        + violation.kind().unit();
  }
}

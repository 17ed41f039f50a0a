package dev.headroom.plugin;

/** What a limit restricts. Code tells limits apart by this; their words are for people. */
public enum LimitType {
  /** The voltage of a bus. */
  VOLTAGE,
  /** The apparent power or the current of a line. */
  RATING,
  /** The angle across a line. */
  ANGLE,
  /** The active power that a source supplies. */
  SOURCE_ACTIVE_POWER,
  /** The reactive power that a source supplies. */
  SOURCE_REACTIVE_POWER,
  /** The active power of a generator or of a dispatchable load. */
  ACTIVE_POWER,
  /** The reactive power of a generator. */
  REACTIVE_POWER,
  /** The cap on a study's load scale. */
  LOAD_SCALE,
  /** A plugin's limit that keeps the answer away from collapse. */
  STABILITY,
  /** How far a voltage may move from an earlier value. */
  VOLTAGE_CHANGE,
  /** Any other limit of a plugin. */
  OTHER;

  /** The type of a limit that was given by its words alone. */
  static LimitType named(String quantity, String kind) {
    boolean source = kind.equals("source");
    return switch (quantity) {
      case "voltage" -> VOLTAGE;
      case "rating" -> RATING;
      case "angle difference" -> ANGLE;
      case "active power" -> source ? SOURCE_ACTIVE_POWER : ACTIVE_POWER;
      case "reactive power" -> source ? SOURCE_REACTIVE_POWER : REACTIVE_POWER;
      default -> OTHER;
    };
  }
}

package dev.headroom.io.internal.loose;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units that headings give. */
enum Unit {
  UNSTATED("", Kind.ANY, 0),
  PER_UNIT("pu|perunit", Kind.ANY, 0),
  OHM("ohms?|ohmios", Kind.IMPEDANCE, 0),
  MILLIOHM("mohms?|milliohms?", Kind.IMPEDANCE, -3),
  OHM_PER_KM("ohms?(per)?km", Kind.IMPEDANCE_PER_KM, 0),
  OHM_PER_M("ohms?(per)?m", Kind.IMPEDANCE_PER_KM, 3),
  OHM_PER_MILE("ohms?(per)?(mi|mile)", Kind.IMPEDANCE_PER_KM, 0, 1 / Unit.KM_A_MILE),
  OHM_PER_KFT("ohms?(per)?(kft|1000ft)", Kind.IMPEDANCE_PER_KM, 0, 1 / Unit.KM_A_KFT),
  US("us|microsiemens", Kind.ADMITTANCE, -6),
  SIEMENS("siemens|mho", Kind.ADMITTANCE, 0),
  KM("km", Kind.LENGTH, 0),
  M("m|meters?|metres?", Kind.LENGTH, -3),
  MILE("mi|miles?", Kind.LENGTH, 0, Unit.KM_A_MILE),
  KFT("kft", Kind.LENGTH, 0, Unit.KM_A_KFT),
  FT("ft|feet", Kind.LENGTH, -3, Unit.KM_A_KFT),
  KA("ka", Kind.CURRENT, 0),
  A("a|amps?|amperes?", Kind.CURRENT, -3),
  MW("mw", Kind.ACTIVE, 0),
  KW("kw", Kind.ACTIVE, -3),
  W("w|watts?", Kind.ACTIVE, -6),
  MVAR("mvar", Kind.REACTIVE, 0),
  KVAR("kvar", Kind.REACTIVE, -3),
  VAR("var", Kind.REACTIVE, -6),
  MVA("mva", Kind.APPARENT, 0),
  KVA("kva", Kind.APPARENT, -3);

  /** What a unit measures. */
  enum Kind {
    ANY,
    IMPEDANCE,
    IMPEDANCE_PER_KM,
    ADMITTANCE,
    LENGTH,
    CURRENT,
    ACTIVE,
    REACTIVE,
    APPARENT
  }

  private static final double KM_A_MILE = 1.609344;
  private static final double KM_A_KFT = 0.3048;

  /** A number times factor × 10^shift is in ohms, siemens, km, kA or MW. */
  final int shift;

  final double factor;
  final Kind kind;
  private final Pattern words;

  Unit(String words, Kind kind, int shift) {
    this(words, kind, shift, 1);
  }

  Unit(String words, Kind kind, int shift, double factor) {
    this.words = Pattern.compile(words.isEmpty() ? "" : "(in)?(" + words + ")");
    this.kind = kind;
    this.shift = shift;
    this.factor = factor;
  }

  static Optional<Unit> called(String key) {
    return Arrays.stream(values()).filter(unit -> unit.words.matcher(key).matches()).findFirst();
  }

  /** Whether a column of that quantity can have this unit. People mix up kW, kvar and kVA. */
  boolean suits(Quantity quantity) {
    return kind == Kind.ANY
        || switch (quantity) {
          case R, X -> kind == Kind.IMPEDANCE || kind == Kind.IMPEDANCE_PER_KM;
          case B, HALF_B -> kind == Kind.ADMITTANCE;
          case LENGTH -> kind == Kind.LENGTH;
          case RATING -> kind == Kind.CURRENT || isPower();
          case P, Q, S, P_GENERATED, Q_GENERATED, CAPACITOR -> isPower();
          case OTHER -> true;
          default -> false;
        };
  }

  boolean isPower() {
    return kind == Kind.ACTIVE || kind == Kind.REACTIVE || kind == Kind.APPARENT;
  }

  /** What may follow a quantity's word, such as _kw. */
  String suffix() {
    return this == UNSTATED ? "" : this == PER_UNIT ? "_pu" : "_" + name().toLowerCase(Locale.ROOT);
  }
}

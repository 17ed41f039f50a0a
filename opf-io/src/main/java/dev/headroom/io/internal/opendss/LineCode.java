package dev.headroom.io.internal.opendss;

/** Constants that lines copy. */
final class LineCode extends Definition {
  static final double DEFAULT_AMPS = 400;

  PerLength.Sequence sequence = PerLength.Sequence.DEFAULT;
  PerLength.EarthReturn earth = PerLength.EarthReturn.DEFAULT;
  PerLength matrices;
  transient boolean bySequence = true;
  transient double metres;
  final Numeric amps = numeric("normamps", DEFAULT_AMPS);
  double baseHz;
  private int neutral = 3;

  LineCode(Origin origin) {
    super(origin);
    baseHz = catalogue.options.hz;
    matrices = sequence.matrices(3, baseHz);
  }

  int phases() {
    return matrices.r().order();
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "nphases" -> {
        neutral = value.phases();
        bySequence = true;
        matrices = sequence.matrices(neutral, baseHz);
      }
      case "r1", "x1", "r0", "x0", "c1", "c0", "b1", "b0" -> {
        sequence = sequence.with(property, value.number(), baseHz);
        bySequence |= !property.equals("c0");
      }
      case "rmatrix", "xmatrix", "cmatrix" -> {
        matrices = matrices.with(property, value, baseHz);
        bySequence = false;
      }
      case "rg", "xg", "rho" -> earth = earth.with(property, value.number());
      case "units" -> metres = value.metres();
      case "basefreq" -> baseHz = value.number();
      case "neutral" -> neutral = value.integer(0, phases());
      case "kron" -> {
        if (value.yes() && !bySequence && neutral > 0 && phases() > 1) {
          matrices = matrices.without(neutral - 1);
          neutral = 0;
        }
      }
      default -> super.set(property, value);
    }
  }

  @Override
  void finish() {
    matrices = bySequence ? sequence.matrices(phases(), baseHz) : matrices;
  }

  /** OpenDSS leaves the units out, and that the matrices were given. */
  @Override
  void copy(Definition other) {
    LineCode from = (LineCode) other;
    super.copy(other);
    if (!from.bySequence || from.metres != metres) {
      noteHabit("like= takes neither the units nor the matrices of a line code");
    }
    neutral = phases();
  }
}

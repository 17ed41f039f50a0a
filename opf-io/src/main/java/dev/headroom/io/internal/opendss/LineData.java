package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseLine;
import org.jspecify.annotations.Nullable;

/** A Line: from a code, from its own constants, or from a geometry. */
final class LineData extends Element {
  private static final double KFT = 304.8;
  private static final double SWITCH_LENGTH = 0.001;

  private PerLength.Sequence sequence = PerLength.Sequence.DEFAULT;
  private transient PerLength.EarthReturn earthReturn = PerLength.EarthReturn.DEFAULT;

  /** Null while they follow from the sequence values. */
  private @Nullable PerLength matrices;

  private boolean bySequence = true;

  /** Whether sequence values were written on the line, and are yet to replace its matrices. */
  private transient boolean pending;

  private boolean capacitanceGiven;
  private double length = 1;
  private transient double metres;

  /** The units of its length in one unit of its constants. */
  private transient double conversion = 1;

  private transient @Nullable LineCode code;
  private transient double codeMetres;
  private transient @Nullable Geometry geometry;

  /** The line's own geometry, from a spacing and wires. */
  private transient @Nullable Geometry spaced;

  private transient Earth earth;
  private transient boolean rhoGiven;
  private double amps = LineCode.DEFAULT_AMPS;

  LineData(Origin origin) {
    super(origin);
    earth = catalogue.options.earth;
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "linecode" -> take((LineCode) catalogue.find(Kind.LINECODE, value));
      case "length" -> length = value.number();
      case "phases" -> setPhases(value.phases());
      case "units" -> {
        double unit = value.metres();
        conversion = code != null ? ratio(codeMetres, unit) : conversion * ratio(metres, unit);
        metres = unit;
      }
      case "r1", "x1", "r0", "x0", "c1", "c0", "b1", "b0" -> {
        sequence = sequence.with(property, value.number(), baseHz);
        capacitanceGiven |= property.startsWith("c") || property.startsWith("b");
        bySequence = true;
        pending = true;
        standAlone();
      }
      case "rmatrix", "xmatrix", "cmatrix" -> {
        matrices = constants().with(property, value, baseHz);
        capacitanceGiven |= property.equals("cmatrix");
        bySequence = false;
        standAlone();
      }
      case "switch" -> {
        if (value.yes()) {
          sequence = PerLength.Sequence.SWITCH;
          length = SWITCH_LENGTH;
          pending = true;
          standAlone();
        }
      }
      case "normamps" -> amps = value.number();
      case "earthmodel" -> earth = Earth.of(value);
      case "rg", "xg", "rho" -> {
        earthReturn = earthReturn.with(property, value.number());
        rhoGiven |= property.equals("rho");
        shareRho();
      }
      case "geometry", "spacing", "wires", "cncables", "tscables" -> setGeometry(property, value);
      default -> super.set(property, value);
    }
  }

  private void setGeometry(String property, Value value) {
    Geometry used;
    if (property.equals("geometry")) {
      used = (Geometry) catalogue.find(Kind.LINEGEOMETRY, value);
      geometry = used;
      spaced = null;
      amps = used.amps;
      shareRho();
    } else if (property.equals("spacing")) {
      used = Geometry.spaced((Geometry) catalogue.find(Kind.LINESPACING, value));
      geometry = null;
      spaced = used;
    } else if (spaced == null) {
      throw new Refusal("the spacing must come before the conductors");
    } else {
      used = spaced;
      used.set(property, value);
      amps = used.amps;
    }
    phases = used.conductorsLeft();
    code = null;
    bySequence = false;
    pending = false;
  }

  /** In OpenDSS a line's resistivity stays with its geometry, for other lines too. */
  private void shareRho() {
    if (rhoGiven && geometry != null) {
      geometry.rho = earthReturn.rho();
    }
  }

  private void take(LineCode given) {
    code = given;
    codeMetres = given.metres;
    conversion = ratio(codeMetres, metres);
    baseHz = given.baseHz;
    earthReturn = given.earth;
    amps = given.amps.value;
    phases = given.phases();
    bySequence = given.bySequence;
    geometry = null;
    spaced = null;
    if (bySequence) {
      sequence = given.sequence;
      recalculate();
    } else {
      matrices = given.matrices;
    }
  }

  private void setPhases(int count) {
    if (count != phases) {
      if (!bySequence) {
        throw new Refusal(
            "the " + phases + " phases of its matrices or geometry cannot be changed");
      }
      phases = count;
      recalculate();
    }
  }

  private void recalculate() {
    sequence = phases == 1 ? sequence.positiveOnly() : sequence;
    matrices = null;
    pending = false;
  }

  /** Constants on the line itself end its tie to a code or a geometry, and its units. */
  private void standAlone() {
    code = null;
    geometry = null;
    spaced = null;
    conversion = 1;
    metres = 0;
  }

  private PerLength constants() {
    return matrices != null && matrices.r().order() == phases
        ? matrices
        : sequence.matrices(phases, baseHz);
  }

  private static double ratio(double fromMetres, double toMetres) {
    return fromMetres == 0 || toMetres == 0 ? 1 : fromMetres / toMetres;
  }

  /** OpenDSS leaves the units out, and the geometry. */
  @Override
  void copy(Definition other) {
    LineData from = (LineData) other;
    if (from.geometry != null || from.spaced != null) {
      throw Refusal.notModelled("a line like one that has a geometry");
    }
    super.copy(other);
    if (from.pending || from.conversion != 1) {
      noteHabit("like= takes neither the units of a line nor sequence values written on it");
    }
    if (from.pending && matrices == null) {
      matrices = PerLength.Sequence.DEFAULT.matrices(phases, baseHz);
    }
  }

  @Override
  int terminals() {
    return 2;
  }

  @Override
  Device device() {
    Geometry laid = geometry != null ? geometry : spaced;
    PerLength constants;
    double units;
    if (laid != null) {
      laid.rho = laid == spaced && rhoGiven ? earthReturn.rho() : laid.rho;
      constants = laid.perMetre(earth, catalogue.options.hz);
      units = length * (metres == 0 ? 1 : metres);
    } else {
      constants = (pending ? written() : constants()).at(frequencyRatio(), baseHz, earthReturn);
      units = length / conversion;
    }
    PerLength all = constants.times(units);
    return new PhaseLine(
        id(), terminal(1), terminal(2), all.r(), all.x(), all.b(), orUnlimited(amps));
  }

  /** From sequence values on the line. Capacitances that were not given are for a thousand feet. */
  private PerLength written() {
    if (!bySequence && !sequence.equals(PerLength.Sequence.SWITCH)) {
      noteHabit("sequence values on a line override matrices that follow them");
    }
    double scale = capacitanceGiven ? 1 : 1 / ratio(KFT, metres);
    PerLength plain = (phases == 1 ? sequence.positiveOnly() : sequence).matrices(phases, baseHz);
    return new PerLength(plain.r(), plain.x(), plain.b().times(scale));
  }
}

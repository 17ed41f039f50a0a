package dev.headroom.io.internal.opendss;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A LineGeometry, or a LineSpacing, which is one without conductors. */
final class Geometry extends Definition {
  private static final double FOOT = 0.3048;

  double amps;
  transient double rho = Earth.RHO;

  private int phases;
  private @Nullable Conductor[] wires = {};
  private double[] x = {};
  private double[] h = {};

  /** The metres in the unit of each conductor; NaN until it is selected. */
  private double[] units = {};

  private double lastUnit = FOOT;
  private int selected;
  private boolean reduce;

  Geometry(Origin origin) {
    super(origin);
    phases = kind == Kind.LINESPACING ? 3 : 0;
    resize(phases);
  }

  /** A geometry for one line, which still lacks its conductors. */
  static Geometry spaced(Geometry spacing) {
    Geometry made =
        new Geometry(new Origin(Kind.LINEGEOMETRY, spacing.name, spacing.place, spacing.catalogue));
    made.resize(spacing.x.length);
    made.space(spacing);
    made.phases = spacing.phases;
    made.reduce = true;
    return made;
  }

  @Override
  void set(String property, Value value) {
    if (property.equals("nconds")) {
      resize(value.phases());
    } else if (property.equals("nphases")) {
      phases = value.phases();
    } else if (kind == Kind.LINESPACING) {
      switch (property) {
        case "x" -> x = Arrays.copyOf(value.numbers(), x.length);
        case "h" -> h = Arrays.copyOf(value.numbers(), h.length);
        default -> lastUnit = value.metres();
      }
    } else if (x.length == 0) {
      throw new Refusal("nconds must come first");
    } else {
      setConductor(property, value);
    }
  }

  private void setConductor(String property, Value value) {
    switch (property) {
      case "cond" -> {
        selected = value.integer(1, x.length) - 1;
        units[selected] = Double.isNaN(units[selected]) ? lastUnit : units[selected];
      }
      case "x" -> x[selected] = value.number();
      case "h" -> h[selected] = value.number();
      case "units" -> {
        lastUnit = value.metres();
        units[selected] = lastUnit;
      }
      case "normamps" -> amps = value.number();
      case "reduce" -> reduce = value.yes();
      case "spacing" -> space((Geometry) catalogue.find(Kind.LINESPACING, value));
      case "wire", "cncable", "tscable" -> string(selected, property, value);
      default -> {
        // Wires that follow cables are their bare neutrals.
        Conductor first = wires[0];
        boolean bare = property.equals("wires");
        int start =
            bare && first != null && first.kind != Kind.WIREDATA ? Math.min(phases, x.length) : 0;
        List<Value> names = value.items();
        if (bare ? start + names.size() != x.length : names.size() > x.length) {
          throw new Refusal(
              names.size() + " conductors are named for " + (x.length - start) + " places");
        }
        for (int k = 0; k < names.size(); k++) {
          string(start + k, property, names.get(k));
        }
      }
    }
  }

  private void string(int position, String property, Value wire) {
    Kind cable = property.startsWith("c") ? Kind.CNDATA : Kind.TSDATA;
    Kind of = property.startsWith("w") ? Kind.WIREDATA : cable;
    Conductor found = (Conductor) catalogue.find(of, wire);
    wires[position] = found;
    amps = position == 0 && amps == 0 ? found.amps() : amps;
  }

  private void resize(int count) {
    wires = new Conductor[count];
    x = new double[count];
    h = new double[count];
    units = new double[count];
    Arrays.fill(units, Double.NaN);
    lastUnit = FOOT;
    selected = 0;
  }

  private void space(Geometry spacing) {
    if (spacing.x.length != x.length) {
      throw new Refusal(spacing + " has " + spacing.x.length + " places, not " + x.length);
    }
    x = spacing.x.clone();
    h = spacing.h.clone();
    lastUnit = spacing.lastUnit;
    Arrays.fill(units, lastUnit);
  }

  @Override
  void copy(Definition other) {
    super.copy(other);
    wires = wires.clone();
    x = x.clone();
    h = h.clone();
    units = units.clone();
    lastUnit = kind == Kind.LINESPACING ? lastUnit : FOOT;
    selected = 0;
  }

  /** The conductors that a line of this geometry has. */
  int conductorsLeft() {
    return reduce && phases > 0 ? Math.min(phases, x.length) : x.length;
  }

  PerLength perMetre(Earth earth, double hz) {
    List<CrossSection.Strung> strung = new ArrayList<>(x.length);
    for (int k = 0; k < x.length; k++) {
      Conductor wire = wires[k];
      if (wire == null) {
        throw new Refusal("conductor " + (k + 1) + " of its geometry, " + name + ", has no wire");
      }
      double unit = units[k] > 0 ? units[k] : 1;
      strung.add(new CrossSection.Strung(wire, x[k] * unit, h[k] * unit));
    }
    if (strung.isEmpty()) {
      throw new Refusal("its geometry, " + name + ", has no conductors");
    }
    return catalogue.constants(
        new CrossSection(strung, Math.min(phases, x.length), earth, rho, hz), conductorsLeft());
  }
}

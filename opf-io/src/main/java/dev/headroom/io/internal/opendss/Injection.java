package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseGenerator.Inverter;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.VoltageResponse;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What loads, generators and inverters share. */
abstract class Injection extends Element {
  int model = 1;
  double minPu = 0.9;
  double maxPu = 1.1;
  double pf;

  /** The phases that it had when its voltage was last worked out, which later ones do not redo. */
  private int ratedPhases = 3;

  Injection(Origin origin, double pf) {
    super(origin);
    this.pf = pf;
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "model" -> model = value.integer(1, 8);
      case "vminpu" -> minPu = value.number();
      case "vmaxpu" -> maxPu = value.number();
      case "pf" -> {
        pf = value.number();
        if (Math.abs(pf) > 1) {
          throw new Refusal("there is no power factor of " + value.text());
        }
      }
      case "balanced" -> refuseIf(value.yes(), property);
      default -> super.set(property, value);
    }
    ratedPhases = property.equals("kv") || property.equals("conn") ? phases : ratedPhases;
  }

  /** Its terminal. One that is wholly open takes the device out of service. */
  final Terminal terminal() {
    return isOpen(1) ? terminal(1).withOpen(Set.of()) : terminal(1);
  }

  /** The kvar that go with so many kW at its power factor, whose sign they take. */
  final double kvarAt(double kw) {
    if (kw == 0) {
      return 0;
    } else if (pf == 0) {
      throw new Refusal("a power factor of 0 leaves the reactive power undecided; give kvar");
    }
    return kw * Math.sqrt(1 / (pf * pf) - 1) * Math.signum(pf);
  }

  /** The power factor of these powers. */
  static double powerFactor(double kw, double kvar) {
    return Math.abs(kw) / Math.sqrt(kw * kw + kvar * kvar) * (kw * kvar < 0 ? -1 : 1);
  }

  /** The shape that a property names, if its values are kW and not factors. */
  final @Nullable Shape actual(Value shape) {
    if (shape.lower().equals("none") || shape.lower().equals("default")) {
      return null;
    }
    Shape found = (Shape) catalogue.of(Kind.LOADSHAPE).get(shape.lower());
    if (found == null) {
      String words = "Load shapes that are named but not defined are passed over";
      catalogue.note("ignored-data", words, shape.text());
    }
    return found != null && found.actual ? found : null;
  }

  /** A generator or an inverter that gives these powers. */
  final Device producer(
      double kw, double kvar, VoltageResponse.Kind law, @Nullable Inverter inverter) {
    double ratedKv = Connection.WYE.branchKv(kv, ratedPhases) / Connection.WYE.branchKv(1, phases);
    VoltageResponse response = new VoltageResponse(law, List.of(), minPu, maxPu, 0);
    return new PhaseGenerator(
        id(), terminal(), phases, connection, ratedKv, kw, kvar, response, inverter);
  }
}

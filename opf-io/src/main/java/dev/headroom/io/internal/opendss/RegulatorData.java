package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Regulator;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.Winding;
import org.jspecify.annotations.Nullable;

/** A RegControl. */
final class RegulatorData extends Settings {
  private @Nullable TransformerData transformer;
  private @Nullable Terminal remote;

  RegulatorData(Origin origin) {
    super(origin);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "transformer" -> transformer = (TransformerData) catalogue.find(Kind.TRANSFORMER, value);
      case "bus" -> remote = value.terminal();
      case "reversible", "inversetime", "revneutral", "cogen" -> setFlag(property, value);
      case "ptphase" -> setPhase(property, value);
      case "tapnum" -> moveTo(value.number());
      default -> {
        numbers.put(property, value.number());
        if (property.equals("winding") || property.equals("ptratio")) {
          numbers.remove(property.equals("winding") ? "tapwinding" : "remoteptratio");
        }
      }
    }
  }

  private int tapWinding() {
    return integer(numbers.containsKey("tapwinding") ? "tapwinding" : "winding");
  }

  TransformerData transformer() {
    if (transformer == null) {
      throw new Refusal("it names no transformer");
    }
    return transformer;
  }

  /** Sets the tap, in steps from the middle of its range. */
  void moveTo(double steps) {
    TransformerCode data = transformer().data;
    if (tapWinding() < 1 || tapWinding() > data.windings()) {
      throw new Refusal(transformer() + " has no winding " + tapWinding());
    }
    Winding.Tap tap = data.tap(tapWinding() - 1);
    double pu = (tap.minPu() + tap.maxPu()) / 2 + steps * tap.stepPu();
    data.setTap(tapWinding() - 1, Math.max(tap.minPu(), Math.min(tap.maxPu(), pu)));
  }

  @Override
  void copy(Definition other) {
    super.copy(other);
    transformer = ((RegulatorData) other).transformer;
    remote = ((RegulatorData) other).remote;
  }

  @Override
  void translate(Translation network) {
    if (!enabled || !transformer().enabled) {
      return;
    }
    double ptRatio = number("ptratio", 60);
    double limit = number("vlimit", 0) > 0 ? number("vlimit", 0) : Double.POSITIVE_INFINITY;
    Regulator.Setting back =
        new Regulator.Setting(
            number("revvreg", 120),
            number("revband", 3),
            number("revr", 0),
            number("revx", 0),
            number("rev_z", 0));
    network.add(
        this,
        new Regulator(
            transformer().id(),
            integer("winding"),
            tapWinding(),
            new Regulator.Setting(
                number("vreg", 120),
                number("band", 3),
                number("r", 0),
                number("x", 0),
                number("ldc_z", 0)),
            new Regulator.Sensor(
                ptRatio,
                number("ctprim", 300),
                phase("ptphase", transformer()),
                limit,
                remote,
                number("remoteptratio", ptRatio)),
            new Regulator.Timing(
                number("delay", 15),
                flag("inversetime"),
                (int) Math.max(0, number("maxtapchange", 16))),
            flag("reversible") || flag("cogen")
                ? new Regulator.Reversal(
                    back,
                    number("revthreshold", 100),
                    number("revdelay", 60),
                    flag("cogen"),
                    flag("revneutral") ? number("tapdelay", 2) : Double.NaN)
                : null));
  }
}

package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Regulator;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.Winding;
import org.jspecify.annotations.Nullable;

/** A RegControl. */
final class RegulatorData extends KeyedData {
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
    TransformerData data = transformer();
    if (tapWinding() < 1 || tapWinding() > data.terminals()) {
      throw new Refusal(transformer() + " has no winding " + tapWinding());
    }
    Winding.Tap tap = data.tap(tapWinding() - 1);
    double pu = (tap.minPu() + tap.maxPu()) / 2 + steps * tap.stepPu();
    data.setTap(tapWinding() - 1, Math.max(tap.minPu(), Math.min(tap.maxPu(), pu)));
  }

  @Override
  void translate(Translation network) {
    if (enabled && transformer().enabled) {
      Regulator.Setting forward = setting("", "ldc_z");
      int mostSteps = (int) Math.max(0, number("maxtapchange", 16));
      Regulator.Timing timing =
          new Regulator.Timing(number("delay", 15), flag("inversetime"), mostSteps);
      Regulator.Reversal reversal = flag("reversible") || flag("cogen") ? reversal() : null;
      String id = transformer().id();
      network.regulators.add(this);
      network.builder.add(
          new Regulator(id, integer("winding"), tapWinding(), forward, sensor(), timing, reversal));
    }
  }

  /** The properties for reverse power are those for forward power behind a prefix. */
  private Regulator.Setting setting(String prefix, String impedance) {
    double r = number(prefix + "r", 0);
    double x = number(prefix + "x", 0);
    return new Regulator.Setting(
        number(prefix + "vreg", 120), number(prefix + "band", 3), r, x, number(impedance, 0));
  }

  private Regulator.Sensor sensor() {
    double ptRatio = number("ptratio", 60);
    int phase = phase("ptphase", transformer());
    double limit = Element.orUnlimited(number("vlimit", 0));
    return new Regulator.Sensor(
        ptRatio, number("ctprim", 300), phase, limit, remote, number("remoteptratio", ptRatio));
  }

  private Regulator.Reversal reversal() {
    Regulator.Setting back = setting("rev", "rev_z");
    double toNeutral = flag("revneutral") ? number("tapdelay", 2) : Double.NaN;
    return new Regulator.Reversal(
        back, number("revthreshold", 100), number("revdelay", 60), flag("cogen"), toNeutral);
  }
}

package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.CapacitorControl;
import dev.headroom.unbalanced.CapacitorControl.Sensor;
import dev.headroom.unbalanced.CapacitorControl.Timing;
import org.jspecify.annotations.Nullable;

/** A CapControl. */
final class CapacitorControlData extends KeyedData {
  private @Nullable CapacitorData capacitor;
  private @Nullable Element watched;
  private String type = "current";

  CapacitorControlData(Origin origin) {
    super(origin);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "capacitor" -> capacitor = (CapacitorData) catalogue.find(Kind.CAPACITOR, value);
      case "element" -> watched = catalogue.element(value);
      case "type" ->
          type = value.among("current", "voltage", "kvar", "time", "pf", "powerfactor", "follow");
      case "voltoverride" -> setFlag(property, value);
      case "ptphase", "ctphase" -> setPhase(property, value);
      case "vbus", "usermodel", "pctminkvar", "reset" -> throw unread(property);
      default -> numbers.put(property, value.number());
    }
  }

  @Override
  void translate(Translation network) {
    if (!enabled || (capacitor != null && !capacitor.enabled)) {
      return;
    } else if (capacitor == null || watched == null) {
      throw new Refusal("it needs both a capacitor and an element to watch");
    }
    double volts = number("ptratio", 60);
    CapacitorControl.Quantity quantity = CapacitorControl.Quantity.VOLTAGE;
    double close = number("onsetting", 300);
    double open = number("offsetting", 200);
    double scale = 1;
    switch (type) {
      case "voltage" -> scale = volts;
      case "kvar" -> quantity = CapacitorControl.Quantity.REACTIVE_POWER;
      case "current" -> {
        quantity = CapacitorControl.Quantity.CURRENT;
        scale = number("ctratio", 60);
      }
      case "pf", "powerfactor" -> {
        quantity = CapacitorControl.Quantity.POWER_FACTOR;
        close = number("onsetting", 0.95);
        open = number("offsetting", -0.95);
      }
      case "time" -> {
        if (catalogue.options.clockSet) {
          throw Refusal.notModelled("a time control at another hour than 0");
        }
        // At hour 0 it has one wish, which thresholds beyond every voltage express.
        boolean closes = close <= 0 && open > close;
        boolean opens = open > close ? !closes : open <= 0 && close > 0;
        close = closes ? Double.POSITIVE_INFINITY : 0;
        open = opens ? 0 : Double.POSITIVE_INFINITY;
      }
      default -> throw Refusal.notModelled("a control of type " + type);
    }
    boolean override = flag("voltoverride") && !type.equals("voltage");
    Element fewer = watched.phases < capacitor.phases ? watched : capacitor;
    int ptPhase = phase("ptphase", watched);
    Sensor sensor =
        new Sensor(watched.id(), integer("terminal"), quantity, ptPhase, phase("ctphase", fewer));
    double least = override ? number("vmin", 115) * volts : 0;
    double most = override ? number("vmax", 126) * volts : Double.POSITIVE_INFINITY;
    Timing timing =
        new Timing(number("delay", 15), number("delayoff", 15), number("deadtime", 300));
    network.builder.add(
        new CapacitorControl(
            capacitor.id(), sensor, close * scale, open * scale, least, most, timing));
  }
}

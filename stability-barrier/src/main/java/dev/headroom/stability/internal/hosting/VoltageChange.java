package dev.headroom.stability.internal.hosting;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.internal.limits.Range;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.plugin.Label;
import dev.headroom.plugin.LimitType;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Plugin;
import dev.headroom.stability.Bottleneck;

/**
 * The limit on how far any voltage may move from a base point.
 *
 * @param percent of the nominal voltage; infinite if there is no limit
 */
record VoltageChange(OperatingPoint base, double percent) implements Plugin {
  boolean applies() {
    return Double.isFinite(percent);
  }

  /** The voltages that node j may have, in per unit. */
  Range range(int j) {
    return new Range(base.vmPu(j) - percent / 100, base.vmPu(j) + percent / 100);
  }

  @Override
  public void extend(Model model) {
    Feeder feeder = model.feeder();
    for (int j = feeder.roots(); j < feeder.firstTie(); j++) {
      double perUnit = feeder.voltageBase(j);
      double least = Math.max(0, range(j).least()) / perUnit;
      double most = range(j).most() / perUnit;
      String bus = feeder.bus(j).id();
      Label label =
          new Label("voltage change", "bus", bus, "p.u.", perUnit, true, LimitType.VOLTAGE_CHANGE);
      model.addLinear(model.addLimit(j, 1, least * least, most * most, label), model.v(j), 1);
    }
  }

  /** The limit, where it binds at a bus. */
  Bottleneck at(String bus, boolean rise) {
    return new Bottleneck(
        Bottleneck.Cause.VOLTAGE_CHANGE,
        ("the permitted voltage " + (rise ? "rise" : "drop") + " at ")
            + Labels.of(base.feeder().network(), ElementKind.BUS, bus)
            + (" (" + Text.digits(percent, 5) + "%)"));
  }
}

package dev.headroom.io.internal.opendss;

import dev.headroom.io.internal.LocatedException;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.unbalanced.CapacitorControl;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.Regulator;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import dev.headroom.unbalanced.internal.Check;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes a network of the objects as they stand. A fault names the line that made its object. */
final class Translation {
  private final ThreePhaseNetwork.Builder builder;
  private final Catalogue catalogue;
  private final List<Element> disabled = new ArrayList<>();
  private final List<Device> devices = new ArrayList<>();
  private final List<RegulatorData> regulators = new ArrayList<>();

  /** The voltage levels that CalcVoltageBases last found set. */
  private final double[] levelsKv;

  Translation(Catalogue catalogue, double[] levelsKv) {
    builder = ThreePhaseNetwork.builder(catalogue.files.reading.name());
    this.catalogue = catalogue;
    this.levelsKv = levelsKv;
  }

  void add(Element element) {
    if (!element.enabled) {
      disabled.add(element);
      return;
    }
    Device device = device(element);
    devices.add(device);
    builder.name(device.id(), element.name);
    if (element instanceof Injection && element.isOpen(1)) {
      builder.addSpare(device);
    } else {
      builder.add(device);
    }
  }

  private Device device(Element element) {
    long conductors = (long) element.terminals() * element.phases();
    catalogue.files.budget.spend(Limit.WORK, conductors * conductors);
    return element.device();
  }

  void add(RegulatorData data, Regulator regulator) {
    regulators.add(data);
    builder.add(regulator);
  }

  void add(CapacitorControl control) {
    builder.add(control);
  }

  /** The regulators of the network, in its order. */
  List<RegulatorData> regulators() {
    return regulators;
  }

  ThreePhaseNetwork model() {
    catalogue.forgetConstants();
    for (Definition definition : catalogue.all) {
      try {
        definition.translate(this);
      } catch (InputException e) {
        throw fault(definition, e);
      }
    }
    addTies();
    for (double kv : levelsKv) {
      builder.level(kv);
    }
    catalogue.basesKv.forEach(builder::base);
    catalogue.locations.forEach(builder::locate);
    for (String path : catalogue.files.moved) {
      String words = "Files that are not where the script says were taken from beside it";
      catalogue.note("assumed-value", words, path);
    }
    catalogue.findings.settle(
        (kind, notice) ->
            builder.warn(new Notice(notice.code(), notice.ids(), notice.text() + ".")));
    return builder.build();
  }

  Network network() {
    Options options = catalogue.options;
    try {
      Network network = model().toNetwork().withControls(options.controls);
      boolean limited = !Double.isNaN(options.minVmPu) || !Double.isNaN(options.maxVmPu);
      return limited ? network.withVoltageLimits(options.minVmPu, options.maxVmPu) : network;
    } catch (Check.Fault e) {
      for (Definition definition : catalogue.all) {
        if (definition.id().equals(e.device())) {
          throw fault(definition, e);
        }
      }
      throw e;
    }
  }

  /**
   * A disabled line or transformer between buses that exist without it can be closed by a study.
   */
  private void addTies() {
    Set<String> buses = new HashSet<>();
    for (int k = 0; k < devices.size() && !disabled.isEmpty(); k++) {
      for (Terminal terminal : devices.get(k).terminals()) {
        buses.add(terminal.bus());
      }
    }
    for (Element element : disabled) {
      if ((element instanceof LineData || element instanceof TransformerData)
          && element.liesOn(buses)) {
        try {
          builder.addSpare(device(element)).name(element.id(), element.name);
        } catch (InputException e) {
          element.note("ignored-element", "Disabled elements with faulty data are left out");
        }
      }
    }
  }

  private static InputException fault(Definition definition, InputException e) {
    String cause = String.valueOf(e.getMessage());
    String own = definition.id() + ": ";
    String reason =
        definition + ": " + (cause.startsWith(own) ? cause.substring(own.length()) : cause);
    return e instanceof LocatedException
        ? e
        : new LocatedException(definition.place.toString(), reason, e);
  }
}

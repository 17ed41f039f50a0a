package dev.headroom.io.internal.opendss;

import dev.headroom.io.internal.LocatedException;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import dev.headroom.unbalanced.internal.Check;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Makes a network of the objects as they stand. A fault names the line that made its object. */
final class Translation {
  final ThreePhaseNetwork.Builder builder;

  /** The regulators of the network, in its order. */
  final List<RegulatorData> regulators = new ArrayList<>();

  private final Catalogue catalogue;
  private final List<Element> disabled = new ArrayList<>();
  private final List<Device> devices = new ArrayList<>();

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
    long conductors = (long) element.terminals() * element.phases;
    catalogue.files.budget.spend(Quota.WORK, conductors * conductors);
    return element.device();
  }

  ThreePhaseNetwork model() {
    catalogue.constants.clear();
    for (Definition definition : catalogue.all) {
      try {
        definition.translate(this);
      } catch (InputException e) {
        throw fault(definition, e);
      }
    }
    addTies();
    Arrays.stream(levelsKv).forEach(builder::level);
    catalogue.basesKv.forEach(builder::base);
    catalogue.locations.forEach(builder::locate);
    String words = "Files that are not where the script says were taken from beside it";
    catalogue.files.moved.forEach(path -> catalogue.note("assumed-value", words, path));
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
      devices.get(k).terminals().forEach(terminal -> buses.add(terminal.bus()));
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

package dev.headroom.unbalanced.internal;

import dev.headroom.internal.device.Controller;
import dev.headroom.internal.device.PhaseDevices;
import dev.headroom.internal.device.Positions;
import dev.headroom.internal.device.TapControl;
import dev.headroom.internal.device.Taps;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.nodal.NodeVoltages;
import dev.headroom.unbalanced.Capacitor;
import dev.headroom.unbalanced.CapacitorControl;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.Regulator;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Transformer;
import dev.headroom.unbalanced.Winding;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A network's devices as the core sees them, with a position for each tap and bank that can move.
 */
final class DeviceModel implements PhaseDevices {
  /**
   * The tap of a winding, counted from 1, or the steps of a bank, at this place in the positions.
   */
  private record Movable(int place, int winding) {}

  private record Made(BitSet inService, Map<String, Integer> sources, Circuits circuits) {}

  final Inventory inventory;
  private final Map<String, List<Movable>> movables = new HashMap<>();
  private final List<Double> given = new ArrayList<>();
  private final List<Controller<NodeVoltages>> controllers = new ArrayList<>();

  /** The last topology, which networks with other limits have too. */
  private volatile @Nullable Made last;

  DeviceModel(Inventory inventory) {
    this.inventory = inventory;
    List<Regulator> regulators = inventory.plan().regulators();
    for (int k = 0; k < regulators.size(); k++) {
      Regulator regulator = regulators.get(k);
      Transformer transformer = (Transformer) inventory.device(regulator.transformer()).device;
      Winding.Tap tap = transformer.windings().get(regulator.tapWinding() - 1).tap();
      int place = place(transformer.id(), regulator.tapWinding(), tap.pu());
      Taps taps =
          new Taps.Even(tap.minPu(), tap.maxPu(), tap.stepPu(), regulator.timing().mostSteps());
      RegulatorRelay relay = new RegulatorRelay(this, regulator, inventory.remotes().get(k), place);
      controllers.add(new TapControl<>(transformer.id(), place, taps, relay));
    }
    Map<String, List<CapacitorControl>> controls =
        inventory.plan().capacitorControls().stream()
            .collect(Collectors.groupingBy(CapacitorControl::capacitor));
    for (StampedDevice part : inventory.parts().values()) {
      if (part.wired.device instanceof Capacitor bank) {
        int place = place(bank.id(), 0, BankController.closedSteps(bank));
        controllers.add(
            new BankController(this, bank, controls.getOrDefault(bank.id(), List.of()), place));
      }
    }
  }

  /** Two regulators may move one tap. */
  private int place(String id, int winding, double position) {
    List<Movable> own = movables.computeIfAbsent(id, key -> new ArrayList<>());
    for (Movable known : own) {
      if (known.winding() == winding) {
        return known.place();
      }
    }
    own.add(new Movable(given.size(), winding));
    given.add(position);
    return given.size() - 1;
  }

  boolean movable(Device device) {
    return movables.containsKey(device.id());
  }

  /** A device at these positions: the same object if it has not moved. */
  Device moved(Device device, Positions at) {
    Device now = device;
    for (Movable each : movables.getOrDefault(device.id(), List.of())) {
      double position = at.get(each.place());
      if (position != given.get(each.place())) {
        now =
            now instanceof Transformer transformer
                ? transformer.withTap(each.winding(), position)
                : ((Capacitor) now).withClosedSteps((int) position);
      }
    }
    return now;
  }

  @SuppressWarnings("ReferenceEquality")
  StampedDevice moved(StampedDevice part, Positions at) {
    Device now = moved(part.wired.device, at);
    return now == part.wired.device ? part : part.with(now);
  }

  StampedDevice part(String id, Positions at) {
    return moved(inventory.part(id), at);
  }

  @Override
  public Positions positions() {
    return Positions.of(given.stream().mapToDouble(Double::doubleValue));
  }

  @Override
  public Function<Positions, Circuit> circuits(BitSet inService, Map<String, Integer> sources) {
    Made made = last;
    if (made == null || !made.inService().equals(inService) || !made.sources().equals(sources)) {
      made = new Made(inService, sources, new Circuits(this, inService, sources, false));
      last = made;
    }
    return made.circuits();
  }

  @Override
  public List<Controller<NodeVoltages>> controllers() {
    return controllers;
  }

  @Override
  public @Nullable String busOf(String id, boolean load) {
    Device device = device(id);
    boolean matches =
        load
            ? device instanceof PhaseLoad
            : device instanceof PhaseGenerator || device instanceof Source;
    return device != null && matches ? device.terminals().get(0).bus() : null;
  }

  @Override
  public boolean isSource(String id) {
    return device(id) instanceof Source;
  }

  @Override
  public @Nullable Inverter inverter(String generator) {
    PhaseGenerator.Inverter own =
        device(generator) instanceof PhaseGenerator unit ? unit.inverter() : null;
    return own == null
        ? null
        : new Inverter(own.kva() / 1000, own.minKvar() / 1000, own.maxKvar() / 1000);
  }

  private @Nullable Device device(String id) {
    WiredDevice wired = inventory.devices().get(id);
    return wired == null ? null : wired.device;
  }
}

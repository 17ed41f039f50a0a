package dev.headroom.unbalanced.internal;

import dev.headroom.internal.network.Circuit;
import dev.headroom.internal.network.Controller;
import dev.headroom.internal.network.Internals;
import dev.headroom.internal.network.Wiring;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.Capacitor;
import dev.headroom.unbalanced.CapacitorControl;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.Regulator;
import dev.headroom.unbalanced.Source;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A network's devices with their taps and steps as the controls have left them. */
final class PhaseWiring implements Wiring {
  /** A circuit with what it depends on: the lines in service and the positions of the sources. */
  private record Made(BitSet inService, Map<String, Integer> sources, Circuit circuit) {}

  private final Layout layout;
  private final List<Part> parts;

  /** The transformers whose regulator is reversed, and the capacitors that have been opened. */
  private final Set<String> marked;

  private volatile @Nullable Made last;

  PhaseWiring(Layout layout) {
    this(layout, layout.parts(), Set.of());
  }

  private PhaseWiring(Layout layout, List<Part> parts, Set<String> marked) {
    this.layout = layout;
    this.parts = parts;
    this.marked = marked;
  }

  Layout layout() {
    return layout;
  }

  Part part(String id) {
    return parts.get(layout.indexOf(id));
  }

  boolean marked(String id) {
    return marked.contains(id);
  }

  /** An action that replaces a device by a changed one, and sets its mark. */
  static Controller.Action change(double delay, Device changed, boolean mark) {
    return new Controller.Action(
        delay,
        network -> {
          PhaseWiring wiring =
              (PhaseWiring) Objects.requireNonNull(Internals.get().wiring(network));
          return Internals.get().withWiring(network, wiring.with(changed, mark));
        });
  }

  private PhaseWiring with(Device changed, boolean mark) {
    List<Part> others = new ArrayList<>(parts);
    others.set(layout.indexOf(changed.id()), part(changed.id()).with(changed));
    Set<String> marks = new HashSet<>(marked);
    if (mark) {
      marks.add(changed.id());
    } else {
      marks.remove(changed.id());
    }
    return new PhaseWiring(layout, others, marks);
  }

  @Override
  public Circuit circuit(Network network) {
    BitSet inService = inService(network.lines());
    Map<String, Integer> sources = sources(network.generators());
    Made made = last;
    if (made == null || !made.inService().equals(inService) || !made.sources().equals(sources)) {
      made = new Made(inService, sources, circuit(inService, sources, false));
      last = made;
    }
    return made.circuit();
  }

  /** The circuit in which voltage bases are found: without loads, banks, charging and cores. */
  Circuit unloaded(List<Line> lines, List<Generator> generators) {
    return circuit(inService(lines), sources(generators), true);
  }

  private Map<String, Integer> sources(List<Generator> generators) {
    Map<String, Integer> sources = new HashMap<>();
    for (int k = 0; k < generators.size(); k++) {
      Generator generator = generators.get(k);
      if (generator.control() == Generator.Control.SOURCE && generator.inService()) {
        Check.that(
            layout.partIndex().containsKey(generator.id()),
            generator.id(),
            "a source cannot be added to a three-phase network once it is made");
        sources.put(generator.id(), k);
      }
    }
    return sources;
  }

  private BitSet inService(List<Line> lines) {
    BitSet inService = new BitSet(lines.size());
    boolean same = lines.size() == layout.lineIds().size();
    for (int k = 0; same && k < lines.size(); k++) {
      same = lines.get(k).id().equals(layout.lineIds().get(k));
      inService.set(k, lines.get(k).inService());
    }
    Check.that(
        same,
        layout.plan().name(),
        "the lines of a three-phase network can only be opened and closed");
    return inService;
  }

  private Circuit circuit(BitSet inService, Map<String, Integer> sources, boolean unloaded) {
    List<Part> present = new ArrayList<>(parts.size());
    List<Circuit.Emf> emfs = new ArrayList<>();
    List<Circuit.Stamp> stamps = new ArrayList<>(parts.size());
    List<Circuit.Phase> phases = new ArrayList<>(layout.nodes().size());
    for (Part planned : parts) {
      Part part = switched(planned, inService);
      if (part != null && part.wired.device instanceof Source source) {
        Integer generator = sources.get(source.id());
        for (int k = 0; generator != null && k < source.phases(); k++) {
          emfs.add(new Circuit.Emf(part.wired.nodes[k], generator, -360.0 * k / source.phases()));
        }
        part = generator == null ? null : part;
      }
      Circuit.Stamp stamp =
          part == null ? null : unloaded ? VoltageBases.unloaded(part) : part.stamp;
      if (part != null && stamp != null) {
        present.add(part);
        stamps.add(stamp);
        phases.addAll(part.phases);
      }
    }
    stamps.addAll(Floating.ties(present, layout));
    if (unloaded) {
      return new Circuit(layout.nodes(), emfs, stamps, phases, Map.of(), Map.of());
    }
    return new Circuit(shown(present), emfs, stamps, phases, layout.loads(), layout.generators());
  }

  /** The nodes, with those hidden that exist only for a spare device that is still out. */
  private List<Circuit.Node> shown(List<Part> present) {
    if (layout.plan().spare().isEmpty()) {
      return layout.nodes();
    }
    BitSet used = new BitSet();
    for (Part part : present) {
      part.wired.markNodes(used);
    }
    for (Wired wired : layout.devices().values()) {
      if (!layout.plan().spare().contains(wired.device.id())) {
        wired.markNodes(used);
      }
    }
    List<Circuit.Node> nodes = new ArrayList<>(layout.nodes());
    for (int k = used.nextClearBit(0); k < nodes.size(); k = used.nextClearBit(k + 1)) {
      Circuit.Node node = nodes.get(k);
      nodes.set(k, new Circuit.Node(node.bus(), -Math.abs(node.label()), node.baseKv(), false));
    }
    return nodes;
  }

  /** A part as the network has switched it. One that is open at an end still draws its charging. */
  private @Nullable Part switched(Part part, BitSet inService) {
    int line = part.place.line();
    if (line < 0) {
      return part;
    } else if (inService.get(line)) {
      return part.parted() ? new Part(part.wired, part.place, new BitSet()) : part;
    }
    return part.parted() && !layout.plan().spare().contains(part.wired.device.id()) ? part : null;
  }

  @Override
  public List<Controller> controllers() {
    List<Controller> controllers = new ArrayList<>();
    List<Regulator> regulators = layout.plan().regulators();
    for (int k = 0; k < regulators.size(); k++) {
      controllers.add(new TapController(this, regulators.get(k), layout.remotes().get(k)));
    }
    Map<String, List<CapacitorControl>> controls = new HashMap<>();
    for (CapacitorControl control : layout.plan().capacitorControls()) {
      controls.computeIfAbsent(control.capacitor(), key -> new ArrayList<>()).add(control);
    }
    for (Part part : parts) {
      if (part.wired.device instanceof Capacitor bank) {
        controllers.add(
            new BankController(this, bank, controls.getOrDefault(bank.id(), List.of())));
      }
    }
    return controllers;
  }

  @Override
  public Generator withinRating(Generator generator) {
    Wired wired = layout.devices().get(generator.id());
    return wired != null && wired.device instanceof PhaseGenerator unit
        ? withinRating(generator, unit.inverter())
        : generator;
  }

  /** As in OpenDSS, the reactive power stays and the active power gives way. */
  static Generator withinRating(Generator generator, PhaseGenerator.@Nullable Inverter inverter) {
    if (inverter == null) {
      return generator;
    }
    double mva = inverter.kva() / 1000;
    double minQ = Math.max(inverter.minKvar() / 1000, -mva);
    double maxQ = Math.min(inverter.maxKvar() / 1000, mva);
    double q = Math.max(minQ, Math.min(maxQ, generator.qMvar()));
    double mostP = Math.sqrt(mva * mva - q * q);
    double p = Math.max(-mostP, Math.min(mostP, generator.pMw()));
    double room = Math.max(Math.abs(q), Math.sqrt(mva * mva - p * p));
    return generator
        .withSetPoints(generator.control(), p, q, generator.vmPu())
        .withBounds(p, p, Math.max(minQ, -room), Math.min(maxQ, room));
  }
}

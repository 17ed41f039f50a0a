package dev.headroom.network;

import java.util.List;
import java.util.function.Function;

/** The position of the bus at which each element stands, found once and checked on the way. */
final class Placement {
  final IdIndex<Bus> busIndex;
  final IdIndex<Line> lineIndex;
  final int[] lineFrom;
  final int[] lineTo;
  final int[] switchBus;

  /** The position of a switch's other bus, or of its line. */
  final int[] switchElement;

  final int[] shuntBus;
  final int[] loadBus;
  final int[] generatorBus;
  private final String name;

  Placement(Network network) {
    name = network.name();
    busIndex = index("bus", network.buses(), Bus::id);
    index("switch", network.switches(), Switch::id);
    index("shunt", network.shunts(), Shunt::id);
    index("load", network.loads(), Load::id);
    index("generator", network.generators(), Generator::id);
    lineFrom = locate("line", network.lines(), Line::id, Line::from);
    lineTo = locate("line", network.lines(), Line::id, Line::to);
    switchBus = locate("switch", network.switches(), Switch::id, Switch::bus);
    shuntBus = locate("shunt", network.shunts(), Shunt::id, Shunt::bus);
    loadBus = locate("load", network.loads(), Load::id, Load::bus);
    generatorBus = locate("generator", network.generators(), Generator::id, Generator::bus);
    lineIndex = index("line", network.lines(), Line::id);
    switchElement = locateSwitched(network.switches());
    index("tap changer", network.tapChangers(), TapChanger::id);
    locate("tap changer", network.tapChangers(), TapChanger::id, TapChanger::bus);
    for (TapChanger changer : network.tapChangers()) {
      if (lineIndex.of(changer.line()) == IdIndex.NONE) {
        throw fault("tap changer", changer.id(), "there is no line " + changer.line());
      }
    }
  }

  /** That of a network with other loads and generators. */
  Placement(Network base, List<Load> loads, List<Generator> generators) {
    Placement was = base.placement;
    name = was.name;
    busIndex = was.busIndex;
    lineIndex = was.lineIndex;
    lineFrom = was.lineFrom;
    lineTo = was.lineTo;
    switchBus = was.switchBus;
    switchElement = was.switchElement;
    shuntBus = was.shuntBus;
    loadBus = relocate("load", loads, base.loads(), was.loadBus, Load::id, Load::bus);
    generatorBus =
        relocate(
            "generator",
            generators,
            base.generators(),
            was.generatorBus,
            Generator::id,
            Generator::bus);
  }

  private <T> IdIndex<T> index(String kind, List<T> elements, Function<T, String> id) {
    IdIndex<T> index = new IdIndex<>(elements, id);
    for (int k = 0; k < elements.size(); k++) {
      if (!index.add(k)) {
        throw fault(kind, id.apply(elements.get(k)), "the id is used twice");
      }
    }
    return index;
  }

  private <T> int[] locate(
      String kind, List<T> elements, Function<T, String> id, Function<T, String> bus) {
    int[] located = new int[elements.size()];
    for (int k = 0; k < located.length; k++) {
      T element = elements.get(k);
      int index = busIndex.of(bus.apply(element));
      if (index == IdIndex.NONE) {
        throw fault(kind, id.apply(element), "there is no bus " + bus.apply(element));
      }
      located[k] = index;
    }
    return located;
  }

  /** Locates replaced elements, without look-ups where only their values differ. */
  @SuppressWarnings("ReferenceEquality")
  private <T> int[] relocate(
      String kind,
      List<T> elements,
      List<T> before,
      int[] located,
      Function<T, String> id,
      Function<T, String> bus) {
    boolean same = elements.size() == before.size();
    for (int k = 0; same && elements != before && k < located.length; k++) {
      same =
          id.apply(elements.get(k)).equals(id.apply(before.get(k)))
              && bus.apply(elements.get(k)).equals(bus.apply(before.get(k)));
    }
    if (same) {
      return located;
    }
    index(kind, elements, id);
    return locate(kind, elements, id, bus);
  }

  private int[] locateSwitched(List<Switch> switches) {
    int[] located = new int[switches.size()];
    for (int k = 0; k < located.length; k++) {
      Switch s = switches.get(k);
      boolean toBus = s.kind() == Switch.Kind.BUS;
      int index = (toBus ? busIndex : lineIndex).of(s.element());
      if (index == IdIndex.NONE) {
        throw fault("switch", s.id(), "there is no " + (toBus ? "bus " : "line ") + s.element());
      }
      if (!toBus && lineFrom[index] != switchBus[k] && lineTo[index] != switchBus[k]) {
        throw fault("switch", s.id(), "line " + s.element() + " does not end at bus " + s.bus());
      }
      located[k] = index;
    }
    return located;
  }

  private InputException fault(String kind, String id, String cause) {
    return Require.fault(name + ": " + kind, id, cause);
  }
}

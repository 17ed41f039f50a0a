package dev.headroom.network;

import java.util.List;
import java.util.function.BiPredicate;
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

  Placement(Equipment own, NetworkState state) {
    name = own.name;
    busIndex = index("bus", own.buses, Bus::id);
    index("switch", own.switches, Switch::id);
    index("shunt", own.shunts, Shunt::id);
    index("load", state.loads(), Load::id);
    index("generator", state.generators(), Generator::id);
    lineFrom = locate("line", own.lines, Line::id, Line::from);
    lineTo = locate("line", own.lines, Line::id, Line::to);
    switchBus = locate("switch", own.switches, Switch::id, Switch::bus);
    shuntBus = locate("shunt", own.shunts, Shunt::id, Shunt::bus);
    loadBus = locate("load", state.loads(), Load::id, Load::bus);
    generatorBus = locate("generator", state.generators(), Generator::id, Generator::bus);
    lineIndex = index("line", own.lines, Line::id);
    switchElement = locateSwitched(own.switches);
    index("tap changer", own.tapChangers, TapChanger::id);
    locate("tap changer", own.tapChangers, TapChanger::id, TapChanger::bus);
    for (TapChanger changer : own.tapChangers) {
      if (lineIndex.of(changer.line()) == IdIndex.NONE) {
        throw fault("tap changer", changer.id(), "there is no line " + changer.line());
      }
    }
  }

  private Placement(Placement was, int[] loadBus, int[] generatorBus) {
    name = was.name;
    busIndex = was.busIndex;
    lineIndex = was.lineIndex;
    lineFrom = was.lineFrom;
    lineTo = was.lineTo;
    switchBus = was.switchBus;
    switchElement = was.switchElement;
    shuntBus = was.shuntBus;
    this.loadBus = loadBus;
    this.generatorBus = generatorBus;
  }

  /** That of another state: this very one if only powers, bounds and costs differ. */
  Placement after(NetworkState was, NetworkState now) {
    boolean loads =
        alike(
            was.loads(),
            now.loads(),
            (a, b) ->
                a.id().equals(b.id()) && a.bus().equals(b.bus()) && a.inService() == b.inService());
    boolean generators = alike(was.generators(), now.generators(), Placement::alike);
    return loads && generators
        ? this
        : new Placement(
            this,
            loads ? loadBus : relocate("load", now.loads(), Load::id, Load::bus),
            generators
                ? generatorBus
                : relocate("generator", now.generators(), Generator::id, Generator::bus));
  }

  private static boolean alike(Generator a, Generator b) {
    return a.id().equals(b.id())
        && a.bus().equals(b.bus())
        && a.inService() == b.inService()
        && a.control() == b.control()
        && (a.pMw() < 0) == (b.pMw() < 0)
        && a.capability().constantPowerFactor() == b.capability().constantPowerFactor();
  }

  @SuppressWarnings("ReferenceEquality") // A list that was not replaced needs no look.
  private static <T> boolean alike(List<T> before, List<T> after, BiPredicate<T, T> test) {
    boolean same = before.size() == after.size();
    for (int k = 0; same && before != after && k < before.size(); k++) {
      same = test.test(before.get(k), after.get(k));
    }
    return same;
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

  private <T> int[] relocate(
      String kind, List<T> elements, Function<T, String> id, Function<T, String> bus) {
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

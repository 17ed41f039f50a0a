package dev.headroom.io.internal.json;

import dev.headroom.internal.network.InnerBuses;
import dev.headroom.network.Bus;
import dev.headroom.network.InputException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** The buses read so far, in order. */
public final class Buses {
  private final Map<String, Bus> byId = new LinkedHashMap<>();

  /** A bus within an element, such as a star point, whose voltage limits nothing. */
  public static Bus inner(Element element, double baseKv, boolean inService) {
    return InnerBuses.of(element.id(), baseKv, inService);
  }

  public boolean has(String id) {
    return byId.containsKey(id);
  }

  public void add(Bus bus) {
    if (byId.putIfAbsent(bus.id(), bus) != null) {
      throw new InputException("the id is used twice");
    }
  }

  public void replace(Bus bus) {
    byId.replace(bus.id(), bus);
  }

  /** The bus that a field of an element names. */
  public Bus at(Element element, String field) {
    Bus bus = byId.get(element.reference(field));
    if (bus == null) {
      throw new InputException(
          element.located(field) + " is " + element.reference(field) + ", which does not exist");
    }
    return bus;
  }

  public Collection<Bus> all() {
    return byId.values();
  }
}

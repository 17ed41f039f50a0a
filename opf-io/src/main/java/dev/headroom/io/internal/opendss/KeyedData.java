package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.CapacitorControl;
import java.util.HashMap;
import java.util.Map;

/** A control or a conductor, whose numbers are kept by the names of their properties. */
abstract class KeyedData extends Definition {
  Map<String, Double> numbers = new HashMap<>();

  KeyedData(Origin origin) {
    super(origin);
  }

  final double number(String property, double otherwise) {
    return numbers.getOrDefault(property, otherwise);
  }

  final int integer(String property) {
    return (int) Math.rint(number(property, 1));
  }

  final boolean flag(String property) {
    return number(property, 0) != 0;
  }

  final void setFlag(String property, Value value) {
    numbers.put(property, value.yes() ? 1.0 : 0.0);
  }

  /** Sets a phase, which is a number or a way to choose among them. */
  final void setPhase(String property, Value value) {
    String word =
        Character.isLetter(value.text().charAt(0)) ? value.among("max", "min", "avg") : "";
    int phase =
        switch (word) {
          case "max" -> CapacitorControl.Sensor.HIGHEST;
          case "min" -> CapacitorControl.Sensor.LOWEST;
          case "avg" -> CapacitorControl.Sensor.MEAN;
          default -> value.phases();
        };
    numbers.put(property, (double) phase);
  }

  /** A phase. OpenDSS takes the first for one that the element lacks. */
  final int phase(String property, Element element) {
    return integer(property) > element.phases ? 1 : integer(property);
  }

  @Override
  void copy(Definition other) {
    super.copy(other);
    numbers = new HashMap<>(numbers);
  }
}

package dev.headroom.network;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * What a network holds beside its elements, by their ids. A builder fills it, and a network never
 * changes its own.
 */
final class Details {
  final Map<ElementKind, Map<String, String>> names = new EnumMap<>(ElementKind.class);
  final Map<String, Location> locations = new HashMap<>();
  final Map<String, VoltageDependence> loadDependence = new HashMap<>();
  final Map<String, VoltageDependence> generatorDependence = new HashMap<>();
  final Map<String, Rating> ratings = new HashMap<>();
  final Set<String> consumers = new HashSet<>();
  final Set<String> transformers = new HashSet<>();
  final Set<String> starPoints = new HashSet<>();

  Details copy() {
    Details copy = new Details();
    names.forEach((kind, ofKind) -> copy.names.put(kind, new HashMap<>(ofKind)));
    copy.locations.putAll(locations);
    copy.loadDependence.putAll(loadDependence);
    copy.generatorDependence.putAll(generatorDependence);
    copy.ratings.putAll(ratings);
    copy.consumers.addAll(consumers);
    copy.transformers.addAll(transformers);
    copy.starPoints.addAll(starPoints);
    return copy;
  }
}

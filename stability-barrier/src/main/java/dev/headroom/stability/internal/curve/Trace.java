package dev.headroom.stability.internal.curve;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.ReactiveEvent;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.stability.Curve.Event;
import dev.headroom.stability.Curve.Point;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The points and the reactive events along a ray that has a nose. Immutable. */
public final class Trace {
  /** Events are sought from this progress on: next to no load, which could not be multiplied. */
  private static final double NEAR_START = 1e-5;

  /** The last stretch, on which the critical bus shows itself, begins at this progress. */
  private static final double NEAR_NOSE = 0.99;

  public final Ray ray;
  public final List<String> buses;
  public final List<Point> points;
  public final List<Event> events;
  private final Network network;
  private final int steps;

  /** Traces a ray in this many steps, with the voltages at these buses, by their ids. */
  public Trace(Ray ray, Collection<String> named, int steps) {
    this.ray = ray;
    this.steps = steps;
    network = ray.start().feeder().network();
    Set<String> watched = new LinkedHashSet<>(List.of(criticalBus()));
    watched.addAll(named);
    buses = List.copyOf(watched);

    TreeSet<Double> scales = new TreeSet<>(List.of(ray.startScale()));
    for (int k = 0; k <= steps; k++) {
      scales.add(ray.scale((double) k / steps));
    }
    OperatingPoint light = ray.at(ray.scale(NEAR_START));
    double eventScale = light == null ? ray.startScale() : ray.scale(NEAR_START);
    List<ReactiveEvent> found = (light == null ? ray.start() : light).reactiveEvents();
    found.forEach(event -> scales.add(scaleOf(event, eventScale)));
    Map<Double, Point> byScale = new TreeMap<>();
    ray.walk(scales, (scale, point) -> byScale.put(scale, point(scale, point)));
    points = List.copyOf(byScale.values());
    List<Event> placed = new ArrayList<>();
    for (ReactiveEvent event : found) {
      Point at = byScale.get(scaleOf(event, eventScale));
      if (at != null) {
        placed.add(event(event, at));
      }
    }
    events = List.copyOf(placed);
  }

  /**
   * An event that is there from the start belongs to the first point, and a sudden one to the last.
   */
  private double scaleOf(ReactiveEvent event, double eventScale) {
    boolean fromStart = event.loadFactor() == 1 && eventScale != ray.startScale();
    return fromStart ? ray.scale(0) : Math.min(eventScale * event.loadFactor(), ray.scale(1));
  }

  private Event event(ReactiveEvent event, Point at) {
    String what =
        switch (event.kind()) {
          case UPPER_BOUND -> " is at its upper reactive bound";
          case LOWER_BOUND -> " is at its lower reactive bound";
          case RELEASED -> " holds its voltage again";
        };
    String id = event.generator();
    String text = Labels.of(network, ElementKind.GENERATOR, id) + what;
    double vmPu = at.voltagesPu().get(0);
    return new Event(id, event.bus(), event.kind(), at.loadScale(), at.loadMw(), vmPu, text);
  }

  private Point point(double scale, OperatingPoint point) {
    Stability stability = Stability.of(point);
    List<Double> voltages =
        buses.stream().map(id -> point.buses().get(network.busIndex(id)).vmPu()).toList();
    return new Point(
        scale, point.loadMw(), point.minVoltagePu(), voltages, stability.vsia(), stability.vsi());
  }

  /** The bus whose voltage falls most on the last stretch, which need not be the lowest. */
  private String criticalBus() {
    OperatingPoint near = ray.at(ray.scale(NEAR_NOSE));
    OperatingPoint last = ray.at(ray.scale(1));
    if (near == null || last == null) {
      return ray.start().minVoltageBus();
    }
    Feeder feeder = near.feeder();
    int critical = 0;
    for (int j = 1; j < feeder.firstTie(); j++) {
      if (near.vmPu(j) - last.vmPu(j) > near.vmPu(critical) - last.vmPu(critical)) {
        critical = j;
      }
    }
    return feeder.bus(critical).id();
  }

  /** Follows the unstable solutions from the nose down, as far as the ray's first scale. */
  public List<Point> lowerBranch() {
    return ray.start().lowerBranch(steps).stream()
        .map(beyond -> point(ray.startScale() * beyond.loadFactor(), beyond.point()))
        .takeWhile(point -> point.loadScale() >= ray.scale(0))
        .toList();
  }
}

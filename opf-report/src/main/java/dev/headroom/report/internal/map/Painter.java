package dev.headroom.report.internal.map;

import dev.headroom.internal.Text;
import dev.headroom.network.ElementKind;
import dev.headroom.report.internal.chart.Legend;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.html.Markup;
import dev.headroom.report.internal.map.Drawing.Route;
import dev.headroom.report.internal.map.Drawing.Stop;
import dev.headroom.report.internal.map.Graph.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Draws one layer of a map. */
final class Painter {
  private static final String BLANK_COLOUR = "#c3c9d1";

  /** The worst band is so much wider than the mildest, and an alarm wider still. */
  private static final double WORST_WIDTH = 1.6;

  private static final double ALARM_WIDTH = 2.1;

  private final Graph graph;

  private final Layer layer;
  private final Map<Integer, Strokes> lines = new TreeMap<>();
  private final Map<Integer, Strokes> buses = new TreeMap<>();
  private final Map<Integer, Strokes> transformers = new TreeMap<>();
  private final Strokes cores = new Strokes();
  private final Set<Integer> shades = new TreeSet<>(Comparator.reverseOrder());

  Painter(Graph graph, Drawing drawing, Layer layer) {
    this.graph = graph;

    this.layer = layer;
    boolean ofLines = layer.kind() == ElementKind.LINE;
    for (Route route : drawing.routes) {
      if (route.branch().role() != Role.OPEN) {
        int shade = ofLines ? ofLine(route.branch()) : between(route);
        add(lines, shade, route.spots());
        if (graph.transformer(route.branch())) {
          add(transformers, shade, List.of(route.middle()));
          cores.add(List.of(route.middle()));
        }
        if (ofLines && route.branch().line() >= 0) {
          shades.add(shade);
        }
      }
    }
    for (Stop stop : drawing.stops) {
      int shade = ofBus(stop.bus());
      add(buses, shade, List.of(stop.spot()));
      if (!ofLines && !graph.source(stop.bus())) {
        shades.add(shade);
      }
    }
  }

  void draw(Markup out) {
    draw(out, lines, "lines");
    draw(out, buses, layer.kind() == ElementKind.BUS ? "buses" : "joints");
    draw(out, transformers, "transformers");
    cores.drawOn(out, "class", "cores");
  }

  boolean alarms() {
    return shades.contains(layer.alarmShade());
  }

  /** The colours that are in use, the worst first. */
  Legend legend() {
    Legend legend = new Legend();
    for (int shade : shades) {
      String label =
          shade == Layer.BLANK
              ? "no value"
              : shade == layer.alarmShade() ? layer.alarm().name() : layer.bands().label(shade);
      legend.line(label, new Pen(colour(shade), 6, "none"));
    }
    return legend;
  }

  private void draw(Markup out, Map<Integer, Strokes> byShade, String kind) {
    byShade.forEach(
        (shade, strokes) -> {
          String weight = "--weight:" + Text.digits(width(shade), 2);
          strokes.drawOn(out, "class", kind, "stroke", colour(shade), "style", weight);
        });
  }

  private static void add(Map<Integer, Strokes> byShade, int shade, List<Spot> spots) {
    byShade.computeIfAbsent(shade, key -> new Strokes()).add(spots);
  }

  private int ofLine(Graph.Branch branch) {
    return branch.line() < 0 ? Layer.BLANK : layer.shade(branch.line());
  }

  /**
   * Where buses have the values, a line looks like its far end, but alarms only if both ends do.
   */
  private int between(Route route) {
    int far = ofBus(route.far());
    return far == layer.alarmShade() ? ofBus(route.branch().other(route.far())) : far;
  }

  /** Where lines have the values, a bus looks like the line that feeds it. */
  private int ofBus(int bus) {
    if (layer.kind() == ElementKind.BUS) {
      return layer.shade(bus);
    }
    return graph.feeding[bus] < 0 || !graph.supplied(bus)
        ? Layer.BLANK
        : ofLine(graph.branches.get(graph.feeding[bus]));
  }

  private String colour(int shade) {
    return shade == Layer.BLANK
        ? BLANK_COLOUR
        : shade == layer.alarmShade() ? Pen.ALARM : layer.bands().colour(shade);
  }

  private double width(int shade) {
    if (layer.kind() == ElementKind.BUS) {
      return shade == layer.alarmShade() ? WORST_WIDTH : 1;
    }
    return shade == layer.alarmShade()
        ? ALARM_WIDTH
        : 1 + (WORST_WIDTH - 1) * Math.max(0, shade) / Math.max(1, layer.bands().size() - 1);
  }
}

package dev.headroom.report.internal.map;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.report.internal.chart.Legend;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Figure;
import dev.headroom.report.internal.html.Markup;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.map.Graph.Role;
import dev.headroom.report.internal.map.SearchIndex.Detail;
import dev.headroom.text.internal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * The network on its coordinates, or else as a schematic, in the colours of one layer at a time.
 * The picture is complete without a script; {@code map.js} adds zoom, pan, search and labels.
 */
public final class NetworkMap implements Figure {
  /** How many of a layer's worst elements are listed under the map. */
  private static final int LISTED = 5;

  /** The width of the map on a desktop, in pixels, until the script has measured it. */
  private static final double USUAL_WIDTH = 1000;

  /** More transformers than this would hide the lines, so their rings appear only in a zoom. */
  private static final int MOST_RINGS = 50;

  private static final double PADDING = 0.04 * Drawing.SIDE;

  private final Graph graph;
  private final List<Layer> layers;
  private final Drawing drawing;
  private final List<Detail> details = new ArrayList<>();

  /** The first layer is the one that shows at first. */
  public NetworkMap(Feeder feeder, List<Layer> layers) {
    this.layers = layers;
    graph = new Graph(feeder);
    drawing = new Drawing(graph, bus -> mildness(layers.get(0), bus));
    layers.forEach(layer -> details.add(new Detail(layer.kind(), layer.name(), layer::text)));
  }

  /** Adds a line to what is told of each bus, by its position in the network. */
  public NetworkMap ofBus(String name, IntFunction<String> text) {
    details.add(new Detail(ElementKind.BUS, name, text));
    return this;
  }

  public NetworkMap ofLine(String name, IntFunction<String> text) {
    details.add(new Detail(ElementKind.LINE, name, text));
    return this;
  }

  public void addTo(Page page, String heading) {
    page.add(heading, drawing.note(), this);
  }

  @Override
  public void drawOn(Markup out) {
    SearchIndex index = new SearchIndex(graph, drawing, details);
    List<Painter> painters =
        layers.stream().map(layer -> new Painter(graph, drawing, layer)).toList();
    out.open("div", "class", "map", "data-schematic", drawing.schematic)
        .with("data-spacing", drawing.spacing(), "data-metres", Text.digits(drawing.metres, 4));
    drawTools(out, painters);
    drawFrame(out, painters);
    for (int k = 0; k < layers.size(); k++) {
      out.open("div", "class", layerClass(k), "data-layer", k);
      withSymbols(painters.get(k).legend()).drawOn(out);
      drawWorst(out, layers.get(k), index);
      out.element("p", layers.get(k).note(), "class", "note").close("div");
    }

    index.drawOn(out);
    out.close("div");
  }

  private double mildness(Layer layer, int bus) {
    int position =
        layer.kind() == ElementKind.BUS
            ? bus
            : graph.feeding[bus] < 0 ? -1 : graph.branches.get(graph.feeding[bus]).line();
    return position < 0 ? Double.NaN : layer.mildness(position);
  }

  private static String layerClass(int k) {
    return k == 0 ? "layer shown" : "layer";
  }

  private void drawTools(Markup out, List<Painter> painters) {
    out.raw("<div class=tools><div class=choice role=group aria-label='Colour by'>");
    for (int k = 0; k < layers.size(); k++) {
      out.element("button", layers.get(k).name(), "value", k, "aria-pressed", k == 0)
          .with("class", painters.get(k).alarms() ? "alarm" : "calm");
    }
    out.raw("</div><div class=search><input type=search placeholder='Find a bus or a line'")
        .raw(" aria-label='Find a bus or a line' autocomplete=off spellcheck=false>")
        .raw("<div class=found></div></div><div class=zoom>")
        .raw("<button value=in aria-label='Zoom in'>+</button>")
        .raw("<button value=out aria-label='Zoom out'>−</button>")
        .raw("<button value=all aria-label='Show all'>All</button></div></div>");
  }

  private void drawFrame(Markup out, List<Painter> painters) {
    Box box = drawing.box;
    Spot size = new Spot(box.width() + 2 * PADDING, box.height() + 2 * PADDING);
    String style =
        ("aspect-ratio:" + Math.round(size.x()) + "/" + Math.round(size.y() + 2 * PADDING))
            + (";--spacing:" + Math.round(drawing.spacing() * USUAL_WIDTH / Drawing.SIDE) + "px")
            + (";--crowd:" + Math.round(Math.sqrt(drawing.stops.size())));
    out.raw("<div class=stage>")
        .open("div", "class", transformers() > MOST_RINGS ? "frame services" : "frame")
        .with("style", style, "tabindex", 0, "role", "application")
        .with(
            "aria-label",
            "Map of the network. Arrow keys pan, plus and minus zoom, and 0 shows all.");
    out.open(
        "svg",
        "class",
        "network",
        "viewBox",
        box.corner().plus(new Spot(-PADDING, -PADDING)).text() + " " + size.text());
    out.shape("path", "class", "chosen");
    routes(Role.OPEN).drawOn(out, "class", "open");
    routes(Role.CLOSES_LOOP).drawOn(out, "class", "ties");
    for (int k = 0; k < painters.size(); k++) {
      painters.get(k).draw(out.open("g", "class", layerClass(k), "data-layer", k));
      out.close("g");
    }
    Strokes sources = new Strokes();
    drawing.stops.stream()
        .filter(stop -> graph.source(stop.bus()))
        .forEach(stop -> sources.add(List.of(stop.spot())));
    sources.drawOn(out, "class", "sources");
    out.close("svg");
    out.raw("<svg class=labels aria-hidden=true></svg><div class=ruler></div></div>")
        .raw("<div class=card aria-live=polite></div></div>");
  }

  private long transformers() {
    return graph.branches.stream().filter(graph::transformer).count();
  }

  private Strokes routes(Role role) {
    Strokes strokes = new Strokes();
    drawing.routes.stream()
        .filter(route -> route.branch().role() == role)
        .forEach(route -> strokes.add(route.spots()));
    return strokes;
  }

  private Legend withSymbols(Legend legend) {
    legend.symbol("source", Symbol.BLOCK, Pen.INK);
    if (transformers() > 0) {
      legend.symbol("transformer", Symbol.RING, Pen.GREY);
    }
    if (!routes(Role.OPEN).isEmpty()) {
      legend.line("open", new Pen(Pen.GREY, 1.3, "3 4"));
    }
    if (!routes(Role.CLOSES_LOOP).isEmpty()) {
      legend.line("closes a loop", new Pen("#e9d5f0", 9, "none"));
    }
    return legend;
  }

  /** Each is a button that leads to its place. The script also points the first out on the map. */
  private void drawWorst(Markup out, Layer layer, SearchIndex index) {
    Map<Integer, Integer> rows = index.rows(layer.kind());
    List<Integer> worst =
        rows.keySet().stream()
            .filter(position -> Double.isFinite(layer.mildness(position)))
            .sorted(layer.worstFirst())
            .limit(LISTED)
            .toList();
    out.raw("<p class=worst>").element("span", worst.isEmpty() ? "" : layer.worst() + ":");
    for (int position : worst) {
      String id =
          layer.kind() == ElementKind.BUS
              ? graph.network.buses().get(position).id()
              : graph.network.lines().get(position).id();
      String name =
          graph
              .network
              .nameOf(layer.kind(), id)
              .orElse(Words.capital(Labels.of(graph.network, layer.kind(), id)));
      out.element("button", Words.shortened(name, 40) + ": " + layer.text(position))
          .with("value", Objects.requireNonNull(rows.get(position)))
          .with("class", layer.alarm().raised().test(position) ? "alarm" : "calm");
    }
    out.close("p");
  }
}

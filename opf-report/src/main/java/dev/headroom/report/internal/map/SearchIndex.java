package dev.headroom.report.internal.map;

import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.report.internal.html.Markup;
import dev.headroom.report.internal.map.Drawing.Route;
import dev.headroom.report.internal.map.Drawing.Stop;
import dev.headroom.report.internal.map.Graph.Role;
import dev.headroom.text.internal.Words;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * What the page's script knows of each bus and branch on a map, as hidden text: a row of headings,
 * then a row each, with tabs between the cells. {@link Markup#text} lets neither a tab nor a line
 * end through, so no name can leave its cell. A row has the id, the name, the title, the places, a
 * role, and the details.
 */
record SearchIndex(Graph graph, Drawing drawing, List<Detail> details) {
  /** A line of the card that shows on pointing at an element. An empty text is left out. */
  record Detail(ElementKind kind, String name, IntFunction<String> text) {}

  void drawOn(Markup out) {
    begin(out, ElementKind.BUS);
    for (Stop stop : drawing.stops) {
      int bus = stop.bus();
      String role = graph.source(bus) ? "source" : graph.supplied(bus) ? "" : "not supplied";
      row(
          out,
          ElementKind.BUS,
          graph.network.buses().get(bus).id(),
          List.of(stop.spot()),
          role,
          bus);
    }
    begin(out.close("div"), ElementKind.LINE);
    for (Route route : drawing.routes) {
      Graph.Branch branch = route.branch();
      ElementKind kind = branch.line() < 0 ? ElementKind.SWITCH : ElementKind.LINE;
      String role =
          branch.role() == Role.OPEN
              ? "open"
              : branch.role() == Role.CLOSES_LOOP
                  ? "closes a loop"
                  : graph.transformer(branch) ? "transformer" : "";
      row(out, kind, branch.id(), route.spots(), role, branch.line());
    }
    out.close("div");
  }

  /** The number of each drawn element's row, by its position in the network. */
  Map<Integer, Integer> rows(ElementKind kind) {
    Map<Integer, Integer> rows = new TreeMap<>();
    if (kind == ElementKind.BUS) {
      drawing.stops.forEach(stop -> rows.put(stop.bus(), rows.size()));
    } else {
      for (int k = 0; k < drawing.routes.size(); k++) {
        rows.put(drawing.routes.get(k).branch().line(), drawing.stops.size() + k);
      }
      rows.remove(-1);
    }
    return rows;
  }

  private void begin(Markup out, ElementKind kind) {
    out.raw("<div hidden class=gazetteer>");
    details.stream()
        .filter(each -> each.kind() == kind)
        .forEach(each -> out.raw("\t").text(each.name()));
  }

  private void row(
      Markup out, ElementKind kind, String id, List<Spot> spots, String role, int position) {
    out.raw("\n").text(id).raw("\t").text(graph.network.nameOf(kind, id).orElse(""));
    out.raw("\t").text(Words.capital(Labels.of(graph.network, kind, id)));
    out.raw("\t" + Strokes.text(spots)).raw("\t" + role);
    details.stream()
        .filter(each -> each.kind() == kind)
        .forEach(each -> out.raw("\t").text(each.text().apply(position)));
  }
}

package dev.headroom.report.internal.map;

import dev.headroom.text.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where the buses and branches of a picture run: on the file's coordinates, or as a schematic. The
 * picture starts at the origin, and its longer side has {@link #SIDE} units.
 */
final class Drawing {
  /** Whole units are fine enough at the closest zoom, and keep the page small. */
  static final double SIDE = 100_000;

  /** With coordinates for fewer of its buses than this, a map would be mostly invention. */
  private static final double LEAST_LOCATED = 0.2;

  /**
   * The room for a schematic on a desktop, and the most that a column and a row take, in pixels.
   */
  private static final Spot ROOM = new Spot(1040, 600);

  private static final Spot CELL = new Spot(70, 44);

  /** A tie in a schematic bows by this share of its length, to clear the lines that it spans. */
  private static final double BOW = 0.12;

  private static final int BOW_PIECES = 10;

  /** A bus that is drawn, by its position in the network. */
  record Stop(int bus, Spot spot) {}

  /**
   * A branch that is drawn.
   *
   * @param far its end that is farther from the source
   */
  record Route(Graph.Branch branch, int far, List<Spot> spots) {
    Spot middle() {
      return spots.get((spots.size() - 1) / 2).toward(spots.get(spots.size() / 2), 0.5);
    }

    double length() {
      return spots.get(0).distance(spots.get(spots.size() - 1));
    }
  }

  final List<Stop> stops = new ArrayList<>();
  final List<Route> routes = new ArrayList<>();
  final Box box;
  final boolean schematic;

  /** The length of a unit on the ground; 0 unless the coordinates are geographic. */
  final double metres;

  private final Graph graph;
  private final Sketch sketch;
  private final Map<Integer, Spot> given = new HashMap<>();

  /** The smaller the value of a bus, the more it matters that it is drawn. */
  Drawing(Graph graph, IntToDoubleFunction value) {
    this.graph = graph;
    sketch = new Sketch(graph, value);
    Coordinates coordinates = new Coordinates(graph.network);
    for (int k = 0; k < graph.size(); k++) {
      int bus = k;
      coordinates
          .of(graph.network.buses().get(k).id())
          .ifPresent(at -> given.put(bus, coordinates.project(at)));
    }
    double span = Box.round(List.copyOf(given.values())).span();
    schematic = given.size() < LEAST_LOCATED * graph.size() || !(span > 0 && Double.isFinite(span));
    List<Spot> spots = schematic ? onGrid() : onCoordinates();
    Box raw = Box.round(spots);
    double scale = raw.span() > 0 ? SIDE / raw.span() : 1;
    metres = !schematic && coordinates.geographic() ? 1 / scale : 0;
    for (int k = 0; k < spots.size(); k++) {
      Spot spot = spots.get(k);
      stops.add(
          new Stop(
              sketch.bus[k],
              new Spot(
                  scale * (spot.x() - raw.corner().x()), scale * (spot.y() - raw.corner().y()))));
    }
    addRoutes();
    box =
        Box.round(
            Stream.concat(
                    stops.stream().map(Stop::spot),
                    routes.stream().flatMap(route -> route.spots().stream()))
                .toList());
  }

  /** What the reader must know of the places. */
  String note() {
    int placed = graph.size() - given.size();
    String places = "Buses stand at the file's coordinates, and lines run straight between them.";
    if (schematic) {
      String why = given.isEmpty() ? "." : ", because too few buses have coordinates.";
      places = "The layout is schematic" + why;
    } else if (placed > 0) {
      String some = Words.count(placed, "bus has none, and is", "buses have none, and are");
      places += " " + some + " drawn near a neighbour.";
    }
    return places + sketch.omission();
  }

  /** The usual length of a branch, from which dots and lines take their size. */
  double spacing() {
    double[] lengths =
        routes.stream().mapToDouble(Route::length).filter(length -> length >= 1).sorted().toArray();
    return lengths.length == 0 ? SIDE : lengths[lengths.length / (schematic ? 4 : 2)];
  }

  private List<Spot> onCoordinates() {
    Spot[] all = Placement.of(graph, given);
    return IntStream.range(0, sketch.size()).mapToObj(k -> all[sketch.bus[k]]).toList();
  }

  private List<Spot> onGrid() {
    OneLineDiagram grid = new OneLineDiagram(sketch.parent);
    double across = Math.min(CELL.x(), ROOM.x() / grid.columns);
    double down = Math.min(CELL.y(), ROOM.y() / grid.rows);
    return IntStream.range(0, sketch.size())
        .mapToObj(k -> new Spot(across * grid.column[k], down * grid.row[k]))
        .toList();
  }

  private void addRoutes() {
    int[] shown = new int[graph.size()];
    Arrays.fill(shown, -1);
    for (int k = 0; k < sketch.size(); k++) {
      shown[sketch.bus[k]] = k;
    }
    for (int k = 0; k < graph.branches.size(); k++) {
      Graph.Branch branch = graph.branches.get(k);
      int far = graph.feeding[branch.from()] == k ? branch.from() : branch.to();
      if (shown[far] >= 0) {
        boolean inForest = graph.feeding[far] == k;
        int near = inForest ? sketch.parent[shown[far]] : shown[branch.other(far)];
        if (near >= 0) {
          Spot from = stops.get(near).spot();
          Spot to = stops.get(shown[far]).spot();
          List<Spot> spots =
              !schematic ? List.of(from, to) : inForest ? elbow(from, to) : bow(from, to);
          routes.add(new Route(branch, far, spots));
        }
      }
    }
  }

  private static List<Spot> elbow(Spot from, Spot to) {
    return from.y() == to.y() ? List.of(from, to) : List.of(from, new Spot(from.x(), to.y()), to);
  }

  private static List<Spot> bow(Spot from, Spot to) {
    List<Spot> spots = new ArrayList<>();
    for (int k = 0; k <= BOW_PIECES; k++) {
      double share = (double) k / BOW_PIECES;
      double aside = 4 * share * (1 - share) * BOW * from.distance(to);
      spots.add(from.toward(to, share).plus(Spot.polar(aside, from.heading(to) + Math.PI / 2)));
    }
    return spots;
  }
}

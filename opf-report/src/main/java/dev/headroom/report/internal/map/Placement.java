package dev.headroom.report.internal.map;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds a place for the buses that have no coordinates. One between two that have them lies on the
 * straight line, a branch without any fans out from where it is fed, and an island without any
 * stands in a row under the picture.
 */
final class Placement {
  /** Each step of a fan is this share of the one before, so that a long branch stays near. */
  private static final double SHRINKING = 0.85;

  /** The turn between the branches of a fan: the golden angle, which never repeats. */
  private static final double TURN = Math.PI * (3 - Math.sqrt(5));

  /** A branch leaves its line at about this angle, so as not to hide behind it. */
  private static final double FIRST_TURN = 1;

  private static final int ISLANDS_A_ROW = 40;

  private final Graph graph;
  private final Map<Integer, Spot> given;
  private final Box box;
  private final Spot[] spots;

  /** The nearest bus with coordinates at or below each bus, or -1; and the branches down to it. */
  private final int[] anchor;

  private final int[] hops;
  private final double[] heading;
  private final double[] step;
  private final int[] fanned;
  private int islands;

  private Placement(Graph graph, Map<Integer, Spot> given) {
    this.graph = graph;
    this.given = given;
    box = Box.round(List.copyOf(given.values()));
    spots = new Spot[graph.size()];
    anchor = new int[graph.size()];
    hops = new int[graph.size()];
    heading = new double[graph.size()];
    step = new double[graph.size()];
    fanned = new int[graph.size()];
  }

  /** The place of every bus, from those that are given by the position of their bus. */
  static Spot[] of(Graph graph, Map<Integer, Spot> given) {
    Placement placement = new Placement(graph, given);
    placement.findAnchors();
    Arrays.fill(placement.step, placement.usualLength() / 2);
    for (int bus : graph.order) {
      placement.place(bus);
    }
    return placement.spots;
  }

  private void findAnchors() {
    Arrays.setAll(anchor, bus -> given.containsKey(bus) ? bus : -1);
    for (int k = graph.size() - 1; k >= 0; k--) {
      int bus = graph.order[k];
      int parent = graph.parent(bus);
      if (parent >= 0 && anchor[bus] >= 0 && (anchor[parent] < 0 || hops[bus] + 1 < hops[parent])) {
        anchor[parent] = anchor[bus];
        hops[parent] = hops[bus] + 1;
      }
    }
  }

  private double usualLength() {
    double[] lengths =
        graph.branches.stream()
            .filter(branch -> given.containsKey(branch.from()) && given.containsKey(branch.to()))
            .mapToDouble(branch -> at(branch.from()).distance(at(branch.to())))
            .filter(length -> length > 0)
            .sorted()
            .toArray();
    return lengths.length > 0 ? lengths[lengths.length / 2] : box.span() / Math.sqrt(graph.size());
  }

  private void place(int bus) {
    int parent = graph.parent(bus);
    if (anchor[bus] >= 0) {
      Spot target = at(anchor[bus]);
      Spot from = parent >= 0 ? spots[parent] : target.plus(new Spot(0, -2 * step[bus]));
      spots[bus] = hops[bus] == 0 ? target : from.toward(target, 1.0 / (hops[bus] + 1));
      heading[bus] = from.heading(target) + FIRST_TURN;
    } else if (parent >= 0) {
      heading[bus] = heading[parent] + TURN * fanned[parent]++;
      step[bus] = SHRINKING * step[parent];
      spots[bus] = spots[parent].plus(Spot.polar(step[bus], heading[bus]));
    } else {
      double pitch = box.span() / ISLANDS_A_ROW;
      int row = 2 + islands / ISLANDS_A_ROW;
      spots[bus] =
          box.corner()
              .plus(new Spot(pitch * (islands++ % ISLANDS_A_ROW), box.height() + pitch * row));
      heading[bus] = Math.PI / 2;
    }
  }

  private Spot at(int bus) {
    return Objects.requireNonNull(given.get(bus));
  }
}

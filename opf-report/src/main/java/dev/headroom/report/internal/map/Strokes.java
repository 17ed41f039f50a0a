package dev.headroom.report.internal.map;

import dev.headroom.report.internal.html.Markup;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Lines or dots of one look, as a path for each tile of the picture. A browser fills many small
 * paths far faster than one that crosses itself, and passes over those that are out of view. Dots
 * are strokes of no length: like the lines, they keep their size in a zoom.
 */
final class Strokes {
  private static final int TILES_ACROSS = 16;

  private final Map<Integer, StringBuilder> tiles = new TreeMap<>();

  /** The places as a path has them. */
  static String text(List<Spot> spots) {
    return spots.stream().map(Spot::text).collect(Collectors.joining(" "));
  }

  /** Adds a line through some places, or a dot at one. */
  void add(List<Spot> spots) {
    int column = (int) (TILES_ACROSS * spots.get(0).x() / Drawing.SIDE);
    int row = (int) (TILES_ACROSS * spots.get(0).y() / Drawing.SIDE);
    tiles
        .computeIfAbsent(row * (TILES_ACROSS + 1) + column, tile -> new StringBuilder())
        .append("M" + text(spots) + (spots.size() == 1 ? "h.1" : ""));
  }

  boolean isEmpty() {
    return tiles.isEmpty();
  }

  /** As a group with these attributes. */
  void drawOn(Markup out, Object... attributes) {
    out.open("g", attributes);
    tiles.values().forEach(path -> out.shape("path", "d", path));
    out.close("g");
  }
}

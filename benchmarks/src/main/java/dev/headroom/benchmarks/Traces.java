package dev.headroom.benchmarks;

import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers the points of named series. A group of them shares a colour, and a variant a dash. */
final class Traces {
  private static final double DOT_PIXELS = 8;

  private record Key(String group, String variant) {
    String name() {
      return variant.isEmpty() ? group : group + ", " + variant;
    }
  }

  private final Map<Key, List<Xy>> series = new LinkedHashMap<>();

  void add(String group, String variant, double x, double y) {
    series.computeIfAbsent(new Key(group, variant), key -> new ArrayList<>()).add(new Xy(x, y));
  }

  Chart asLines(Chart chart) {
    series.forEach((key, points) -> chart.line(key.name(), pen(key), points));
    return chart;
  }

  Chart asDots(Chart chart) {
    series.forEach((key, points) -> chart.dots(key.name(), pen(key).colour(), DOT_PIXELS, points));
    return chart;
  }

  private Pen pen(Key key) {
    List<String> groups = series.keySet().stream().map(Key::group).distinct().toList();
    List<String> variants = series.keySet().stream().map(Key::variant).distinct().toList();
    return Pen.nth(groups.indexOf(key.group()), variants.indexOf(key.variant()));
  }
}

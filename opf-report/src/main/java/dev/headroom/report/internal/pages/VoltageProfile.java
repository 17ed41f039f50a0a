package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Labels;
import dev.headroom.internal.Text;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Words;
import dev.headroom.report.internal.map.Sketch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The voltage of each node against the number of lines between it and its source. */
final class VoltageProfile {
  /** With more different limits than this, each bus gets a dash of its own. */
  private static final int MOST_LIMIT_LINES = 3;

  /** With more nodes than this, full dots and lines would run together. */
  private static final int CROWD = 300;

  private final PointValues values;
  private final OperatingPoint point;
  private final Feeder feeder;
  private final int[] depth;
  private final Sketch sketch;

  VoltageProfile(PointValues values) {
    this.values = values;
    point = values.point;
    feeder = point.feeder();
    depth = new int[feeder.size(/*tie*/ )];
    for (int j = feeder.roots(); j < depth.length; j++) {
      depth[j] = depth[feeder.parent(j)] + 1;
    }
    sketch = new Sketch(depth.length, feeder::parent, this::slack);
  }

  /** Files write 0 or 2 p.u. for a limit that they do not have, which would flatten a chart. */
  static boolean isLimit(double vmPu) {
    return Math.abs(vmPu - 1) <= 0.5;
  }

  /** The occasion ends the heading, as in " at the nose". */
  void addTo(Page page, String occasion) {
    boolean crowded = sketch.size() > CROWD;
    Chart chart =
        new Chart(new Scale("Lines from the source").whole(), voltageAxis())
            .across(crowded ? 340 : 270);
    chart.line("", new Pen(Pen.SKY, crowded ? 0.6 : 1.5, "none"), lines());
    chart.line("Closes a loop", new Pen(Pen.PURPLE, 1.2, "4 3"), ties());
    chart.dots("Bus within its limits", Pen.BLUE, crowded ? 3 : 6, nodes(j -> !outside(j)));
    chart.dots("Bus outside its limits", Pen.ALARM, crowded ? 4 : 8, nodes(this::outside));
    addLimits(chart, "Lower limit", Bus::minVmPu);
    addLimits(chart, "Upper limit", Bus::maxVmPu);
    int lowest =
        Arrays.stream(sketch.node)
            .boxed()
            .min(Comparator.comparingDouble(point::vmPu))
            .orElseThrow();
    chart.mark(
        "Lowest: " + Labels.of(values.network, ElementKind.BUS, feeder.bus(lowest).id()),
        Symbol.RING,
        Pen.INK,
        place(lowest));
    int broken = values.busesOutsideLimits();
    String count =
        broken == 0
            ? "No voltage limit is broken."
            : Words.count(broken, "bus is outside its", "buses are outside their")
                + " voltage limits.";
    page.add("Voltage profile" + occasion, count + sketch.omission("nodes"), chart);
  }

  private boolean outside(int j) {
    return slack(j) < 0 && values.outsideLimits(values.network.busIndex(feeder.bus(j).id()));
  }

  private List<Xy> nodes(IntPredicate chosen) {
    return Arrays.stream(sketch.node).filter(chosen).mapToObj(this::place).toList();
  }

  private List<Xy> lines() {
    return IntStream.range(0, sketch.size())
        .filter(k -> sketch.parent[k] >= 0)
        .boxed()
        .flatMap(k -> between(sketch.node[sketch.parent[k]], sketch.node[k]))
        .toList();
  }

  private List<Xy> ties() {
    return IntStream.range(feeder.size(/*tie*/ ), feeder.size())
        .boxed()
        .flatMap(j -> between(feeder.parent(j), feeder.parent(j /*joins*/)))
        .toList();
  }

  private Stream<Xy> between(int i, int j) {
    return Stream.of(place(i), place(j), Xy.GAP);
  }

  private Xy place(int j) {
    return new Xy(depth[j], point.vmPu(j));
  }

  /** The voltage axis reaches the nearest limit, but not one that would flatten the profile. */
  private Scale voltageAxis() {
    DoubleSummaryStatistics voltages =
        IntStream.range(0, depth.length).mapToDouble(point::vmPu).summaryStatistics();
    double nearest =
        IntStream.range(feeder.roots(), depth.length)
            .mapToDouble(this::slack)
            .filter(slack -> slack < 0.5)
            .min()
            .orElse(0);
    double reach = Math.max(1.5 * (voltages.getMax() - voltages.getMin()), 1.01 * nearest);
    return new Scale("Voltage (p.u.)")
        .reaching(voltages.getMin() - reach, voltages.getMax() + reach);
  }

  private void addLimits(Chart chart, String name, ToDoubleFunction<Bus> limit) {
    List<Xy> limits =
        Arrays.stream(sketch.node)
            .filter(j -> j >= feeder.roots())
            .mapToObj(j -> new Xy(depth[j], limit.applyAsDouble(feeder.bus(j))))
            .filter(each -> isLimit(each.y()))
            .distinct()
            .toList();
    double[] levels = limits.stream().mapToDouble(Xy::y).distinct().toArray();
    if (levels.length <= MOST_LIMIT_LINES) {
      for (double level : levels) {
        chart.horizontal(name + ": " + Text.digits(level, 4) + " p.u.", Pen.LIMIT, level);
      }
      return;
    }
    List<Xy> dashes =
        limits.stream()
            .flatMap(
                at -> Stream.of(new Xy(at.x() - 0.3, at.y()), new Xy(at.x() + 0.3, at.y()), Xy.GAP))
            .toList();
    chart.line(name + " of each bus", new Pen(Pen.GREY, 1.3, "none"), dashes);
  }

  private double slack(int j) {
    return Math.min(
        point.vmPu(j) - feeder.bus(j).minVmPu(), feeder.bus(j).maxVmPu() - point.vmPu(j));
  }
}

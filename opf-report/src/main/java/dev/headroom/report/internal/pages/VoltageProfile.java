package dev.headroom.report.internal.pages;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.map.Graph;
import dev.headroom.report.internal.map.Sketch;
import dev.headroom.text.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The voltage of each bus, or of each of its phases, against the lines from its source. */
final class VoltageProfile {
  /** With more different limits than this, each bus gets a dash of its own. */
  private static final int MOST_LIMIT_LINES = 3;

  /** With more buses than this, full dots and lines would run together. */
  private static final int CROWD = 300;

  /** None is near the red of a broken limit. */
  private static final List<String> PHASE_COLOURS =
      List.of(Pen.BLUE, Pen.ORANGE, Pen.GREEN, Pen.PURPLE);

  private static final String SERVICE_COLOUR = "#b9c0c9";

  /** The voltages of all buses, or of one phase: NaN where there is none. */
  private record Trace(String name, String colour, IntToDoubleFunction vmPu) {}

  private final PointValues values;
  private final List<Bus> buses;
  private final Graph graph;
  private final int[] depth;
  private final Sketch sketch;
  private final List<Trace> traces = new ArrayList<>();

  VoltageProfile(PointValues values) {
    this.values = values;
    buses = values.network.buses();
    graph = new Graph(values.point.feeder());
    depth = graph.depths();
    sketch = new Sketch(graph, this::slack);
    addPhases();
    if (traces.isEmpty()) {
      traces.add(new Trace("Bus", Pen.BLUE, values.phases::lowest));
    }
  }

  /** Behind a transformer with fewer than three phases, a number names a leg and not a phase. */
  private void addPhases() {
    Phases phases = values.phases;
    boolean[] service = new boolean[buses.size()];
    for (int k = 0; k < sketch.size(); k++) {
      int bus = sketch.bus[k];
      int near = sketch.parent[k] < 0 ? bus : sketch.bus[sketch.parent[k]];
      service[bus] = service[near] || (!sameLevel(near, bus) && phases.count(bus) < 3);
    }
    for (int number : phases.numbers()) {
      traces.add(
          new Trace(
              "Behind a single-phase transformer",
              SERVICE_COLOUR,
              bus -> service[bus] ? phases.vmPu(number, bus) : Double.NaN));
    }
    for (int number : phases.numbers()) {
      String colour = PHASE_COLOURS.get(Math.floorMod(number - 1, PHASE_COLOURS.size()));
      traces.add(
          new Trace(
              Phases.name(number),
              colour,
              bus -> service[bus] ? Double.NaN : phases.vmPu(number, bus)));
    }
  }

  private boolean sameLevel(int one, int other) {
    return buses.get(one).baseKv() == buses.get(other).baseKv();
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
    for (Trace trace : traces) {
      chart.line("", new Pen(trace.colour(), crowded ? 0.5 : 1, "none"), lines(trace));
      chart.dots(trace.name(), trace.colour(), crowded ? 2.5 : 6, dots(trace, false));
      chart.line("Closes a loop", new Pen(Pen.PURPLE, 1.2, "4 3"), ties(trace));
    }
    traces.forEach(
        trace -> chart.dots("Outside its limits", Pen.ALARM, crowded ? 3.5 : 8, dots(trace, true)));
    addLimits(chart, "Lower limit", Bus::minVmPu);
    addLimits(chart, "Upper limit", Bus::maxVmPu);
    String lowest = values.point.minVoltageBus();
    chart.mark(
        "Lowest: " + Labels.of(values.network, ElementKind.BUS, lowest),
        Symbol.RING,
        Pen.INK,
        new Xy(depth[values.network.busIndex(lowest)], values.point.minVoltagePu()));
    int broken = values.busesOutsideLimits();
    String count =
        broken == 0
            ? "No voltage limit is broken."
            : Words.count(broken, "bus is outside its", "buses are outside their")
                + " voltage limits.";
    page.add("Voltage profile" + occasion, count + sketch.omission(), chart);
  }

  private List<Xy> dots(Trace trace, boolean outside) {
    return Arrays.stream(sketch.bus)
        .filter(
            bus ->
                outside
                    == (values.outsideLimits(bus)
                        && slack(bus, trace.vmPu().applyAsDouble(bus)) < 0))
        .mapToObj(bus -> place(trace, bus))
        .toList();
  }

  private List<Xy> lines(Trace trace) {
    List<Xy> lines = new ArrayList<>();
    for (int k = 0; k < sketch.size(); k++) {
      if (sketch.parent[k] >= 0) {
        lines.addAll(between(trace, sketch.bus[sketch.parent[k]], sketch.bus[k]));
      }
    }
    return lines;
  }

  private List<Xy> ties(Trace trace) {
    return graph.ties().stream()
        .flatMap(tie -> between(trace, tie.from(), tie.to()).stream())
        .toList();
  }

  private List<Xy> between(Trace trace, int one, int other) {
    List<Xy> ends = List.of(place(trace, one), place(trace, other), Xy.GAP);
    return Double.isNaN(ends.get(0).y() + ends.get(1).y()) ? List.of() : ends;
  }

  private Xy place(Trace trace, int bus) {
    return new Xy(depth[bus], trace.vmPu().applyAsDouble(bus));
  }

  /** The voltage axis reaches the nearest limit, but not one that would flatten the profile. */
  private Scale voltageAxis() {
    double least = values.point.minVoltagePu();
    double most = values.point.maxVoltagePu();
    double nearest =
        limited().mapToDouble(this::slack).filter(slack -> isLimit(1 + slack)).min().orElse(0);
    double reach = Math.max(0.5 * (most - least), 1.01 * nearest);
    return new Scale("Voltage (p.u.)").reaching(least - reach, most + reach);
  }

  private void addLimits(Chart chart, String name, ToDoubleFunction<Bus> limit) {
    List<Xy> limits =
        limited()
            .mapToObj(bus -> new Xy(depth[bus], limit.applyAsDouble(buses.get(bus))))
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

  /** The drawn buses whose limits count. */
  private IntStream limited() {
    return Arrays.stream(sketch.bus)
        .filter(bus -> depth[bus] > 0 && !Double.isNaN(values.phases.lowest(bus)));
  }

  private double slack(int bus) {
    return Math.min(slack(bus, values.phases.lowest(bus)), slack(bus, values.phases.highest(bus)));
  }

  private double slack(int bus, double vmPu) {
    return Math.min(vmPu - buses.get(bus).minVmPu(), buses.get(bus).maxVmPu() - vmPu);
  }
}

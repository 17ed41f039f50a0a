package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.BusVoltage;
import dev.headroom.flow.OperatingPoint.GeneratorOutput;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.internal.Text;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Chart.Xy;
import dev.headroom.report.internal.chart.Pen;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.report.internal.chart.Symbol;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.html.Table;
import dev.headroom.report.internal.html.Words;
import dev.headroom.report.internal.map.FeederMap;
import dev.headroom.report.internal.map.Sketch;
import dev.headroom.stability.Stability;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The sections that show one operating point. */
final class PointFigures {
  private static final double LIMIT_TOLERANCE = 1e-6;
  private static final int MOST_LIMIT_LINES = 3;

  private final OperatingPoint point;
  private final Feeder feeder;
  private final Stability stability;
  private final double[] phi;

  PointFigures(OperatingPoint point) {
    this.point = point;
    feeder = point.feeder();
    stability = Stability.of(point);
    phi = new double[feeder.size()];
    Arrays.fill(phi, Double.NaN);
    for (int k = 0; k < feeder.network().lines().size(); k++) {
      if (feeder.nodeOfLine(k) >= 0) {
        phi[feeder.nodeOfLine(k)] = stability.phi(k);
      }
    }
  }

  void addFacts(Page page) {
    page.fact("Load served", Words.mw(point.loadMw()))
        .fact("Losses", Words.mw(point.lossesMw()))
        .fact(
            "Lowest voltage, at bus " + point.minVoltageBus(),
            Words.fixed(point.minVoltagePu(), 4) + " p.u.")
        .fact("Load margin", point.stable() ? Words.percent(point.loadMarginPercent()) : "unstable")
        .fact("VSIA", Words.fixed(stability.vsia(), 4))
        .fact("VSI (exact)", Words.fixed(stability.vsi(), 4));
    long overloaded =
        point.lines().stream().filter(line -> line.loadingPercent() > 100.001).count();
    if (violations() > 0) {
      page.warn(describeViolations());
    }
    if (overloaded > 0) {
      page.warn(
          Words.count(overloaded)
              + (overloaded == 1 ? " line is over its rating." : " lines are over their ratings."));
    }
  }

  /** The occasion ends each heading, as in " at the nose". */
  void addMap(Page page, String occasion) {
    FeederMap map =
        new FeederMap(
            feeder,
            new FeederMap.Shading(
                "φ of each line",
                j -> phi[j],
                value -> Words.fixed(value, 3),
                j -> "Weakest line: " + feeder.line(j).id() + ", into bus " + feeder.bus(j).id(),
                this::details));
    page.add(
        "The feeder" + occasion,
        "Darker is weaker, within this network's own range. φ, a line's term in VSIA, is 1 with no load at nominal voltage and falls under stress."
            + map.note(),
        map);
  }

  private String details(int j) {
    String bus = "Bus " + feeder.bus(j).id() + ": " + Words.fixed(point.vmPu(j), 4) + " p.u.";
    return j < feeder.roots()
        ? bus
        : bus + "; line " + feeder.line(j).id() + ": φ " + Words.fixed(phi[j], 3);
  }

  void addProfile(Page page, String occasion) {
    int[] depth = new int[feeder.size()];
    for (int j = feeder.roots(); j < depth.length; j++) {
      depth[j] = depth[feeder.parent(j)] + 1;
    }
    Sketch sketch = new Sketch(feeder, j -> slack(feeder.bus(j), point.vmPu(j)));
    List<Xy> lines = new ArrayList<>();
    List<Xy> within = new ArrayList<>();
    List<Xy> outside = new ArrayList<>();
    int lowest = 0;
    for (int k = 0; k < sketch.size(); k++) {
      int j = sketch.node[k];
      Xy here = new Xy(depth[j], point.vmPu(j));
      (slack(feeder.bus(j), here.y()) < -LIMIT_TOLERANCE ? outside : within).add(here);
      lowest = here.y() < point.vmPu(lowest) ? j : lowest;
      if (sketch.parent[k] >= 0) {
        int i = sketch.node[sketch.parent[k]];
        lines.addAll(List.of(new Xy(depth[i], point.vmPu(i)), here, Xy.GAP));
      }
    }
    boolean crowded = sketch.size() > 300;
    Chart chart = new Chart(new Scale("Lines from the source").whole(), voltageAxis());
    chart
        .across(crowded ? 400 : 320)
        .line("", new Pen(Pen.SKY, crowded ? 0.6 : 1.5, "none"), lines);
    chart.dots("Bus within its limits", Pen.BLUE, crowded ? 3 : 7, within);
    chart.dots("Bus outside its limits", Pen.RED, crowded ? 4 : 9, outside);
    addLimits(chart, "Lower limit", Bus::minVmPu, sketch, depth);
    addLimits(chart, "Upper limit", Bus::maxVmPu, sketch, depth);
    chart.mark(
        "Lowest: bus " + feeder.bus(lowest).id(),
        Symbol.RING,
        Pen.INK,
        new Xy(depth[lowest], point.vmPu(lowest)));
    page.add("Voltage profile" + occasion, describeViolations() + sketch.omission(), chart);
  }

  private long violations() {
    List<Bus> buses = feeder.network().buses();
    return IntStream.range(0, buses.size())
        .filter(k -> slack(buses.get(k), point.buses().get(k).vmPu()) < -LIMIT_TOLERANCE)
        .count();
  }

  private String describeViolations() {
    long count = violations();
    return count == 0
        ? "Every bus is within its voltage limits."
        : count == 1
            ? "1 bus is outside its voltage limits."
            : Words.count(count) + " buses are outside their voltage limits.";
  }

  /** The voltage axis reaches the nearest limit, but not one that would flatten the profile. */
  private Scale voltageAxis() {
    DoubleSummaryStatistics voltages =
        IntStream.range(0, feeder.size()).mapToDouble(point::vmPu).summaryStatistics();
    double nearest =
        IntStream.range(feeder.roots(), feeder.size())
            .mapToDouble(j -> slack(feeder.bus(j), point.vmPu(j)))
            .min()
            .orElse(0);
    double reach = Math.max(1.5 * (voltages.getMax() - voltages.getMin()), 1.01 * nearest);
    return new Scale("Voltage (p.u.)")
        .reaching(voltages.getMin() - reach, voltages.getMax() + reach);
  }

  /** A few limits as lines across the chart, and many as a dash at each bus. */
  private void addLimits(
      Chart chart, String name, ToDoubleFunction<Bus> limit, Sketch sketch, int[] depth) {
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
    List<Xy> dashes = new ArrayList<>();
    limits.forEach(
        at ->
            dashes.addAll(
                List.of(new Xy(at.x() - 0.3, at.y()), new Xy(at.x() + 0.3, at.y()), Xy.GAP)));
    chart.line(name + " of each bus", new Pen(Pen.GREY, 1.3, "none"), dashes);
  }

  /** Files write 0 or 2 p.u. for a limit that they do not have, which would flatten a chart. */
  static boolean isLimit(double vmPu) {
    return Math.abs(vmPu - 1) <= 0.5;
  }

  private static double slack(Bus bus, double vmPu) {
    return Math.min(vmPu - bus.minVmPu(), bus.maxVmPu() - vmPu);
  }

  /** The price is by the bus's position in the network, and NaN if there is none. */
  void addTables(Page page, IntToDoubleFunction price) {
    List<Bus> buses = feeder.network().buses();
    List<BusVoltage> voltages = point.buses();
    page.add(
        "Buses",
        "The lowest voltage first. Click a heading to sort.",
        new Table<>("buses", ranked(buses.size(), k -> voltages.get(k).vmPu()))
            .text("Bus", k -> buses.get(k).id())
            .number("Voltage (p.u.)", 4, k -> voltages.get(k).vmPu())
            .number("Angle (°)", 2, k -> voltages.get(k).vaDeg())
            .number("Nominal (kV)", 2, k -> buses.get(k).baseKv())
            .number("Lower limit", 3, k -> buses.get(k).minVmPu())
            .number("Upper limit", 3, k -> buses.get(k).maxVmPu())
            .number("Price per MWh", 2, price::applyAsDouble));
    List<LineFlow> lines = point.lines();
    page.add(
        "Lines",
        "The weakest first. Flows are at the from end.",
        new Table<>("lines", ranked(lines.size(), stability::phi))
            .text("Line", k -> lines.get(k).id())
            .text("From", k -> lines.get(k).from())
            .text("To", k -> lines.get(k).to())
            .number("φ", 4, stability::phi)
            .number("MW", k -> lines.get(k).pMw())
            .number("Mvar", k -> lines.get(k).qMvar())
            .number("Loss (kW)", k -> 1000 * (lines.get(k).pMw() + lines.get(k).pToMw()))
            .number("Loading (%)", 1, k -> lines.get(k).loadingPercent()));
    page.add(
        "Generators",
        "",
        new Table<>("generators", point.generators())
            .text("Generator", GeneratorOutput::id)
            .text("Bus", GeneratorOutput::bus)
            .number("MW", GeneratorOutput::pMw)
            .number("Mvar", GeneratorOutput::qMvar));
  }

  private static List<Integer> ranked(int count, IntToDoubleFunction value) {
    double[] values = IntStream.range(0, count).mapToDouble(value).toArray();
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> values[k]))
        .toList();
  }
}

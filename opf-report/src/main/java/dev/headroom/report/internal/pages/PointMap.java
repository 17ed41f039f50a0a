package dev.headroom.report.internal.pages;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.plugin.LimitType;
import dev.headroom.report.internal.html.Page;
import dev.headroom.report.internal.map.Bands;
import dev.headroom.report.internal.map.Layer;
import dev.headroom.report.internal.map.NetworkMap;
import dev.headroom.tables.internal.Extremes;
import dev.headroom.text.internal.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The map of an operating point. It opens on the layer that matters most. */
final class PointMap {
  private static final String OWN_RANGE = " The blues span this network's own range.";

  private static final Set<LimitType> MAPPED =
      Set.of(LimitType.VOLTAGE, LimitType.RATING, LimitType.ANGLE);

  private final PointValues values;
  private final OperatingPoint point;
  private final Network network;

  PointMap(PointValues values) {
    this.values = values;
    point = values.point;
    network = values.network;
  }

  /** The occasion ends the heading, as in " at the nose". */
  void addTo(Page page, String occasion) {
    Layer loading = loading();
    Layer voltage = voltage();
    Layer phi = phi();
    List<Layer> layers = new ArrayList<>(List.of(loading, voltage, unbalance(), phi));
    layers.removeIf(
        layer ->
            !layer.equals(voltage)
                && Arrays.stream(all(layer.kind(), layer.values())).allMatch(Double::isNaN));
    // The map has no layer for the bounds of generators.
    List<Limit> broken =
        values.broken.stream().filter(limit -> MAPPED.contains(limit.type())).toList();
    Layer first =
        !broken.isEmpty()
            ? broken.get(0).type() == LimitType.VOLTAGE ? voltage : loading
            : values.nearCollapse() ? phi : voltageIsTighter() ? voltage : loading;
    layers.sort(Comparator.comparing(layer -> !layer.equals(first)));
    NetworkMap map = new NetworkMap(point.feeder(), layers).ofLine("Flow", this::flow);
    map.ofBus("Nominal", k -> Text.digits(network.buses().get(k).baseKv(), 4) + " kV");
    for (int number : values.phases.numbers()) {
      IntToDoubleFunction vmPu = bus -> values.phases.vmPu(number, bus);
      map.ofBus(
          Phases.name(number),
          bus -> Double.isNaN(vmPu.applyAsDouble(bus)) ? "" : Words.pu(vmPu.applyAsDouble(bus)));
    }
    map.addTo(page, "The network" + occasion);
  }

  /**
   * Whether some bus has used more of its way from 1 p.u. to a limit than any line of its rating.
   */
  private boolean voltageIsTighter() {
    double loading = Extremes.mostLoaded(point).map(values::loadingPercent).orElse(0.0) / 100;
    Feeder feeder = point.feeder();
    return IntStream.range(feeder.roots(), feeder.firstTie())
        .anyMatch(
            j -> {
              double limit = point.vmPu(j) < 1 ? feeder.bus(j).minVmPu() : feeder.bus(j).maxVmPu();
              return (point.vmPu(j) - 1) / (limit - 1) > loading;
            });
  }

  private Layer loading() {
    return new Layer(
            "Loading", ElementKind.LINE, values::loadingPercent, Bands.ofLoading(), Words::loading)
        .alarm("over its limit", values::overloaded)
        .told("Most loaded", "Loading is against the full rating.");
  }

  private Layer voltage() {
    boolean high =
        values.broken.stream()
            .filter(limit -> limit.type() == LimitType.VOLTAGE)
            .map(Limit::upper)
            .findFirst()
            .orElseGet(this::voltageRises);
    IntToDoubleFunction voltage = high ? values.phases::highest : values.phases::lowest;
    double[] within =
        all(ElementKind.BUS, k -> values.outsideLimits(k) ? Double.NaN : voltage.applyAsDouble(k));
    String phase =
        network.byPhase() ? " A bus shows its " + (high ? "highest" : "lowest") + " phase." : "";
    String note = (high ? "Darker is higher." : "Darker is lower.") + phase + OWN_RANGE;
    return new Layer(
            "Voltage", ElementKind.BUS, voltage, Bands.even(within, high, " p.u."), Words::pu)
        .alarm("outside its limits", values::outsideLimits)
        .told(high ? "Highest" : "Lowest", note);
  }

  /** Whether the voltage rises more above its first source's than it falls below it. */
  private boolean voltageRises() {
    return point.maxVoltagePu() - point.vmPu(0) > point.vmPu(0) - point.minVoltagePu();
  }

  private Layer unbalance() {
    Bands bands = Bands.even(all(ElementKind.BUS, point::unbalancePercent), true, "%");
    String note =
        "The negative-sequence voltage over the positive one, at buses with three phases.";
    DoubleFunction<String> format = value -> Words.fixed(value, 2) + "%";
    return new Layer("Unbalance", ElementKind.BUS, point::unbalancePercent, bands, format)
        .told("Most", note + OWN_RANGE);
  }

  private Layer phi() {
    Bands bands = Bands.even(all(ElementKind.LINE, values.stability::phi), false, "");
    String note =
        "φ, a line's term in VSIA, is 1 with no load at nominal voltage and falls toward collapse.";
    return new Layer(
            "φ", ElementKind.LINE, values.stability::phi, bands, phi -> Words.fixed(phi, 3))
        .told("Weakest", note + OWN_RANGE);
  }

  private String flow(int line) {
    return line < 0
        ? ""
        : Words.mw(values.lines.get(line).pMw())
            + ", "
            + Words.number(values.lines.get(line).qMvar())
            + " Mvar";
  }

  private double[] all(ElementKind kind, IntToDoubleFunction value) {
    int count = kind == ElementKind.BUS ? network.buses().size() : network.lines().size();
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }
}

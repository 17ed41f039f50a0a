package dev.headroom.cli;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Load;
import dev.headroom.stability.Stability;
import java.util.List;
import java.util.function.Consumer;

/** The tables of an operating point in JSON. Without a point, each is there and empty. */
final class TablesJson {
  private final Json json;
  private final Finding finding;
  private final OperatingPoint point;
  private final Stability stability;

  private record Table(String key, Consumer<TablesJson> rows) {}

  private static final List<Table> TABLES =
      List.of(
          new Table("buses", TablesJson::buses),
          new Table("generators", TablesJson::generators),
          new Table("lines", TablesJson::lines),
          new Table("loads", TablesJson::loads));

  private TablesJson(Json json, Finding finding, OperatingPoint point, Stability stability) {
    this.json = json;
    this.finding = finding;
    this.point = point;
    this.stability = stability;
  }

  static void write(Json json, Finding finding) {
    OperatingPoint point = finding.point();
    Stability stability = finding.stability();
    for (Table table : TABLES) {
      json.array(table.key());
      if (point != null && stability != null) {
        table.rows().accept(new TablesJson(json, finding, point, stability));
      }
      json.end();
    }
  }

  /** Opens the row of an element. */
  private Json row(ElementKind kind, String id) {
    return json.item().put("id", id).put("name", finding.network().nameOf(kind, id).orElse(null));
  }

  private void buses() {
    int k = 0;
    for (OperatingPoint.BusVoltage bus : point.buses()) {
      row(ElementKind.BUS, bus.id())
          .put("vmPu", bus.vmPu())
          .put("vaDeg", bus.vaDeg())
          .put("pricePerMwh", finding.price(k++))
          .end();
    }
  }

  private void generators() {
    for (OperatingPoint.GeneratorOutput generator : point.generators()) {
      row(ElementKind.GENERATOR, generator.id())
          .put("bus", generator.bus())
          .put("pMw", generator.pMw())
          .put("qMvar", generator.qMvar())
          .end();
    }
  }

  private void lines() {
    int k = 0;
    for (OperatingPoint.LineFlow line : point.lines()) {
      row(ElementKind.LINE, line.id())
          .put("from", line.from())
          .put("to", line.to())
          .put("pMw", line.pMw())
          .put("qMvar", line.qMvar())
          .put("loadingPercent", line.loadingPercent())
          .put("phi", stability.phi(k++))
          .end();
    }
  }

  private void loads() {
    int k = 0;
    for (Load load : point.network().loads()) {
      boolean served = point.feeder().nodeOfLoad(k++) >= 0;
      row(ElementKind.LOAD, load.id())
          .put("bus", load.bus())
          .put("pMw", served ? load.pMw() : 0)
          .put("qMvar", served ? load.qMvar() : 0)
          .end();
    }
  }
}

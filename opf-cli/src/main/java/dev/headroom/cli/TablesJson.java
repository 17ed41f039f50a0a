package dev.headroom.cli;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.ReactiveEvent;
import dev.headroom.network.ElementKind;
import dev.headroom.options.internal.Options;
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
          new Table("loads", TablesJson::loads),
          new Table("controls", TablesJson::controls),
          new Table("reactiveEvents", TablesJson::reactiveEvents),
          new Table("nodes", TablesJson::nodes));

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
          .put("pricePerMwh", finding.price(k))
          .put("unbalancePercent", point.unbalancePercent(k++))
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
    for (OperatingPoint.LoadPower load : point.loads()) {
      row(ElementKind.LOAD, load.id())
          .put("bus", load.bus())
          .put("pMw", load.pMw())
          .put("qMvar", load.qMvar())
          .end();
    }
  }

  private void controls() {
    for (ControlState control : point.controls()) {
      json.item().put("id", control.id()).put("tap", control.tap());
      Boolean closed = control.closed();
      (closed == null ? json.putNull("closed") : json.put("closed", closed)).end();
    }
  }

  private void reactiveEvents() {
    for (ReactiveEvent event : point.reactiveEvents()) {
      row(ElementKind.GENERATOR, event.generator())
          .put("bus", event.bus())
          .put("kind", Options.word(event.kind()))
          .put("loadScale", finding.loadScale() * event.loadFactor())
          .end();
    }
  }

  private void nodes() {
    for (OperatingPoint.NodeVoltage node : point.nodes()) {
      json.item()
          .put("bus", node.bus())
          .put("node", node.node())
          .put("vmPu", node.vmPu())
          .put("vaDeg", node.vaDeg())
          .end();
    }
  }
}

package dev.headroom.io;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.io.Results.Column;
import dev.headroom.io.Results.Table;
import dev.headroom.io.internal.TableOutput;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The tables of a solution, with the columns that a caller adds. */
record ResultTables(OperatingPoint point, List<Column> columns) {
  static final List<String> TITLES = List.of("buses", "lines", "generators", "controls", "nodes");

  Map<String, Consumer<TableOutput>> byTitle() {
    Map<String, Consumer<TableOutput>> tables = new LinkedHashMap<>();
    tables.put("buses", this::buses);
    tables.put("lines", this::lines);
    tables.put("generators", this::generators);
    if (!point.controls().isEmpty()) {
      tables.put("controls", this::controls);
    }
    if (point.network().byPhase()) {
      tables.put("nodes", this::nodes);
    }
    return tables;
  }

  private void controls(TableOutput out) {
    out.row(List.of("id", "tap", "closed"));
    for (ControlState control : point.controls()) {
      Boolean closed = control.closed();
      out.text(control.id()).number(control.tap());
      (closed == null ? out.text("") : out.flag(closed)).endRow();
    }
  }

  private void nodes(TableOutput out) {
    out.row(List.of("bus", "node", "phase", "vm_pu", "va_deg"));
    for (OperatingPoint.NodeVoltage node : point.nodes()) {
      out.text(node.bus()).number(node.node()).flag(node.phase());
      out.number(node.vmPu()).number(node.vaDeg()).endRow();
    }
  }

  private void buses(TableOutput out) {
    List<OperatingPoint.BusVoltage> rows = point.buses();
    List<Bus> buses = point.feeder().network().buses();
    boolean byPhase = point.feeder().network().byPhase();
    begin(out, Table.BUSES, "id vm_pu va_deg voltage_kv" + (byPhase ? " unbalance_percent" : ""));
    for (int k = 0; k < rows.size(); k++) {
      OperatingPoint.BusVoltage bus = rows.get(k);
      out.text(bus.id()).number(bus.vmPu()).number(bus.vaDeg());
      out.number(bus.vmPu() * buses.get(k).baseKv());
      if (byPhase) {
        out.number(point.unbalancePercent(k));
      }
      endRow(out, Table.BUSES, k, ElementKind.BUS, bus.id());
    }
  }

  private void lines(TableOutput out) {
    List<OperatingPoint.LineFlow> rows = point.lines();
    begin(out, Table.LINES, "id from to p_mw q_mvar p_to_mw q_to_mvar loss_mw loading_percent");
    for (int k = 0; k < rows.size(); k++) {
      OperatingPoint.LineFlow line = rows.get(k);
      out.text(line.id()).text(line.from()).text(line.to());
      out.number(line.pMw()).number(line.qMvar()).number(line.pToMw()).number(line.qToMvar());
      out.number(line.pMw() + line.pToMw()).number(line.loadingPercent());
      endRow(out, Table.LINES, k, ElementKind.LINE, line.id());
    }
  }

  private void generators(TableOutput out) {
    List<OperatingPoint.GeneratorOutput> rows = point.generators();
    begin(out, Table.GENERATORS, "id bus p_mw q_mvar");
    for (int k = 0; k < rows.size(); k++) {
      OperatingPoint.GeneratorOutput generator = rows.get(k);
      out.text(generator.id()).text(generator.bus());
      out.number(generator.pMw()).number(generator.qMvar());
      endRow(out, Table.GENERATORS, k, ElementKind.GENERATOR, generator.id());
    }
  }

  private void begin(TableOutput out, Table table, String headings) {
    List.of(headings.split(" ")).forEach(out::text);
    columns.stream().filter(c -> c.table() == table).forEach(c -> out.text(c.heading()));
    out.text("name").endRow();
  }

  private void endRow(TableOutput out, Table table, int row, ElementKind kind, String id) {
    for (Column column : columns) {
      if (column.table() == table) {
        out.number(column.values().applyAsDouble(row));
      }
    }
    out.text(point.feeder().network().nameOf(kind, id).orElse("")).endRow();
  }
}

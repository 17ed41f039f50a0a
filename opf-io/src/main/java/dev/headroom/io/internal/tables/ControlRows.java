package dev.headroom.io.internal.tables;

import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.TapChanger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Gathers the tap changers with their steps, and the settings that say which controls act. */
final class ControlRows {
  private final Map<String, Cells> changers = new LinkedHashMap<>();
  private final Map<String, List<Cells>> steps = new LinkedHashMap<>();
  private ReactiveLimits reactiveLimits = ReactiveLimits.MARGIN;
  private boolean controls;

  void addChanger(String id, Cells cells) {
    changers.put(id, cells);
  }

  void addStep(Cells cells) {
    steps.computeIfAbsent(cells.text("tap_changer"), key -> new ArrayList<>()).add(cells);
  }

  void addSetting(Cells cells) {
    if (cells.choice("setting", "controls", "qlimits").equals("controls")) {
      controls = cells.flag("value", false);
    } else {
      String where = cells.choice("value", "margin", "always", "never");
      reactiveLimits = ReactiveLimits.valueOf(where.toUpperCase(Locale.ROOT));
    }
  }

  /** Adds the tap changers of these lines. */
  void finish(Network.Builder network, List<Line> lines) {
    Map<String, Line> byId = new HashMap<>();
    if (!changers.isEmpty()) {
      lines.forEach(line -> byId.put(line.id(), line));
    }
    changers.forEach((id, cells) -> network.add(cells.located(() -> changer(id, cells, byId))));
    steps.forEach(
        (id, rows) -> {
          throw rows.get(0).row().fault("there is no tap changer " + id);
        });
  }

  Network withSettings(Network network) {
    return network.withReactiveLimits(reactiveLimits).withControls(controls);
  }

  private TapChanger changer(String id, Cells cells, Map<String, Line> lines) {
    Line line = lines.get(cells.text("line"));
    if (line == null) {
      throw cells.row().fault("there is no line " + cells.text("line"));
    }
    List<Cells> rows = Objects.requireNonNullElse(steps.remove(id), List.of());
    return new TapChanger(
        id,
        line.id(),
        cells.number("position"),
        rows.stream()
            .map(row -> row.located(() -> step(row, line)))
            .sorted(Comparator.comparingDouble(TapChanger.Step::position))
            .toList(),
        cells.flag("continuous", false),
        cells.text("bus"),
        cells.number("min_vm_pu"),
        cells.number("max_vm_pu"),
        cells.number("r_ohm", 0),
        cells.number("x_ohm", 0));
  }

  /** What a step leaves out is as in its line. */
  private static TapChanger.Step step(Cells cells, Line line) {
    return new TapChanger.Step(
        cells.number("position"),
        new Line(
            line.id(),
            line.from(),
            line.to(),
            cells.number("r_ohm", line.rOhm()),
            cells.number("x_ohm", line.xOhm()),
            cells.leg("from", line.fromShunt()),
            cells.leg("to", line.toShunt()),
            cells.number("ratio"),
            cells.number("shift_deg", line.shiftDeg()),
            line.limits(),
            line.inService()));
  }
}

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
    changers.forEach(
        (id, cells) -> network.add(cells.row().located(() -> changer(id, cells, byId))));
    for (List<Cells> rows : steps.values()) {
      throw rows.get(0).row().fault("there is no tap changer " + rows.get(0).text("tap_changer"));
    }
  }

  Network withSettings(Network network) {
    return network.withReactiveLimits(reactiveLimits).withControls(controls);
  }

  private TapChanger changer(String id, Cells cells, Map<String, Line> lines) {
    Line line = lines.get(cells.text("line"));
    if (line == null) {
      throw cells.row().fault("there is no line " + cells.text("line"));
    }
    List<TapChanger.Step> taps = new ArrayList<>();
    for (Cells step : Objects.requireNonNullElse(steps.remove(id), List.<Cells>of())) {
      Line tapped =
          step.row()
              .located(
                  () -> step.circuit(line, step.number("ratio"), line.limits(), line.inService()));
      taps.add(new TapChanger.Step(step.number("position"), tapped));
    }
    taps.sort(Comparator.comparingDouble(TapChanger.Step::position));
    double position = cells.number("position");
    boolean continuous = cells.flag("continuous", false);
    double min = cells.number("min_vm_pu");
    double max = cells.number("max_vm_pu");
    double r = cells.number("r_ohm", 0);
    double x = cells.number("x_ohm", 0);
    return new TapChanger(
        id, line.id(), position, taps, continuous, cells.text("bus"), min, max, r, x);
  }
}

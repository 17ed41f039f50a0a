package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.Salvage;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.json.Json;
import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The cost tables, as functions of the power produced. pandapower states the cost of a load or a
 * storage unit by the power consumed, so those are mirrored.
 */
final class Costs {
  /** What pandapower gives every unit of a net without costs. */
  private static final Cost PER_MW = Cost.polynomial(0, 1);

  private final Map<String, Cost> active = new HashMap<>();
  private final Map<String, Cost> reactive = new HashMap<>();
  private final Map<String, Set<String>> elements = new HashMap<>();

  /** The row of each cost whose element is there, but has not been priced yet. */
  private final Map<String, String> waiting = new LinkedHashMap<>();

  private final Net net;
  private final Draft draft;
  private boolean anyRow;

  Costs(Net net, Draft draft) {
    this.net = net;
    this.draft = draft;
    read(
        "poly_cost",
        row -> {
          put(active, row, polynomial(row, "cp0_eur", "cp1_eur_per_mw", "cp2_eur_per_mw2"));
          put(reactive, row, polynomial(row, "cq0_eur", "cq1_eur_per_mvar", "cq2_eur_per_mvar2"));
        });
    read(
        "pwl_cost",
        row -> put(row.text("power_type").equals("q") ? reactive : active, row, piecewise(row)));
  }

  private void read(String table, Consumer<Element> reader) {
    try {
      for (Element row : net.table(table)) {
        anyRow = true;
        try {
          reader.accept(row);
        } catch (InputException e) {
          draft.salvage(row, true).lostCost(e);
        }
      }
    } catch (InputException e) {
      anyRow = true;
      new Salvage(draft.findings, () -> table, "", true).lostCost(e);
    }
  }

  /** A unit that an OPF dispatches, with its costs. */
  Generator priced(Generator unit) {
    waiting.remove(unit.id());
    Cost cost = anyRow ? active.getOrDefault(unit.id(), Cost.NONE) : PER_MW;
    return unit.withCost(cost, reactive.getOrDefault(unit.id(), Cost.NONE));
  }

  /** Tells what became of the costs, once all units are priced. */
  void settle() {
    if (!anyRow) {
      String text =
          "the net has no costs, so the total generation is minimised, as in pandapower:"
              + " the cost is in MW";
      draft.network.note(NoteKind.COST_WARNING, Notice.of("assumed-value", text));
    }
    String words = "costs of elements that are not controllable do not count";
    waiting.forEach(
        (id, row) -> draft.findings.note(NoteKind.COST_WARNING, "ignored-data", words, row, id));
  }

  private void put(Map<String, Cost> costs, Element row, Cost cost) {
    String table = row.text("et");
    String element = table + ":" + row.reference("element");
    Set<String> known =
        elements.computeIfAbsent(
            table, key -> net.table(key).stream().map(Element::id).collect(Collectors.toSet()));
    if (!known.contains(element)) {
      draft.warn(row, "ignored-data", "a cost is left out, since there is no " + element);
    } else if (!cost.equals(Cost.NONE)) {
      waiting.put(element, row.id());
      if (costs.putIfAbsent(element, cost) != null) {
        throw new InputException("this is a second cost for " + element);
      }
    }
  }

  private static boolean consumes(Element row) {
    return row.text("et").equals("load") || row.text("et").equals("storage");
  }

  private static Cost polynomial(Element row, String constant, String linear, String square) {
    double c0 = row.number(constant, 0);
    double c1 = row.number(linear, 0);
    double c2 = row.number(square, 0);
    return c0 == 0 && c1 == 0 && c2 == 0
        ? Cost.NONE
        : Cost.polynomial(c0, consumes(row) ? 0 - c1 : c1, c2);
  }

  /** From segments [from, to, slope], the first of which lies on a line through the origin. */
  private static Cost piecewise(Element row) {
    String expected = "a list of adjoining segments [from, to, slope]";
    Object points = row.raw("points");
    if (points instanceof String python) {
      // A workbook has the list as Python prints it.
      String json = python.replace('(', '[').replace(')', ']');
      points = Json.object("points", "{\"points\":" + json + "}").get("points");
    }
    if (!(points instanceof List<?> segments)) {
      throw row.wrong("points", expected);
    }
    List<Double> powers = new ArrayList<>();
    List<Double> costs = new ArrayList<>();
    for (Object segment : segments) {
      if (!(segment instanceof List<?> three
          && three.size() == 3
          && three.get(0) instanceof Double from
          && three.get(1) instanceof Double to
          && three.get(2) instanceof Double slope
          && (powers.isEmpty() || powers.get(powers.size() - 1) - from == 0))) {
        throw row.wrong("points", expected);
      }
      if (powers.isEmpty()) {
        powers.add(from);
        costs.add(from * slope);
      }
      powers.add(to);
      costs.add(costs.get(costs.size() - 1) + (to - from) * slope);
    }
    if (consumes(row)) {
      powers.replaceAll(power -> 0 - power);
      Collections.reverse(powers);
      Collections.reverse(costs);
    }
    return new Cost.Piecewise(powers, costs);
  }
}

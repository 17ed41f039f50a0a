package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Reading;
import dev.headroom.io.internal.Workbook;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Turns a pandapower net into a network whose power flow is that of pandapower's runpp. */
public final class PandapowerReader {
  private static final List<String> BRANCHES = List.of("line", "impedance");

  private static final String AS_INJECTION = "replace each by a load or an sgen";

  /** Tables, what they hold, and what to do about it. */
  private static final String[][] REFUSED = {
    {"dcline", "DC lines", "replace each by a load and a gen at its ends"},
    {"svc", "static var compensators", "replace each by a gen without active power"},
    {"ssc", "static synchronous compensators", "replace each by a gen without active power"},
    {"tcsc", "controlled series capacitors", "replace each by an impedance"},
    {"vsc", "converters", AS_INJECTION},
    {"b2b_vsc", "converters", AS_INJECTION},
    {"bi_vsc", "converters", AS_INJECTION},
    {"vsc_stacked", "converters", AS_INJECTION},
    {"vsc_bipolar", "converters", AS_INJECTION}
  };

  private PandapowerReader() {}

  public static boolean recognises(Map<?, ?> root) {
    return root.containsKey("_object") || (root.containsKey("bus") && root.containsKey("ext_grid"));
  }

  /** Whether a workbook has the sheets of to_excel. */
  public static boolean recognises(Workbook book) {
    return book.titles().contains("bus")
        && CsvInput.inSheet(book.rows("bus"), keys -> keys.contains("vnkv")) != null;
  }

  public static Network.Builder read(Reading reading, Map<?, ?> root) {
    return read(reading, Net.of(reading.name(), root));
  }

  public static Network.Builder read(Reading reading, Workbook book) {
    return read(reading, Sheets.net(book));
  }

  private static Network.Builder read(Reading reading, Net net) {
    String file = net.file();
    if (net.isBeforeVersion2()) {
      throw new InputException(
          (file + ": this file is from pandapower " + net.scalar("version") + ", in kW;")
              + " versions before 2.0 are not supported. Load it in a current"
              + " pandapower and save it again with to_json");
    }
    Draft draft = new Draft(reading);
    net.each("bus", row -> draft.add(bus(row, draft)));
    if (draft.buses.isEmpty()) {
      throw new InputException(file + ": the bus table is empty");
    }
    new Coordinates(draft).read(net);
    Transformers transformers = new Transformers(net, draft);
    new Branches(net, draft, transformers).read();
    Costs costs = new Costs(net, draft);
    Generators generators = new Generators(draft, costs);
    Loads loads = new Loads(draft, generators);
    Map<String, Consumer<Element>> readers = new LinkedHashMap<>();
    readers.put("ext_grid", generators::externalGrid);
    readers.put("gen", generators::generator);
    readers.put("sgen", row -> generators.powerControlled(row, false));
    readers.put("asymmetric_sgen", generators::asymmetric);
    readers.put("storage", generators::storage);
    readers.put("load", loads::load);
    readers.put("asymmetric_load", loads::asymmetric);
    readers.put("motor", loads::motor);
    readers.put("ward", loads::ward);
    readers.put("xward", ((Consumer<Element>) loads::ward).andThen(generators::wardSource));
    readers.put("shunt", loads::shunt);
    readers.put("controller", new Controllers(draft, transformers, new HashSet<>())::read);
    readers.forEach((table, reader) -> net.each(table, draft.forgiving(Net::inService, reader)));
    if (!reading.constantPower()) {
      loads.checkSharedBuses(net);
    }
    checkOtherTables(net, readers.keySet(), draft);
    if (net.scalar("user_pf_options") instanceof Map<?, ?> options && !options.isEmpty()) {
      String text = "user_pf_options " + options.keySet() + " are ignored; runpp's defaults apply";
      draft.network.warn(Notice.of("ignored-data", text));
    }
    costs.settle();
    return draft.finish();
  }

  private static Bus bus(Element row, Draft draft) {
    boolean inService = Net.inService(row);
    if (inService && !(row.has("min_vm_pu") && row.has("max_vm_pu"))) {
      draft.warnOfLimits(
          row,
          "assumed-voltage-limits",
          "without min_vm_pu or max_vm_pu pandapower's OPF sets no limit, but 0.9 and 1.1 p.u."
              + " are kept here unless you set the voltage limits");
    }
    Range usual = Range.USUAL_VOLTAGE;
    Supplier<Range> given =
        () -> new Range(row.number("min_vm_pu", usual.min()), row.number("max_vm_pu", usual.max()));
    draft.network.name(ElementKind.BUS, row.index(), row.name());
    Range limits = draft.salvage(row, inService).voltage(given);
    return limits.bus(row.index(), row.positive("vn_kv"), inService);
  }

  private static void checkOtherTables(Net net, Set<String> read, Draft draft) {
    for (String[] kind : REFUSED) {
      String wayOut = kind[2] + ", or take it out of service";
      net.eachInService(kind[0], row -> draft.refuse(row, kind[1], wayOut));
    }
    for (Object member : net.members().keySet()) {
      String table = String.valueOf(member);
      if (net.isElementTable(table) && !read.contains(table) && !BRANCHES.contains(table)) {
        net.eachInService(
            table, row -> draft.warn(row, "ignored-element", "unknown elements are left out"));
      }
    }
  }
}

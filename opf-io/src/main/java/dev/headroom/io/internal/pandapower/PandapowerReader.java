package dev.headroom.io.internal.pandapower;

import dev.headroom.internal.Remedy;
import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Workbook;
import dev.headroom.io.internal.json.Buses;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.json.Findings;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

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

  public static Network.Builder read(String file, Map<?, ?> root, boolean constantPower) {
    return read(Net.of(file, root), constantPower);
  }

  public static Network.Builder read(Workbook book, boolean constantPower) {
    return read(Sheets.net(book), constantPower);
  }

  private static Network.Builder read(Net net, boolean constantPower) {
    String file = net.file();
    if (net.isBeforeVersion2()) {
      throw new InputException(
          (file + ": this file is from pandapower " + net.scalar("version") + ", in kW;")
              + " versions before 2.0 are not supported. Load it in a current"
              + " pandapower and save it again with to_json");
    }
    Network.Builder network = Network.builder(file);
    Findings findings = new Findings(file, constantPower);
    Buses buses = new Buses();
    net.each("bus", row -> buses.add(bus(row, network, findings)));
    if (buses.all().isEmpty()) {
      throw new InputException(file + ": the bus table is empty");
    }
    new Coordinates(buses, network, findings).read(net);
    Transformers transformers = new Transformers(net, buses, network, findings);
    new Branches(net, buses, network, findings, transformers).read();
    Costs costs = new Costs(net, findings);
    Generators generators = new Generators(buses, network, findings, costs);
    Loads loads = new Loads(buses, network, findings, generators);
    Map<String, Consumer<Element>> readers = new LinkedHashMap<>();
    readers.put("ext_grid", generators::externalGrid);
    readers.put("gen", generators::generator);
    readers.put("sgen", row -> generators.powerControlled(row, false));
    readers.put("asymmetric_sgen", generators::asymmetric);
    readers.put("storage", row -> generators.powerControlled(row, true));
    readers.put("load", loads::load);
    readers.put("asymmetric_load", loads::asymmetric);
    readers.put("motor", loads::motor);
    readers.put("ward", loads::ward);
    readers.put("xward", ((Consumer<Element>) loads::ward).andThen(generators::wardSource));
    readers.put("shunt", loads::shunt);
    readers.put("controller", new Controllers(buses, transformers, network, findings)::read);
    readers.forEach((table, reader) -> net.each(table, findings.forgiving(Net::inService, reader)));
    if (!constantPower) {
      loads.checkSharedBuses(net);
    }
    buses.all().forEach(network::add);
    checkOtherTables(net, readers.keySet(), findings);
    if (net.scalar("user_pf_options") instanceof Map<?, ?> options && !options.isEmpty()) {
      network.warn("user_pf_options " + options.keySet() + " are ignored; runpp's defaults apply");
    }
    costs.settle(network);
    findings.settle(network);
    return network;
  }

  private static Bus bus(Element row, Network.Builder network, Findings findings) {
    boolean inService = Net.inService(row);
    if (inService && !(row.has("min_vm_pu") && row.has("max_vm_pu"))) {
      findings.warnOfLimits(
          row,
          "without min_vm_pu or max_vm_pu pandapower's OPF sets no limit, but 0.9 and 1.1 p.u."
              + (" are kept here unless you " + Remedy.VOLTAGE_LIMITS));
    }
    Range limits =
        findings
            .salvage(row, inService)
            .voltage(
                () ->
                    new Range(
                        row.number("min_vm_pu", Range.USUAL_VOLTAGE.min()),
                        row.number("max_vm_pu", Range.USUAL_VOLTAGE.max())));
    network.name(ElementKind.BUS, row.index(), row.name());
    return new Bus(row.index(), row.positive("vn_kv"), limits.min(), limits.max(), inService);
  }

  private static void checkOtherTables(Net net, Set<String> read, Findings findings) {
    for (String[] kind : REFUSED) {
      net.each(
          kind[0],
          row -> {
            if (Net.inService(row)) {
              findings.refuse(row, kind[1], kind[2] + ", or take it out of service");
            }
          });
    }
    for (Object member : net.members().keySet()) {
      String table = String.valueOf(member);
      if (net.isElementTable(table) && !read.contains(table) && !BRANCHES.contains(table)) {
        net.each(
            table,
            row -> {
              if (Net.inService(row)) {
                findings.warn(row, "unknown elements are left out");
              }
            });
      }
    }
  }
}

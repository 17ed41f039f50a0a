package dev.headroom.io.internal.pgm;

import dev.headroom.io.internal.json.Buses;
import dev.headroom.io.internal.json.Element;
import dev.headroom.io.internal.json.Findings;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Turns a Power Grid Model input data set into a network with the same symmetric power flow. */
public final class PgmReader {
  private PgmReader() {}

  public static boolean recognises(Map<?, ?> root) {
    return (root.containsKey("data") && root.containsKey("type")) || root.containsKey("node");
  }

  public static Network read(String file, Map<?, ?> root, boolean constantPower) {
    Dataset data = Dataset.of(file, root);
    Network.Builder network = Network.builder(file);
    Findings findings = new Findings(file, constantPower);
    Buses buses = new Buses();
    data.each(
        "node",
        row -> {
          buses.add(Bus.of(row.index(), row.positive("u_rated") / 1e3));
          network.name(ElementKind.BUS, row.index(), row.name());
        });
    if (buses.all().isEmpty()) {
      throw new InputException(file + ": the data set has no node");
    }
    PgmBranches branches = new PgmBranches(buses, network, findings);
    PgmTransformers transformers = new PgmTransformers(buses, network, findings, branches);
    Appliances appliances = new Appliances(buses, network, findings);
    Map<String, Consumer<Element>> readers = new LinkedHashMap<>();
    readers.put("line", branches::line);
    readers.put("asym_line", branches::asymmetricLine);
    readers.put("link", branches::link);
    readers.put("transformer", transformers::twoWindings);
    readers.put("three_winding_transformer", transformers::threeWindings);
    readers.put("transformer_tap_regulator", transformers::regulator);
    readers.put("generic_branch", branches::genericBranch);
    readers.put("source", appliances::source);
    readers.put("voltage_regulator", appliances::voltageRegulator);
    readers.put("sym_gen", appliances::generator);
    readers.put("asym_gen", appliances::generator);
    readers.put("sym_load", appliances::load);
    readers.put("asym_load", appliances::load);
    readers.put("shunt", appliances::shunt);
    readers.forEach(
        (kind, reader) -> data.each(kind, findings.forgiving(PgmReader::isConnected, reader)));
    appliances.finish();
    for (Object key : data.components().keySet()) {
      String component = String.valueOf(key);
      boolean passive = component.endsWith("_sensor") || component.equals("fault");
      if (!passive && !component.equals("node") && !readers.containsKey(component)) {
        data.each(component, row -> refuseIfConnected(row, findings));
      }
    }
    buses.all().forEach(network::add);
    findings.settle(network);
    return network.build().withReactiveLimits(ReactiveLimits.ALWAYS);
  }

  private static boolean isConnected(Element row) {
    List<String> statuses =
        row.columns().keySet().stream()
            .map(String::valueOf)
            .filter(field -> field.contains("status"))
            .toList();
    return statuses.isEmpty() || statuses.stream().anyMatch(field -> row.flag(field, true));
  }

  private static void refuseIfConnected(Element row, Findings findings) {
    if (isConnected(row)) {
      findings.refuse(
          row, "components of kind " + row.table(), "remove them or set their status to 0");
    }
  }
}

package dev.headroom.io.internal.pgm;

import dev.headroom.io.internal.Reading;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Turns a Power Grid Model input data set into a network with the same symmetric power flow. */
public final class PgmReader {
  private PgmReader() {}

  public static boolean recognises(Map<?, ?> root) {
    return (root.containsKey("data") && root.containsKey("type")) || root.containsKey("node");
  }

  public static Network read(Reading reading, Map<?, ?> root) {
    Dataset data = Dataset.of(reading.name(), root);
    Draft draft = new Draft(reading);
    data.each("node", row -> addBus(row, draft));
    if (draft.buses.isEmpty()) {
      throw new InputException(reading.name() + ": the data set has no node");
    }
    PgmBranches branches = new PgmBranches(draft);
    PgmTransformers transformers = new PgmTransformers(draft);
    Appliances appliances = new Appliances(draft);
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
    readers.forEach((kind, reader) -> data.each(kind, draft.forgiving(PgmReader::isOn, reader)));
    appliances.finish();
    for (Object key : data.components().keySet()) {
      String component = String.valueOf(key);
      boolean passive = component.endsWith("_sensor") || component.equals("fault");
      if (!passive && !component.equals("node") && !readers.containsKey(component)) {
        data.each(component, row -> refuseIfOn(row, draft));
      }
    }
    return draft.finish().build().withReactiveLimits(ReactiveLimits.ALWAYS);
  }

  private static void addBus(Element row, Draft draft) {
    draft.add(Bus.of(row.index(), row.positive("u_rated") / 1e3));
    draft.network.name(ElementKind.BUS, row.index(), row.name());
  }

  private static boolean isOn(Element row) {
    Stream<String> fields = row.columns().keySet().stream().map(String::valueOf);
    List<String> statuses = fields.filter(field -> field.contains("status")).toList();
    return statuses.isEmpty() || statuses.stream().anyMatch(field -> row.flag(field, true));
  }

  private static void refuseIfOn(Element row, Draft draft) {
    if (isOn(row)) {
      draft.refuse(
          row, "components of kind " + row.table(), "remove them or set their status to 0");
    }
  }
}

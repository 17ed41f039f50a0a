package dev.headroom.io.internal.matpower;

import dev.headroom.io.internal.LocatedException;
import dev.headroom.io.internal.matlab.Matrix;
import dev.headroom.io.internal.matlab.Script;
import dev.headroom.io.internal.matlab.Value;
import dev.headroom.network.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The fields of a case, wherever the file keeps them: in a structure of any name, or in separate
 * variables as version 1 of the format did.
 *
 * @param prefix what precedes a field's name in messages, such as "mpc."
 */
record CaseStruct(String file, String prefix, Map<String, Value> fields) {
  static CaseStruct find(String file, Script.Workspace workspace) {
    Map<String, Value> variables = workspace.variables();
    List<String> names = new ArrayList<>();
    if (workspace.outputs().size() == 1) {
      names.add(workspace.outputs().get(0));
    } else {
      Predicate<Value> isCase = v -> v instanceof Value.Struct s && s.fields().containsKey("bus");
      variables.keySet().stream()
          .filter(key -> isCase.test(variables.get(key)))
          .forEach(names::add);
    }
    if (names.isEmpty() && variables.containsKey("bus")) {
      return new CaseStruct(file, "", variables);
    }
    if (names.size() > 1 && !names.contains("mpc")) {
      throw new InputException(
          file + ": there are several cases, " + String.join(" and ", names) + "; name one mpc");
    }
    String name = names.size() == 1 ? names.get(0) : "mpc";
    if (variables.get(name) instanceof Value.Struct struct) {
      return new CaseStruct(file, name + ".", struct.fields());
    }
    throw new InputException(
        file + ": no MATPOWER case is defined; " + name + ".bus, .gen and .branch are needed");
  }

  /** Whether a field is there and not empty. */
  boolean has(String field) {
    Value value = fields.get(field);
    return value != null
        && !(value instanceof Matrix m && m.size() == 0)
        && !(value instanceof Value.Struct s && s.fields().isEmpty())
        && !(value instanceof Value.Opaque o && o.empty());
  }

  CaseTable table(String field, int leastColumns) {
    if (!(fields.get(field) instanceof Matrix values)) {
      String cause = fields.containsKey(field) ? " is not a table of real numbers" : " is missing";
      throw new LocatedException(file, prefix + field + cause);
    }
    CaseTable table = new CaseTable(file, prefix + field, values, values.columns());
    if (values.size() > 0 && values.columns() < leastColumns) {
      throw table.fault(0, leastColumns + " columns are needed, not " + values.columns());
    }
    return table;
  }

  /** The gen or branch table. In version 1, results follow the least columns directly. */
  CaseTable versionedTable(String field, int leastColumns) {
    boolean version1 =
        fields.containsKey("version")
            ? fields.get("version") instanceof Value.Text version && version.text().equals("1")
            : table("gen", 0).width() < CaseGenerators.GEN_COLUMNS;
    CaseTable table = table(field, leastColumns);
    return version1 ? new CaseTable(file, table.name(), table.values(), leastColumns) : table;
  }

  double baseMva() {
    Matrix base = table("baseMVA", 1).values();
    if (base.size() != 1 || !(base.get(0, 0) > 0) || Double.isInfinite(base.get(0, 0))) {
      throw new InputException(file + ": " + prefix + "baseMVA must be one positive number");
    }
    return base.get(0, 0);
  }
}

package dev.headroom.io;

import static dev.headroom.io.Samples.assertSameVoltages;
import static dev.headroom.io.Samples.assertVoltage;
import static dev.headroom.io.Samples.elements;
import static dev.headroom.io.Samples.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.io.internal.json.Json;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Public networks against the answers of the programs that they come from. */
class SharedCasesTest {
  private static final ReadOptions CONSTANT_POWER = ReadOptions.DEFAULT.withConstantPower(true);

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> pandapowerVoltagesLossesAndNose() {
    return Shared.table("cases/pandapower/summary.csv").stream()
        .map(row -> dynamicTest(row.text("name"), () -> checkPandapower(row)));
  }

  private static void checkPandapower(Shared.Row summary) {
    String stem = "cases/pandapower/" + summary.text("name");
    Network network = Cases.read(Shared.path(stem + ".json"));
    OperatingPoint point = solve(network);
    for (Shared.Row bus : Shared.table(stem + ".expected.csv")) {
      boolean supplied = bus.has("vm_pu") && !bus.text("vm_pu").equalsIgnoreCase("nan");
      assertVoltage(
          supplied ? bus.number("vm_pu") : Double.NaN,
          supplied ? bus.number("va_degree") : Double.NaN,
          point.buses().get(network.busIndex(bus.text("bus"))),
          1e-8);
    }
    assertEquals(summary.number("load_mw"), point.loadMw(), 1e-8);
    assertEquals(summary.number("loss_mw"), point.lossesMw(), 1e-7);
    double nose = summary.number("nose_scale");
    assertEquals(nose, 1 + point.loadMarginPercent() / 100, 1e-5 * nose);
  }

  @TestFactory
  Stream<DynamicTest> powerGridModelVoltages() throws IOException {
    return files("cases/pgm", "input.json").stream()
        .map(file -> dynamicTest(file.getParent().getFileName().toString(), () -> checkPgm(file)));
  }

  private static void checkPgm(Path input) throws IOException {
    String name = input.getParent().getFileName().toString();
    if (name.equals("sym_load") || name.equals("sym_gen")) {
      assertThatThrownBy(() -> Cases.read(input))
          .hasMessageContainingAll("constant-current", "(" + name + ":7)", "--constant-power");
      return;
    }
    Network network = Cases.read(input);
    OperatingPoint point = solve(network);
    Map<?, ?> params = json(input.resolveSibling("params.json"));
    Map<?, ?> output = (Map<?, ?>) json(input.resolveSibling("sym_output.json")).get("data");
    for (Object row : (List<?>) output.get("node")) {
      Map<?, ?> node = (Map<?, ?>) row;
      int bus = network.busIndex(Long.toString(((Double) node.get("id")).longValue()));
      OperatingPoint.BusVoltage found = point.buses().get(bus);
      double vm = Double.isNaN(found.vmPu()) ? 0 : found.vmPu();
      double volts = vm * network.buses().get(bus).baseKv() * 1e3;
      assertThat(node.containsKey("u") || node.containsKey("u_pu")).isTrue();
      Map.of("u", volts, "u_pu", vm, "u_angle", Math.toRadians(found.vaDeg()))
          .forEach(
              (field, actual) -> {
                if (node.get(field) instanceof Double expected) {
                  Object atol = params.get("atol");
                  if (atol instanceof Map<?, ?> byField) {
                    atol = byField.get(byField.containsKey(field) ? field : "default");
                  }
                  double tolerance =
                      (Double) atol + (Double) params.get("rtol") * Math.abs(expected);
                  assertEquals(expected, actual, tolerance, field + " at " + found.id());
                }
              });
    }
  }

  private static Map<?, ?> json(Path file) throws IOException {
    return Json.object(file.toString(), Files.readString(file));
  }

  @ParameterizedTest
  @CsvSource({
    "case33bw_zip_loads, constant-current;load:0;and 22 more;--constant-power",
    "cigre_mv_meshed, not radial;line:12;switch:;--open",
    "lv_schutterwald_one_loop, not radial;switch:304;--open",
    "old_example_1.6.1, pandapower 1.6;before 2.0;to_json",
    "old_example_2.14.11, three-winding transformers;trafo3w:0;extended wards;xward:1"
  })
  void hardFilesGetTheirMessages(String name, String words) {
    Path file = hard(name);
    assertThatThrownBy(() -> solve(Cases.read(file)))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContainingAll(words.split(";"));
  }

  @Test
  void theWaysOutWork() {
    Network opened = Cases.read(hard("lv_schutterwald_one_loop")).withOpen(List.of("switch:304"));
    assertThat(solve(opened).buses()).noneMatch(bus -> Double.isNaN(bus.vmPu()));

    Network constant = Cases.read(hard("case33bw_zip_loads"), CONSTANT_POWER);
    assertThat(constant.warnings()).singleElement().asString().contains("constant power");
    assertSameVoltages(solve(Cases.read(Shared.matpower("case33bw"))), solve(constant));
  }

  private static Path hard(String name) {
    return Shared.path("cases/pandapower/hard/" + name + ".json");
  }

  @TestFactory
  Stream<DynamicTest> sameVoltagesAfterWritingInBothFormats() throws IOException {
    List<Path> files = new ArrayList<>();
    for (String radial : List.of("matpower", "opf", "support")) {
      files.addAll(files("cases/" + radial, ".m"));
    }
    files.addAll(files("cases/pandapower", ".json"));
    files.addAll(files("cases/pgm", "input.json"));
    return files.stream()
        .filter(
            file ->
                !file.getParent().endsWith("hard")
                    || !file.getFileName().toString().matches("old_.*|example_multivoltage.*"))
        .map(
            file ->
                dynamicTest(
                    Shared.path("cases").relativize(file).toString(), () -> checkWriting(file)));
  }

  private void checkWriting(Path file) {
    boolean needsWayOut = file.toString().matches(".*(zip_loads|sym_load|sym_gen).*");
    Network network = Cases.read(file, needsWayOut ? CONSTANT_POWER : ReadOptions.DEFAULT);
    Cases.writeCsv(network, folder.resolve("out.csv"));
    Network csv = Cases.read(folder.resolve("out.csv"));
    assertEquals(elements(network), elements(csv));
    Cases.writeMatpower(network, folder.resolve("out.m"));
    Network matpower = Cases.read(folder.resolve("out.m"));
    if (file.getFileName().toString().matches("case9.m|.*(meshed|one_loop).json")) {
      assertThatThrownBy(() -> solve(matpower)).hasMessageContaining("not radial");
    } else {
      OperatingPoint point = solve(network);
      assertSameVoltages(point, solve(csv));
      assertSameVoltages(point, solve(matpower));
    }
  }

  private static List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(Shared.path(folder).resolve("."))) {
      return all.map(Path::normalize)
          .filter(file -> file.toString().endsWith(ending))
          .sorted()
          .toList();
    }
  }
}

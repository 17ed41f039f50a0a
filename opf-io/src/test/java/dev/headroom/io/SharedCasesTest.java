package dev.headroom.io;

import static dev.headroom.io.Samples.assertSameVoltages;
import static dev.headroom.io.Samples.assertVoltage;
import static dev.headroom.io.Samples.elements;
import static dev.headroom.io.Samples.labels;
import static dev.headroom.io.Samples.solve;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Public networks against the answers of the programs that they come from. */
class SharedCasesTest {
  private static final ReadOptions CONSTANT_POWER = ReadOptions.DEFAULT.withConstantPower(true);

  private static final String HARD = "cases/pandapower/hard/";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> pandapowerVoltagesLossesAndNose() {
    return Shared.table("cases/pandapower/summary.csv").stream()
        .map(row -> dynamicTest(row.text("name"), () -> checkPandapower(row)));
  }

  private static void checkPandapower(Shared.Row summary) {
    String stem = "cases/pandapower/" + summary.text("name");
    // pandapower's generators held their voltage all the way to the nose.
    Network network =
        Cases.read(Shared.path(stem + ".json")).withReactiveLimits(ReactiveLimits.NEVER);
    OperatingPoint point = checkVoltages(stem, network);
    assertEquals(summary.number("load_mw"), point.loadMw(), 1e-8);
    assertEquals(summary.number("loss_mw"), point.lossesMw(), 1e-7);
    double nose = summary.number("nose_scale");
    assertEquals(nose, 1 + point.loadMarginPercent() / 100, 1e-5 * nose);
  }

  private static OperatingPoint checkVoltages(String stem, Network network) {
    OperatingPoint point = solve(network);
    for (Shared.Row bus : Shared.table(stem + ".expected.csv")) {
      boolean supplied = bus.has("vm_pu") && !bus.text("vm_pu").equalsIgnoreCase("nan");
      assertVoltage(
          supplied ? bus.number("vm_pu") : Double.NaN,
          supplied ? bus.number("va_degree") : Double.NaN,
          point.buses().get(network.busIndex(bus.text("bus"))),
          1e-8);
    }
    return point;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "case33bw_zip_loads",
        "cigre_mv_meshed",
        "cigre_mv_tap_control",
        "example_multivoltage",
        "lv_schutterwald_one_loop"
      })
  void hardFilesMatchPandapower(String name) {
    checkVoltages(HARD + name, hard(name).withControls(true));
  }

  @Test
  void voltageDependenceChangesNoMargin() {
    OperatingPoint plain = solve(Cases.read(Shared.matpower("case33bw")));
    assertEquals(
        plain.loadMarginPercent(), solve(hard("case33bw_zip_loads")).loadMarginPercent(), 1e-3);
    assertSameVoltages(
        plain, solve(Cases.read(Shared.path(HARD + "case33bw_zip_loads.json"), CONSTANT_POWER)));
  }

  @Test
  void aFileFromBeforeVersion2GetsItsWayOut() {
    Path file = Shared.path(HARD + "old_example_1.6.1.json");
    assertThatThrownBy(() -> Cases.read(file))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("pandapower 1.6", "before 2.0", "to_json");
  }

  private static Network hard(String name) {
    return Cases.read(Shared.path(HARD + name + ".json"));
  }

  @TestFactory
  Stream<DynamicTest> powerGridModelVoltages() throws IOException {
    return files("cases", "input.json").stream()
        .map(file -> dynamicTest(nameOf(file), () -> new PgmValidation(file).check()));
  }

  @TestFactory
  Stream<DynamicTest> sameVoltagesAfterWritingInBothFormats() throws IOException {
    List<Path> files = new ArrayList<>(files("cases", ".m"));
    files.addAll(files("cases/pandapower", ".json"));
    files.addAll(files("cases", "input.json"));
    files.remove(Shared.path(HARD + "old_example_1.6.1.json").normalize());
    return files.stream().map(file -> dynamicTest(nameOf(file), () -> checkWriting(file)));
  }

  private void checkWriting(Path file) {
    Network network = Cases.read(file);
    Cases.writeCsv(network, folder.resolve("out.csv"));
    Network csv = Cases.read(folder.resolve("out.csv"));
    assertEquals(elements(network), elements(csv));
    assertEquals(labels(network), labels(csv));
    String notes = String.join(" ", Cases.writeMatpower(network, folder.resolve("out.m")));
    Network matpower =
        Cases.read(folder.resolve("out.m")).withReactiveLimits(network.reactiveLimits());
    // Some OPF benchmarks have no power flow at their set-points.
    Optional<OperatingPoint> point = PowerFlow.solve(network).point();
    assertEquals(point.isPresent(), PowerFlow.solve(matpower).point().isPresent());
    if (point.isPresent()) {
      assertSameVoltages(point.get(), solve(csv));
      // These two adaptations are approximate, and say so.
      double tolerance =
          notes.contains("constant current")
              ? 1e-4
              : notes.contains("without impedance") ? 1e-7 : 1e-9;
      assertSameVoltages(point.get(), solve(matpower), tolerance);
    }
  }

  private static String nameOf(Path file) {
    return Shared.path("cases").normalize().relativize(file).toString();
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

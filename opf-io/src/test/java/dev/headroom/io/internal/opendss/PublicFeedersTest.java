package dev.headroom.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.io.Cases;
import dev.headroom.network.Network;
import dev.headroom.testing.Shared;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import dev.headroom.unbalanced.VoltageResponse;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The IEEE and EPRI feeders, and probes of single rules, against OpenDSS's own answers. */
class PublicFeedersTest {
  private static final String FOLDER = "cases/opendss/";

  @TestFactory
  Stream<DynamicTest> feeders() {
    return Shared.table(FOLDER + "summary.csv").stream()
        .map(row -> DynamicTest.dynamicTest(row.text("name"), () -> check(row)));
  }

  @TestFactory
  Stream<DynamicTest> probes() {
    Path folder = Shared.path(FOLDER + "probes");
    return Stream.of("generation", "line_rules", "load_models", "shunts_and_windings")
        .map(
            name ->
                DynamicTest.dynamicTest(
                    name,
                    () ->
                        checkVoltages(
                            Scripts.solved(Cases.read(folder.resolve(name + ".dss"))),
                            FOLDER + "probes/" + name)));
  }

  private static void check(Shared.Row row) {
    String name = row.text("name");
    String stem = FOLDER + name + "/" + name;
    Network network = Cases.read(Shared.path(FOLDER + name + "/" + row.text("master")));
    for (Shared.Row base : Shared.table(stem + ".bases.csv")) {
      assertThat(network.buses().get(network.busIndex(base.text("bus"))).baseKv() / Math.sqrt(3))
          .as(base.text("bus"))
          .isCloseTo(base.number("base_kv_ln"), withinPercentage(1e-7));
    }
    OperatingPoint point = Scripts.solved(network);
    Map<String, ControlState> controls = new HashMap<>();
    point.controls().forEach(state -> controls.put(state.id(), state));
    for (Shared.Row control : Shared.table(stem + ".controls.csv")) {
      String id = control.text("kind") + ":" + control.text("element");
      assertThat(controls.get(id))
          .isEqualTo(
              control.has("state")
                  ? new ControlState(id, Double.NaN, control.number("state") == 1)
                  : new ControlState(id, control.number("tap_number"), null));
    }
    checkVoltages(point, stem);
    // OpenDSS sums powers through switches of 1e-8 ohm, so its losses are good to a millionth of
    // the supply.
    assertThat(point.lossesMw())
        .isCloseTo(row.number("loss_mw"), within(1e-7 + 1e-6 * row.number("source_mw")));

    assertThat(point.generators().get(0).pMw())
        .isCloseTo(row.number("source_mw"), withinPercentage(1e-3));
    assertThat(point.generators().get(0).qMvar())
        .isCloseTo(row.number("source_mvar"), withinPercentage(1e-3));
    assertThat(point.minVoltagePu()).isCloseTo(row.number("vmin_pu"), within(1e-6));
    assertThat(point.maxVoltagePu()).isCloseTo(row.number("vmax_pu"), within(1e-6));
    // The table's nose has generators at constant power. One that gives less at a low voltage
    // lowers it.
    OperatingPoint firm = withFirmGeneration(point);
    assertThat(1 + firm.loadMarginPercent() / 100)
        .isCloseTo(row.number("nose"), withinPercentage(1e-3));
    assertThat(point.loadMarginPercent()).isLessThanOrEqualTo(firm.loadMarginPercent());
  }

  private static OperatingPoint withFirmGeneration(OperatingPoint point) {
    if (point.generators().size() == 1) {
      return point;
    }
    ThreePhaseNetwork all = ThreePhaseNetwork.of(point.network());
    for (Device device : all.devices()) {
      if (device instanceof PhaseGenerator g) {
        all =
            all.with(
                new PhaseGenerator(
                    g.id(),
                    g.terminal(),
                    g.phases(),
                    g.connection(),
                    g.kv(),
                    g.kw(),
                    g.kvar(),
                    VoltageResponse.CONSTANT,
                    g.inverter()));
      }
    }
    return PowerFlow.solve(all.toNetwork()).point().orElseThrow();
  }

  private static void checkVoltages(OperatingPoint point, String stem) {
    Map<String, Complex> found = new HashMap<>();
    for (OperatingPoint.NodeVoltage node : point.nodes()) {
      found.put(node.bus() + "." + node.node(), phasor(node.vmPu(), node.vaDeg()));
    }
    List<Shared.Row> expected = Shared.table(stem + ".voltages.csv");
    assertThat(found).hasSameSizeAs(expected);
    double worst = 0;
    String where = "";
    for (Shared.Row row : expected) {
      String node = row.text("bus") + "." + row.text("node");
      double error =
          found.get(node).subtract(phasor(row.number("vm_pu"), row.number("va_deg"))).abs();
      where = error > worst ? node : where;
      worst = Math.max(worst, error);
    }
    assertThat(worst).as(where).isLessThan(1e-6);
  }

  private static Complex phasor(double vmPu, double vaDeg) {
    return Double.isNaN(vmPu) ? Complex.ZERO : Complex.ofPolar(vmPu, Math.toRadians(vaDeg));
  }
}

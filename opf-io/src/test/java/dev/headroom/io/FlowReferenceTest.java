package dev.headroom.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.BusVoltage;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.testing.Shared;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Power flows and noses with loops and reactive bounds, against MATPOWER's. */
class FlowReferenceTest {
  private static OperatingPoint solve(Network network) {
    return PowerFlow.solve(network).point().orElseThrow();
  }

  private static double nose(Network network) {
    return 1 + solve(network).loadMarginPercent() / 100;
  }

  private static Stream<DynamicTest> each(String table, Consumer<Shared.Row> check) {
    return Shared.table("expected/" + table).stream()
        .map(row -> DynamicTest.dynamicTest(row.text("case"), () -> check.accept(row)));
  }

  private static Network read(String folder, Shared.Row row) {
    Path file = Shared.path("cases/" + folder + "/" + row.text("case") + ".m");
    return Cases.read(file);
  }

  @TestFactory
  Stream<DynamicTest> reactiveBounds() {
    return each(
        "limits.csv",
        row -> {
          Network network = read("limits", row);
          Network always = network.withReactiveLimits(ReactiveLimits.ALWAYS);
          assertThat(solve(network).minVoltagePu())
              .isCloseTo(row.number("min_vm_pu"), within(1e-8));
          assertThat(solve(always).minVoltagePu())
              .isCloseTo(row.number("min_vm_pu_with_q_limits"), within(1e-8));
          assertThat(nose(network.withReactiveLimits(ReactiveLimits.NEVER)))
              .isCloseTo(row.number("nose_scale_without_q_limits"), withinPercentage(1e-3));
          assertThat(nose(network)).isCloseTo(row.number("nose_scale"), withinPercentage(1e-3));
          assertThat(nose(always)).isCloseTo(row.number("nose_scale"), withinPercentage(1e-3));
        });
  }

  @TestFactory
  Stream<DynamicTest> loops() {
    List<Shared.Row> voltages = Shared.table("expected/loops_voltages.csv");
    return each(
        "loops.csv",
        row -> {
          Network network = read("loops", row).withReactiveLimits(ReactiveLimits.NEVER);
          OperatingPoint point = solve(network);
          assertThat(point.lossesMw()).isCloseTo(row.number("losses_mw"), within(1e-6));
          assertThat(point.minVoltagePu()).isCloseTo(row.number("min_vm_pu"), within(1e-6));
          assertThat(nose(network))
              .isCloseTo(row.number("nose_scale_without_q_limits"), withinPercentage(1e-3));
          List<Shared.Row> own =
              voltages.stream().filter(each -> each.text("case").equals(row.text("case"))).toList();
          assertThat(own).hasSameSizeAs(network.buses());
          for (Shared.Row expected : own) {
            BusVoltage bus = point.buses().get(network.busIndex(expected.text("bus")));
            assertThat(bus.vmPu()).isCloseTo(expected.number("vm_pu"), within(1e-6));
            assertThat(bus.vaDeg()).isCloseTo(expected.number("va_deg"), within(1e-4));
          }
        });
  }

  @Test
  void theFaultsOfTheRelease() {
    Network valley = Cases.read(Shared.path("faults/qlim_valley_pv.csv")).withLoadScale(4);
    assertThat(solve(valley).loadMarginPercent()).isCloseTo(62.76, within(0.005));
    Network tie = Cases.read(Shared.path("faults/one_closed_tie.m"));
    assertThat(solve(tie).minVoltagePu()).isCloseTo(0.9680, within(5e-5));
    assertThat(nose(tie)).isCloseTo(7.7474, within(5e-5));
    assertThat(PowerFlow.solve(Cases.read(Shared.path("faults/one_load_in_kw.m"))).message())
        .contains("bus 3 dwarfs the rest, with 800 of the 802.2 MW");
    Network rates = Cases.read(Shared.path("faults/curve_direction.m"));
    OperatingPoint point =
        PowerFlow.solveWithRates(rates, Map.of("3", 1.0, "4", 0.5)).point().orElseThrow();
    assertThat(point.loadMarginPercent()).isCloseTo(455.24, within(0.005));
  }
}

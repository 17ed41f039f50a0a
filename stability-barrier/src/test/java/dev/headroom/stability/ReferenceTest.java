package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.io.Cases;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.testing.Shared;
import dev.headroom.testing.Shared.Row;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every row of the independently computed tables, at the tolerances that come with them. */
class ReferenceTest {
  private static Network read(String name) {
    return Cases.read(Shared.matpower(name));
  }

  private static Network readIn(String folder, String file) {
    return Cases.read(Shared.path(folder + "/" + file));
  }

  private static Stream<DynamicTest> rows(
      String table, Predicate<Row> wanted, BiConsumer<Network, Row> check) {
    return Shared.table("expected/" + table).stream()
        .filter(wanted)
        .map(
            row ->
                dynamicTest(
                    row.cells().toString(), () -> check.accept(read(row.text("case")), row)));
  }

  private static Stream<DynamicTest> byCase(String table, BiConsumer<Network, List<Row>> check) {
    return Shared.table("expected/" + table).stream()
        .collect(Collectors.groupingBy(row -> row.text("case")))
        .entrySet()
        .stream()
        .map(
            rows ->
                dynamicTest(
                    rows.getKey(), () -> check.accept(read(rows.getKey()), rows.getValue())));
  }

  private static void relative(double value, double expected, double tolerance) {
    assertThat(value).isCloseTo(expected, withinPercentage(100 * tolerance));
  }

  private static Opf unlimited(Network network) {
    return Opf.loadability(network).withoutLimits();
  }

  @TestFactory
  Stream<DynamicTest> flow() {
    return rows(
        "flow.csv",
        row -> true,
        (network, row) -> {
          OperatingPoint point = PowerFlow.solve(network).point().orElseThrow();
          assertThat(point.lossesMw()).isCloseTo(row.number("losses_mw"), within(1e-6));
          assertThat(point.minVoltagePu()).isCloseTo(row.number("min_vm_pu"), within(1e-6));
          if (row.has("vsia")) {
            assertThat(Stability.of(point).vsia()).isCloseTo(row.number("vsia"), within(1e-6));
            assertThat(Stability.of(point).vsi()).isCloseTo(row.number("vsi"), within(1e-6));
            relative(1 + point.loadMarginPercent() / 100, row.number("nose_scale"), 1e-5);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> voltages() {
    return byCase(
        "voltages.csv",
        (network, rows) -> {
          OperatingPoint point = PowerFlow.solve(network).point().orElseThrow();
          assertThat(point.buses()).hasSameSizeAs(rows);
          for (Row row : rows) {
            OperatingPoint.BusVoltage bus = point.buses().get(network.busIndex(row.text("bus")));
            assertThat(bus.vmPu()).isCloseTo(row.number("vm_pu"), within(1e-6));
            assertThat(bus.vaDeg()).isCloseTo(row.number("va_deg"), within(1e-4));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> theUnconstrainedOptimumIsTheNose() {
    return rows(
        "flow.csv",
        row -> row.has("nose_scale"),
        (network, row) -> {
          Answer answer = Barrier.none().solve(unlimited(network));
          relative(answer.loadScale(), row.number("nose_scale"), 1e-5);
          assertThat(answer.stability().get().vsia())
              .isCloseTo(row.number("vsia_at_nose"), within(0.01));
          assertThat(answer.warnings()).anyMatch(warning -> warning.contains("under 1%"));
        });
  }

  @TestFactory
  Stream<DynamicTest> theDefaultMarginIsTheNoseLessFivePercent() {
    return rows(
        "flow.csv",
        row -> row.has("nose_scale"),
        (network, row) -> {
          for (Barrier barrier : List.of(Barrier.vsia(), Barrier.exact())) {
            relative(
                barrier.solve(unlimited(network)).loadScale(),
                row.number("nose_scale") / 1.05,
                1e-3);
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> penalty() {
    return rows(
        "barrier.csv",
        row -> true,
        (network, row) -> {
          Answer answer = Barrier.vsia().withWeight(row.number("weight")).solve(unlimited(network));
          relative(answer.loadScale(), row.number("load_scale"), 1e-5);
          relative(answer.stability().get().vsia(), row.number("vsia"), 1e-5);
          relative(answer.point().get().minVoltagePu(), row.number("min_vm_pu"), 1e-5);
        });
  }

  @TestFactory
  Stream<DynamicTest> floor() {
    return rows(
        "floor.csv",
        row -> true,
        (network, row) -> {
          Answer answer =
              Barrier.vsia().withMinVsia(row.number("min_vsia")).solve(unlimited(network));
          relative(answer.loadScale(), row.number("load_scale"), 1e-5);
        });
  }

  @TestFactory
  Stream<DynamicTest> support() {
    return rows(
        "support.csv",
        row -> true,
        (network, row) -> {
          Barrier barrier = Barrier.vsia().withWeight(row.number("weight"));
          boolean stable = Boolean.parseBoolean(row.text("stable"));
          Answer answer = (stable ? barrier : Barrier.none()).solve(Opf.loadability(network));
          relative(answer.loadScale(), row.number("load_scale"), 1e-4);
          relative(answer.point().get().minVoltagePu(), row.number("min_vm_pu"), 1e-4);
          // The table gives VSIA to five decimals, and the margin to three.
          assertThat(answer.stability().get().vsia()).isCloseTo(row.number("vsia"), within(1e-5));
          assertThat(answer.stability().get().stable()).isEqualTo(stable);
          if (stable) {
            assertThat(answer.loadMarginPercent())
                .isCloseTo(row.number("load_margin_percent"), within(1e-3));
          } else {
            assertThat(answer.warnings()).anyMatch(warning -> warning.contains("unstable"));
            Answer refused = barrier.solve(Opf.loadability(network));
            assertThat(refused.status()).isEqualTo(Status.UNSTABLE);
            assertThat(refused.point()).isEmpty();
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> bestAtMargin() {
    return rows(
        "best_at_margin.csv",
        row -> true,
        (network, row) -> {
          for (Barrier barrier : List.of(Barrier.vsia(), Barrier.exact())) {
            Answer answer = barrier.solve(Opf.loadability(network));
            assertThat(answer.loadMarginPercent()).isBetween(5.0, 5.1);
            assertThat(answer.loadScale()).isGreaterThan(0.97 * row.number("load_scale"));
            assertThat(answer.warnings()).anyMatch(warning -> warning.contains("Reverse flows"));
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> stress() {
    return Shared.table("expected/stress.csv").stream()
        .map(
            row ->
                dynamicTest(
                    row.text("case"),
                    () -> {
                      Opf opf = Opf.loadability(readIn("cases/support", row.text("case") + ".m"));
                      Answer answer = Barrier.stress().solve(opf);
                      assertThat(answer.kind()).isEqualTo(Barrier.Kind.STRESS);
                      assertThat(answer.loadMarginPercent()).isBetween(5.0, 5.05);
                      assertThat(answer.loadScale())
                          .isGreaterThan((1 - 1e-4) * row.number("load_scale"));
                    }));
  }

  @TestFactory
  Stream<DynamicTest> vsiaKeepsTheMarginOnClosedFeeders() {
    return Shared.table("expected/loops.csv").stream()
        .map(row -> row.text("case"))
        .filter(name -> name.endsWith("_closed"))
        .map(
            name ->
                dynamicTest(
                    name,
                    () -> {
                      Answer answer =
                          Barrier.vsia().solve(unlimited(readIn("cases/loops", name + ".m")));
                      assertThat(answer.kind()).isEqualTo(Barrier.Kind.VSIA);
                      assertThat(answer.weight()).isPositive();
                      assertThat(answer.loadMarginPercent()).isBetween(5.0, 5.05);
                    }));
  }

  @Test
  void theJudgeConfirmsAnswersOnTransmissionGridsAndWithReactiveBounds() {
    for (Network network :
        List.of(
            readIn("cases/loops", "case14.m"),
            readIn("faults", "qlim_two_bus.csv"),
            readIn("faults", "qlim_valley_pv.csv"),
            readIn("faults", "controllable_load.json"))) {
      assertThat(Audit.optimum(network, Audit.Study.LOADABILITY, Barrier.vsia()))
          .as(network.name())
          .startsWith("answer");
    }
  }

  @Test
  void theOptimumOfCase118HasItsMarginWithTheVoltagesHeld() {
    Answer answer =
        Barrier.vsia().solve(Opf.dispatch(readIn("cases/loops", "case118.m"), Objective.COST));
    assertThat(answer.loadMarginPercent()).isCloseTo(62, within(0.5));
  }

  @TestFactory
  Stream<DynamicTest> cost() {
    return rows(
        "opf.csv",
        row -> true,
        (network, row) -> {
          for (Barrier barrier : List.of(Barrier.vsia(), Barrier.none())) {
            Answer answer = barrier.solve(Opf.dispatch(network, Objective.COST));
            assertThat(answer.status().name()).isEqualToIgnoringCase(row.text("status"));
            if (row.has("cost")) {
              relative(answer.objective(), row.number("cost"), 1e-6);
            }
          }
        });
  }

  @TestFactory
  Stream<DynamicTest> prices() {
    return byCase(
        "prices.csv",
        (network, rows) -> {
          Answer answer = Barrier.vsia().solve(Opf.dispatch(network, Objective.COST));
          for (Row row : rows) {
            int bus = network.busIndex(row.text("bus"));
            relative(answer.details().price(bus), row.number("price_per_mwh"), 1e-3);
            assertThat(answer.point().get().buses().get(bus).vmPu())
                .isCloseTo(row.number("vm_pu"), within(1e-5));
          }
        });
  }

  @Test
  void thePapersFloorDoesNotProtectCase69() {
    Answer answer = Barrier.vsia().withMinVsia(-0.8).solve(unlimited(read("case69")));
    assertThat(answer.warnings()).anyMatch(warning -> warning.contains("did not protect"));
  }

  @Test
  void claimsNoGlobalOptimumWhereTheRelaxationIsNotTight() {
    assertThat(Opf.dispatch(read("case33bw_pv"), Objective.COST).solve().provenGlobal()).isFalse();
    assertThat(Opf.dispatch(read("case33bw_der"), Objective.COST).solve().provenGlobal()).isTrue();
  }

  @Test
  void namesExactlyTheBusesUnderTheirLimit() {
    Network network = read("case33bw_infeasible");
    List<String> low =
        PowerFlow.solve(network).point().get().buses().stream()
            .filter(bus -> bus.vmPu() < 0.95)
            .map(OperatingPoint.BusVoltage::id)
            .toList();
    Answer answer = Barrier.vsia().solve(Opf.dispatch(network, Objective.COST));
    assertThat(answer.details().violatedLimits())
        .map(Limit::id)
        .containsExactlyInAnyOrderElementsOf(low);
    assertThat(low).hasSize(21).allMatch(id -> answer.message().contains(" " + id + " (0.9"));
  }

  @Test
  void sheddingCuresLowVoltageAndCollapse() {
    Answer low =
        Barrier.vsia().solve(Opf.dispatch(read("case33bw_infeasible"), Objective.SHEDDING));
    assertThat(low.point().get().minVoltagePu()).isCloseTo(0.95, within(1e-7));
    Network heavy = read("case33bw").withLoadScale(5);
    assertThat(Opf.dispatch(heavy, Objective.COST).solve().status()).isEqualTo(Status.COLLAPSED);
    Answer shed = Barrier.vsia().solve(Opf.dispatch(heavy, Objective.SHEDDING));
    assertThat(shed.loadMarginPercent()).isGreaterThanOrEqualTo(5);
    assertThat(shed.objective()).isCloseTo(5 * 3.715 - shed.point().get().loadMw(), within(1e-9));
  }
}

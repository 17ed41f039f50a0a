package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.headroom.flow.Status;
import dev.headroom.io.Cases;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.opf.OpfResult;
import dev.headroom.testing.Shared;
import dev.headroom.testing.Shared.Row;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The least cost of public networks with loops, against MATPOWER and PGLib's baseline. */
class LoopedCostTest {
  @TestFactory
  Stream<DynamicTest> matpower() {
    return Shared.table("expected/loops.csv").stream()
        .map(row -> test("loops", row, "opf_cost", 1e-6));
  }

  @TestFactory
  Stream<DynamicTest> pglib() {
    return Shared.table("expected/pglib.csv").stream().map(row -> test("pglib", row, "cost", 1e-4));
  }

  private static DynamicTest test(String folder, Row row, String column, double tolerance) {
    String file = "cases/" + folder + "/" + row.text("case") + ".m";
    return dynamicTest(
        row.text("case"),
        () -> {
          OpfResult result = Opf.dispatch(Cases.read(Shared.path(file)), Objective.COST).solve();
          if (row.has(column)) {
            assertThat(result.objective())
                .isCloseTo(row.number(column), withinPercentage(100 * tolerance));
            assertThat(result.point().orElseThrow().stable()).isTrue();
          } else {
            assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
          }
        });
  }
}

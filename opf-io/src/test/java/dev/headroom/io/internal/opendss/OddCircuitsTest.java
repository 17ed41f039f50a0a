package dev.headroom.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Network;
import org.junit.jupiter.api.Test;

/** Lost phases, floating parts and loads whose power jumps. */
class OddCircuitsTest {
  private static final String MOTORS = "new load.m bus1=d kv=4.16 kw=600 pf=0.9 conn=delta\n";

  private static String transformer(String buses, String connections) {
    return "new transformer.t buses=[%s] conns=[%s] kvs=[12.47 4.16] kvas=[3000 3000] xhl=6\n"
        .formatted(buses, connections);
  }

  private static OperatingPoint solved(String script) {
    return Scripts.solved(Scripts.network(script));
  }

  @Test
  void aWyeDeltaThatLosesAPhaseServesAllItsLoadAsAnOpenDeltaDoes() {
    OperatingPoint lost = solved(transformer("b d", "wye delta") + MOTORS + "open line.feed 2 3");
    String unit = " phases=1 kvs=[(12.47 3 sqrt /) 4.16] kvas=[1000 1000] xhl=6\n";
    OperatingPoint twoUnits =
        solved(
            ("new transformer.t1" + unit + "~ buses=[b.1 d.1.2]\n")
                + ("new transformer.t2" + unit + "~ buses=[b.2 d.2.3]\n")
                + MOTORS);
    assertThat(lost.feeder().unsuppliedMw()).isCloseTo(0, within(1e-12));
    assertThat(lost.loadMw()).isCloseTo(twoUnits.loadMw(), withinPercentage(0.01));
    assertThat(lost.loadMarginPercent())
        .isCloseTo(twoUnits.loadMarginPercent(), withinPercentage(0.01));
  }

  @Test
  void anOpenConductorOfAWyeWyeCutsOffItsOwnPhase() {
    OperatingPoint point =
        solved(
            transformer("b d", "wye wye")
                + "new load.m bus1=d kv=4.16 kw=600\nopen transformer.t 1 1");
    assertThat(point.feeder().unsuppliedMw()).isCloseTo(0.2, within(1e-12));
    assertThat(point.minVoltagePu()).isGreaterThan(0.9);
  }

  @Test
  void aFloatingStarPointNeedsNoAntiFloatTerm() {
    String script = transformer("b.1.2.3.4 d", "wye wye") + MOTORS;
    assertThat(solved(script + "transformer.t.ppm=0").loadMarginPercent())
        .isCloseTo(solved(script).loadMarginPercent(), withinPercentage(0.01));
  }

  @Test
  void aLoadToGroundBehindADeltaIsNamedAsTheCause() {
    String script = transformer("b d", "delta delta") + MOTORS;
    OperatingPoint point = solved(script + "new load.n bus1=d.1 phases=1 kv=2.4 kw=50");
    assertThat(point.loadMarginPercent()).isNegative();
    assertThat(point.marginWarnings()).anyMatch(text -> text.contains("no way back at bus d,"));
    OperatingPoint heavy = Scripts.solved(Scripts.network(script).withLoadScale(30));
    assertThat(heavy.loadMarginPercent()).isNegative();
    assertThat(heavy.marginWarnings()).noneMatch(text -> text.contains("no way back"));
  }

  @Test
  void aLoadThatRestsOnAJumpOfItsLawIsNoCollapse() {
    Network network = Scripts.network("new load.x bus1=b kw=100 kvar=1000 model=6");
    int onTheJump = 0;
    for (double scale = 2.4; scale < 3.2; scale += 0.05) {
      FlowResult flow = PowerFlow.solve(network.withLoadScale(scale));
      assertThat(flow.point()).as(flow.message()).isPresent();
      if (flow.warnings().stream().anyMatch(text -> text.contains("jumps"))) {
        onTheJump++;
        assertThat(flow.point().orElseThrow().minVoltagePu()).isCloseTo(0.95, within(0.005));
      }
    }
    assertThat(onTheJump).isBetween(1, 8);
  }
}

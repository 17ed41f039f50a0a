package dev.headroom.unbalanced;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.Regulator.Reversal;
import dev.headroom.unbalanced.Regulator.Sensor;
import dev.headroom.unbalanced.Regulator.Setting;
import dev.headroom.unbalanced.Regulator.Timing;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * The rules of a regulator. Voltages are those at its relay, where 7.2 kV is 120 V. The source is
 * stiff and the windings all but ideal, so tap n turns V into V (1 + n / 160).
 */
class RegulatorTest {
  private static final double KV = 7.2;
  private static final double PT_RATIO = 60;
  private static final double CT_AMPS = 100;
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** An ohm of the line, as the compensator's volts at its rated current. */
  private static final double OHM = CT_AMPS / PT_RATIO;

  private static final Sensor LOCAL = sensor(1, NO_LIMIT, null);
  private static final Timing USUAL = new Timing(15, false, 16);

  @Test
  void compensationByRAndXHoldsTheFarEnd() {
    Setting compensated = new Setting(120, 1, 3 * OHM, 4 * OHM, 0);
    for (double kvar : new double[] {400, 0, -600}) {
      OperatingPoint point = solved(loaded(120, 400, kvar).add(regulator(compensated, LOCAL)));
      assertThat(volts(point, "far")).isCloseTo(120, within(0.5));
      assertThat(Math.abs(volts(point, "out") - 120)).isGreaterThan(2);
    }
    OperatingPoint plain = solved(loaded(120, 400, 400).add(regulator(band(120, 1), LOCAL)));
    assertThat(taps(plain)).containsExactly(0.0);
  }

  /** At the line's own power factor the drop is |Z| |I|, which is 5 Ω × 500 kVA / 7.2 kV. */
  @Test
  void compensationByZAloneIgnoresTheAngleOfTheCurrentAndRAndX() {
    Regulator regulator = regulator(new Setting(120, 1, 20, 20, 5 * OHM), LOCAL);
    OperatingPoint lagging = solved(loaded(120, 300, 400).add(regulator));
    assertThat(volts(lagging, "far")).isCloseTo(120, within(0.5));
    OperatingPoint leading = solved(loaded(120, 300, -400).add(regulator));
    double drop = 5 * 500 / (volts(leading, "far") * PT_RATIO / 1000) / PT_RATIO;
    assertThat(volts(leading, "out") - drop).isCloseTo(120, within(0.5));
    assertThat(volts(leading, "far")).isGreaterThan(125);
  }

  @Test
  void aRemoteSensorHasItsOwnRatioAndNoCompensation() {
    Sensor remote = new Sensor(PT_RATIO, CT_AMPS, 1, NO_LIMIT, Terminal.of("far", 1), 2 * PT_RATIO);
    OperatingPoint point =
        solved(loaded(120, 400, 400).add(regulator(new Setting(60, 1, 9, 9, 0), remote)));
    assertThat(volts(point, "far")).isCloseTo(120, within(1.0));
  }

  /** The far end is in the band throughout. Tap −4 is the first that takes 126 V under 123 V. */
  @Test
  void theLimitHoldsAtTheWindingWhateverIsMeasured() {
    Setting compensated = new Setting(120, 8, 3 * OHM, 4 * OHM, 0);
    for (Terminal remote : new @Nullable Terminal[] {null, Terminal.of("far", 1)}) {
      for (double limit : new double[] {123, 127}) {
        Regulator regulator = regulator(compensated, sensor(1, limit, remote));
        assertThat(taps(solved(loaded(126, 400, 200).add(regulator))))
            .containsExactly(limit == 123 ? -4.0 : 0.0);
      }
    }
  }

  /** Phase 2 has no load and is the highest; phase 3 has the most and is the lowest. */
  @Test
  void theChosenPhaseIsHeldAndTheOthersFollow() {
    int[][] choiceAndPhase = {{1, 1}, {2, 2}, {3, 3}, {Sensor.HIGHEST, 2}, {Sensor.LOWEST, 3}};
    for (int[] each : choiceAndPhase) {
      Winding input = Winding.of(Terminal.of("in"), Connection.WYE, KV * Math.sqrt(3), 0);
      Winding output = Winding.of(Terminal.of("out"), Connection.WYE, KV * Math.sqrt(3), 0);
      OperatingPoint point =
          solved(
              ThreePhaseNetwork.builder("bank")
                  .add(Source.of("grid", "in", KV * Math.sqrt(3), 1.02, 3, 4))
                  .add(Transformer.of("t", 3, input, output, 5000, 0.001))
                  .add(load(Terminal.of("out", 1), 500, 0))
                  .add(load(Terminal.of("out", 3), 1000, 0))
                  .add(regulator(band(120, 1), sensor(each[0], NO_LIMIT, null))));
      for (int phase = 1; phase <= 3; phase++) {
        assertThat(Math.abs(volts(point, "out", phase) - 120) <= 0.5)
            .as("phase %d in the band, with the choice %d", phase, each[0])
            .isEqualTo(phase == each[1]);
      }
    }
  }

  /**
   * From 114 V, tap 6 is the first in the band of 118 to 122 V. If the first regulator gets there
   * first, the second has nothing to do. If the second does, it must come back, and stops at 5,
   * just under 122 V. Moving together, they bring the second's voltage into the band at tap 3.
   */
  @Test
  void ofTwoInARowThatWithTheShorterDelayMovesFirst() {
    assertThat(inARow(4, new Timing(20, false, 1))).containsExactly(6.0, 0.0);
    assertThat(inARow(4, new Timing(5, false, 1))).containsExactly(6.0, 5.0);
    assertThat(inARow(4, new Timing(10, false, 1))).containsExactly(6.0, 3.0);
  }

  /**
   * The delay is divided by the error in half bands. So 16 s are under the first regulator's 10 s
   * while the error is over 3.2 V, which from 114 V is up to tap 4. For 32 s it never is enough.
   */
  @Test
  void inverseTimeLetsALargeErrorGoFirst() {
    assertThat(inARow(4, new Timing(16, true, 1))).containsExactly(6.0, 4.0);
    assertThat(inARow(4, new Timing(32, true, 1))).containsExactly(6.0, 0.0);
  }

  /** The error is 12 half bands. If the second moves at all, it comes back only to tap 1. */
  @Test
  void inverseTimeShortensADelayTenfoldAtMost() {
    assertThat(inARow(1, new Timing(95, true, 1))).containsExactly(8.0, 1.0);
    assertThat(inARow(1, new Timing(105, true, 1))).containsExactly(8.0, 0.0);
  }

  /** 111 V is 12 steps short, of which a move covers 70%. The band begins at tap 5. */
  @Test
  void aMoveCoversMostOfTheErrorUpToItsMostSteps() {
    int[][] mostAndTap = {{16, 8}, {7, 7}, {3, 6}, {1, 5}, {0, 0}};
    for (int[] each : mostAndTap) {
      Timing timing = new Timing(15, false, each[0]);
      Regulator regulator = new Regulator("t", 2, 2, band(120, 12), LOCAL, timing, null);
      assertThat(taps(solved(loaded(111, 10, 0).add(regulator)))).containsExactly((double) each[1]);
    }
  }

  @Test
  void theTapRestsAtAnEndOfItsRange() {
    for (double supply : new double[] {100, 140}) {
      OperatingPoint point = solved(loaded(supply, 10, 0).add(regulator(band(120, 2), LOCAL)));
      assertThat(taps(point)).containsExactly(supply < 120 ? 16.0 : -16.0);
      assertThat(volts(point, "out")).isCloseTo(supply < 120 ? 110 : 126, within(0.01));
    }
  }

  /** 114 V / (1 − 8 / 160) is 120 V. */
  @Test
  void aTapOnTheOtherWindingGoesTheOtherWay() {
    Regulator regulator = new Regulator("t", 2, 1, band(120, 1), LOCAL, USUAL, null);
    assertThat(taps(solved(loaded(114, 10, 0).add(regulator)))).containsExactly(-8.0);
  }

  /** Under the threshold it goes on trying to raise the source's 114 V, and lowers the load's. */
  @Test
  void fedFromBehindItHoldsTheOtherSide() {
    for (double thresholdKw : new double[] {290, 310}) {
      OperatingPoint point =
          solved(
              supplied("out", 114)
                  .add(transformer("t", "in", "out"))
                  .add(load(Terminal.of("in", 1), 300, 0))
                  .add(reversible(new Reversal(band(123, 1), thresholdKw, 5, false, Double.NaN))));
      assertThat(volts(point, "in")).isCloseTo(thresholdKw < 300 ? 123 : 114 / 1.1, within(0.5));
    }
  }

  @Test
  void inCogenerationItHoldsTheSameSideByItsReverseSetting() {
    Setting reverse = new Setting(124, 1, 3 * OHM, 4 * OHM, 0);
    Regulator regulator = reversible(new Reversal(reverse, 100, 5, true, Double.NaN));
    assertThat(volts(solved(loaded(114, -400, 0).add(regulator)), "far"))
        .isCloseTo(124, within(0.5));
    assertThat(volts(solved(loaded(114, 400, 0).add(regulator)), "out"))
        .isCloseTo(120, within(0.5));
  }

  /** The reverse band holds both 114 V and 120 V, so the tap stays where the reversal finds it. */
  @Test
  void aReversalWaitsForItsOwnDelay() {
    for (double delay : new double[] {5, 60}) {
      Regulator regulator = reversible(new Reversal(band(117, 10), 100, delay, true, Double.NaN));
      assertThat(taps(solved(loaded(114, -400, 0).add(regulator))))
          .containsExactly(delay < USUAL.delaySeconds() ? 0.0 : 8.0);
    }
  }

  /** It reaches tap 8 before it reverses. Then it takes as much forward power to turn it back. */
  @Test
  void reversePowerSendsItToNeutralUntilPowerFlowsForwardAgain() {
    Regulator regulator = reversible(new Reversal(band(123, 1), 100, 60, false, 2));
    OperatingPoint exporting = solved(loaded(114, -400, 0).add(regulator));
    assertThat(taps(exporting)).containsExactly(0.0);
    for (double kw : new double[] {50, 200}) {
      Network network = exporting.network();
      Network later =
          network.withLoads(List.of(network.loads().get(0).scaled(kw / -400))).withControls(true);
      assertThat(taps(PowerFlow.solve(later).point().orElseThrow()))
          .containsExactly(kw < 100 ? 0.0 : 8.0);
    }
  }

  /** The taps of two regulators behind 114 V. The first waits 10 s before each single step. */
  private static List<Double> inARow(double bandVolts, Timing second) {
    Setting setting = band(120, bandVolts);
    return taps(
        solved(
            supplied("in", 114)
                .add(transformer("first", "in", "between"))
                .add(transformer("second", "between", "out"))
                .add(load(Terminal.of("out", 1), 10, 0))
                .add(new Regulator("first", 2, 2, setting, LOCAL, new Timing(10, false, 1), null))
                .add(new Regulator("second", 2, 2, setting, LOCAL, second, null))));
  }

  /** The transformer t, and from it a line of 3 + j4 Ω to a load. */
  private static ThreePhaseNetwork.Builder loaded(double supplyVolts, double kw, double kvar) {
    Terminal far = Terminal.of("far", 1);
    PhaseMatrix r = PhaseMatrix.diagonal(1, 3);
    return supplied("in", supplyVolts)
        .add(transformer("t", "in", "out"))
        .add(PhaseLine.of("line", Terminal.of("out", 1), far, r, PhaseMatrix.diagonal(1, 4)))
        .add(load(far, kw, kvar));
  }

  private static ThreePhaseNetwork.Builder supplied(String bus, double volts) {
    return ThreePhaseNetwork.builder("regulated")
        .add(Source.of("grid", bus, KV * Math.sqrt(3), volts / 120, 0, 1e-6));
  }

  private static Transformer transformer(String id, String from, String to) {
    Winding input = Winding.of(Terminal.of(from, 1), Connection.WYE, KV, 0);
    Winding output = Winding.of(Terminal.of(to, 1), Connection.WYE, KV, 0);
    return Transformer.of(id, 1, input, output, 2000, 0.001);
  }

  private static PhaseLoad load(Terminal at, double kw, double kvar) {
    return PhaseLoad.of("load" + at.nodes().get(0), at, 1, Connection.WYE, KV, kw, kvar);
  }

  private static Setting band(double volts, double bandVolts) {
    return new Setting(volts, bandVolts, 0, 0, 0);
  }

  private static Sensor sensor(int phase, double limitVolts, @Nullable Terminal remote) {
    return new Sensor(PT_RATIO, CT_AMPS, phase, limitVolts, remote, PT_RATIO);
  }

  private static Regulator regulator(Setting setting, Sensor sensor) {
    return new Regulator("t", 2, 2, setting, sensor, USUAL, null);
  }

  private static Regulator reversible(Reversal reversal) {
    return new Regulator("t", 2, 2, band(120, 1), LOCAL, USUAL, reversal);
  }

  /** The power flow, in which the regulators must have come to rest. */
  private static OperatingPoint solved(ThreePhaseNetwork.Builder builder) {
    OperatingPoint point = PowerFlow.solve(builder.build().toNetwork()).point().orElseThrow();
    assertThat(point.feeder().notices()).noneMatch(notice -> notice.code().equals("hunting"));
    return point;
  }

  private static List<Double> taps(OperatingPoint point) {
    return point.controls().stream().map(ControlState::tap).toList();
  }

  private static double volts(OperatingPoint point, String bus) {
    return volts(point, bus, 1);
  }

  private static double volts(OperatingPoint point, String bus, int phase) {
    return 120
        * point.nodes().stream()
            .filter(node -> node.bus().equals(bus) && node.node() == phase)
            .findFirst()
            .orElseThrow()
            .vmPu();
  }
}

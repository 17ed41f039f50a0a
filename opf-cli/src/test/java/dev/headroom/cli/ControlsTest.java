package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.io.Cases;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.TapChanger;
import dev.headroom.network.VoltageDependence;
import dev.headroom.text.internal.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What results say of reactive bounds, of loads that are not constant, and of taps. */
class ControlsTest {
  /** A reactance of 0.1 per unit on 1 MVA, between two buses. */
  private static final double X = 0.1;

  @TempDir Path folder;

  private static Network.Builder twoBuses() {
    return Network.builder("two")
        .add(Bus.of("A", 1))
        .add(Bus.of("B", 1))
        .add(Line.of("AB", "A", "B", 0, X))
        .add(Generator.source("grid", "A", 1));
  }

  private Path file(Network.Builder network) {
    Cases.writeCsv(network.build(), folder.resolve("two.csv"));
    return folder.resolve("two.csv");
  }

  private Path withCondenser() {
    return file(
        twoBuses()
            .add(Load.of("load", "B", 1, 0))
            .add(
                Generator.of("condenser", "B", 0, 0)
                    .withSetPoints(Generator.Control.VOLTAGE, 0, 0, 1)
                    .withBounds(0, 0, -1, 1)));
  }

  private List<Map<String, String>> series(Path network, String profile, Object... more)
      throws IOException {
    Path file = Files.writeString(folder.resolve("profile.csv"), profile);
    Path out = folder.resolve("rows.csv");
    List<Object> args =
        new ArrayList<>(List.of("series", network, "--profile", file, "--out", out));
    args.addAll(List.of(more));
    assertThat(Run.of(args.toArray()).exitCode()).isZero();
    return SeriesRows.read(out);
  }

  @Test
  void theGeneratorThatRunsOutIsNamedWithTheLoad() {
    // With both voltages at 1, it gives (1 − cos δ) / X, and the load is sin δ / X.
    double load = Math.sqrt(1 - Math.pow(1 - X, 2)) / X;
    JsonNode event =
        Run.of("flow", withCondenser(), "--load-scale", 2, "--json").json().at("/reactiveEvents/0");
    assertThat(event.get("id").asText()).isEqualTo("condenser");
    assertThat(event.get("kind").asText()).isEqualTo("upper-bound");
    assertThat(event.get("loadScale").asDouble()).isCloseTo(load, within(1e-5));
    assertThat(Run.of("flow", withCondenser()).words())
        .contains("generator condenser runs out of reactive power " + Words.fixed(load, 4));
  }

  @Test
  void aNegativeMarginIsPutInWords() throws IOException {
    // At its bound of Q, the nose is at √(1 + 4 Q X) / 2 X.
    double margin = 100 * (Math.sqrt(1 + 4 * X) / (2 * X) / 7 - 1);
    assertThat(Run.of("flow", withCondenser(), "--load-scale", 7).words())
        .contains("NO load margin (" + Words.margin(margin) + ")", "reactive bounds are exceeded")
        .doesNotContain("It is stable");
    Map<String, String> row = series(withCondenser(), "time,load_scale\npeak,7\n").get(0);
    assertThat(Double.parseDouble(row.get("load_margin_percent"))).isCloseTo(margin, within(1e-3));
    assertThat(row.get("message")).contains("negative");
  }

  @Test
  void aMarginThatIgnoresTheBoundsSaysSo() throws IOException {
    assertThat(Run.of("flow", withCondenser(), "--q-limits", "never").words())
        .contains("900.0%", "does not hold");
    assertThat(
            series(withCondenser(), "time,load_scale\nday,1\n", "--q-limits", "never")
                .get(0)
                .get("message"))
        .contains("does not hold");
  }

  @Test
  void aSeriesScalesEveryKindOfLoad() throws IOException {
    Path network =
        file(
            twoBuses()
                .add(Load.of("heater", "B", 0.5, 0))
                .loadDependence("heater", VoltageDependence.IMPEDANCE)
                .add(Generator.of("pump", "B", -0.5, 0).withBounds(-4, 0, 0, 0))
                .consumer("pump"));
    List<Map<String, String>> rows =
        series(network, "time,load_scale,load:pump:mw\na,2,0.5\nb,1,1.5\n");
    // The nose is at 1 / 2 X of constant power, and both steps have 2 MW of nominal load.
    assertThat(rows)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row.get("load_margin_percent")))
                    .isCloseTo(150, within(1e-3)));
    assertThat(Double.parseDouble(rows.get(0).get("load_mw")))
        .isCloseTo(
            1 + Math.pow(Double.parseDouble(rows.get(0).get("min_voltage_pu")), 2), within(1e-5));
  }

  @Test
  void theTapsAreGivenWhereTheControllersLeaveThem() {
    Line line = Line.of("AB", "A", "B", 0, X);
    List<TapChanger.Step> steps =
        IntStream.rangeClosed(-4, 4)
            .mapToObj(tap -> new TapChanger.Step(tap, line.withTap(1 + 0.02 * tap, 0)))
            .toList();
    Path network =
        file(
            twoBuses()
                .add(Load.of("load", "B", 0, 0))
                .add(new TapChanger("oltc", "AB", 0, steps, false, "B", 1.03, 1.05, 0, 0)));
    assertThat(Run.of("flow", network, "--json").json().at("/controls/0/tap").asDouble(-9))
        .isZero();
    JsonNode control =
        Run.of("flow", network, "--controls", "on", "--json").json().at("/controls/0");
    assertThat(control.get("id").asText()).isEqualTo("oltc");
    assertThat(control.get("tap").asDouble()).isEqualTo(-2);
    assertThat(control.get("closed").isNull()).isTrue();
    assertThat(Run.of("flow", network, "--controls", "on").words()).contains("oltc tap -2");
  }
}

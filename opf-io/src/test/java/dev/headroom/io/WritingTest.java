package dev.headroom.io;

import static dev.headroom.io.Samples.CSV;
import static dev.headroom.io.Samples.assertSameVoltages;
import static dev.headroom.io.Samples.assertVoltage;
import static dev.headroom.io.Samples.read;
import static dev.headroom.io.Samples.solve;
import static dev.headroom.io.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.io.internal.matlab.Matrix;
import dev.headroom.io.internal.matlab.Script;
import dev.headroom.io.internal.matlab.Value;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WritingTest {
  private final Network network = read(text(CSV));

  @TempDir Path folder;

  private static Matrix table(Path file, String name) throws IOException {
    Value mpc = Script.run("", Files.readAllBytes(file)).variables().get("mpc");
    return (Matrix) ((Value.Struct) mpc).fields().get(name);
  }

  @Test
  void aMatpowerCaseKeepsVoltagesBoundsAndCostsAndSaysWhatChanged() throws IOException {
    Path file = folder.resolve("7 hills.m");
    List<String> notes = Cases.writeMatpower(network, file);
    Network back = Cases.read(file);
    assertSameVoltages(solve(network), solve(back));
    assertEquals(network.generators().get(1).cost(), back.generators().get(1).cost());
    assertEquals(network.generators().get(2).capability(), back.generators().get(2).capability());
    assertEquals(new Bus("1", 20, 1.02, 1.02, true), back.buses().get(0));
    assertEquals(1.02 / 0.975, table(file, "bus").get(3, 7), 1e-12);
    assertEquals(5 - 150, table(file, "bus").get(3, 8));
    assertThat(String.join("\n", notes))
        .contains("Grid is 1", "closed switches", "saw", "a reserve requirement");
    assertThat(Files.readString(file)).startsWith("function mpc = case_7_hills\n");
  }

  @Test
  void aMatpowerCaseKeepsLoopsAndNamesAndSaysWhatItCannotHold() {
    Network looped =
        read(Samples.edited(Samples.CSV_2, "30,20,70,0", "30,0,70,0")
                .replace("cable,2,3,", "tie,2,3,2,1\nring,3,3,1,1,0,50,0,50\ncable,2,3,"))
            .withControls(false);
    List<String> notes = Cases.writeMatpower(looped, folder.resolve("a.m"));
    Network back = Cases.read(folder.resolve("a.m"));
    assertSameVoltages(solve(looped), solve(back));
    assertThat(back.nameOf(ElementKind.BUS, "3")).contains("Mühle");
    assertThat(String.join("\n", notes))
        .contains(
            "Voltage-dependent",
            "Controllable loads",
            "Tap controllers",
            "full ratings",
            "Coordinates");
  }

  @Test
  void aThreePhaseNetworkHasResultsByNodeButIsNoBalancedCase() throws IOException {
    Network orchard = Examples.named("orchard");
    assertThatThrownBy(() -> Cases.writeCsv(orchard, folder.resolve("a.csv")))
        .hasMessageContaining("three-phase");
    assertThatThrownBy(() -> Cases.writeMatpower(orchard, folder.resolve("a.m")))
        .hasMessageContaining("three-phase");
    OperatingPoint point = solve(orchard);
    Results.writeTables(point, folder);
    assertThat(Files.readAllLines(folder.resolve("nodes.csv"))).hasSize(1 + point.nodes().size());
    assertThat(Files.readAllLines(folder.resolve("controls.csv")))
        .hasSize(1 + point.controls().size());
    assertThat(Files.readAllLines(folder.resolve("buses.csv")).get(0))
        .contains("unbalance_percent");
  }

  @Test
  void aNameCannotBecomeAStatement() {
    String id = "x'};\nmpc.baseMVA = -1; a = {'";
    Network named =
        Network.builder(id).add(Bus.of(id, 10)).add(Generator.source("g", id, 1)).build();
    Cases.writeMatpower(named, folder.resolve("a.m"));
    assertThat(Cases.read(folder.resolve("a.m")).buses()).hasSize(1);
  }

  @Test
  void theSolvedCaseBalancesAtEveryBus() throws IOException {
    OperatingPoint point = solve(network.withLoadScale(1.5));
    Path file = folder.resolve("solved.m");
    Results.writeMatpower(point, file);
    assertSameVoltages(point, solve(Cases.read(file)));
    Matrix bus = table(file, "bus");
    Matrix gen = table(file, "gen");
    Matrix branch = table(file, "branch");
    for (int k = 0; k < 4; k++) {
      assertVoltage(bus.get(k, 7), bus.get(k, 8), point.buses().get(k), 1e-12);
      for (int q = 0; q < 2; q++) {
        double left =
            -bus.get(k, 2 + q) + (2 * q - 1) * bus.get(k, 4 + q) * Math.pow(bus.get(k, 7), 2);
        for (int g = 0; g < gen.rows(); g++) {
          left += gen.get(g, 0) == k + 1 ? gen.get(g, 1 + q) : 0;
        }
        for (int b = 0; b < branch.rows(); b++) {
          left -= branch.get(b, 0) == k + 1 ? branch.get(b, 13 + q) : 0;
          left -= branch.get(b, 1) == k + 1 ? branch.get(b, 15 + q) : 0;
        }
        assertEquals(0, left, 1e-7);
      }
    }
  }

  @Test
  void resultTablesKeepNamesAsTextAndTakeFurtherColumns() throws IOException {
    OperatingPoint point = solve(network);
    Path out = folder.resolve("new/results");
    Results.writeTables(
        point, out, List.of(new Results.Column(Results.Table.BUSES, "price_per_mwh", k -> 40 + k)));
    assertThat(Files.readAllLines(Results.Table.BUSES.in(out)))
        .hasSize(6)
        .startsWith("id,vm_pu,va_deg,voltage_kv,price_per_mwh,name", "Grid,1.02,5,20.4,40,")
        .endsWith("'=Shed,,,,44,");
    assertThat(Files.readAllLines(out.resolve("generators.csv")))
        .endsWith("pump,\"Farm, north\",-0.04,-0.01,");
    assertThat(Files.readAllLines(out.resolve("lines.csv")).get(1))
        .startsWith("cable,Bar,Mühle," + point.lines().get(0).pMw());
  }
}

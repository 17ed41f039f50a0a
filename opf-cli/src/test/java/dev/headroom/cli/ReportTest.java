package dev.headroom.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.flow.PowerFlow;
import dev.headroom.io.Cases;
import dev.headroom.io.Examples;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import dev.headroom.report.Report;
import dev.headroom.testing.RandomNetworks;
import dev.headroom.text.internal.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code curve}, {@code region} and {@code --report}, as far as they need no browser. */
class ReportTest {
  /** The words of a command, then further arguments. */
  static Object[] arguments(String words, Object... more) {
    return Stream.concat(Stream.of(words.split(" ", -1)), Stream.of(more)).toArray();
  }

  @Test
  void theCurveAgreesWithThePowerFlowAndItsCsv(@TempDir Path folder) throws IOException {
    JsonNode curve = Run.of("curve", "valley", "--steps", 5, "--json", "--out", folder).json();
    JsonNode flow = Run.of("flow", "valley", "--analysis", "--json").json();
    assertEquals("solved", curve.get("status").asText());
    assertEquals(
        1 + flow.at("/stability/loadMarginPercent").asDouble() / 100,
        curve.get("noseScale").asDouble(),
        1e-9);
    List<String> rows = Files.readAllLines(folder.resolve("curve.csv"));
    assertEquals(8, rows.size());
    for (int k = 0; k < 7; k++) {
      JsonNode point = curve.get("points").get(k);
      assertEquals(
          point.get("vsia").asDouble(),
          Double.parseDouble(rows.get(k + 1).split(",", -1)[3]),
          1e-12);
      if (point.get("loadScale").asDouble() == 1) {
        assertEquals(
            flow.at("/analysis/provedBound").asDouble(), point.get("provedBound").asDouble(), 1e-9);
      }
    }
    assertEquals(
        List.of("vsia", "bolognani", "simpson-porco", "wang"),
        curve.get("alarms").findValuesAsText("index"));
  }

  @Test
  void theRegionIsTheSameInTextAndJson() {
    JsonNode region = Run.of("region", "valley", "--buses", "Market,Resort", "--json").json();
    assertEquals("solved", region.get("status").asText());
    assertEquals(1.4, region.at("/buses/1/presentMw").asDouble(), 1e-12);
    assertEquals(0, region.at("/collapse/0/secondMw").asDouble());
    assertTrue(
        Run.of("region", "valley", "--buses", "Market,Resort")
            .words()
            .contains(Words.number(region.at("/collapse/0/firstMw").asDouble())));
    assertEquals(2, Run.of("region", "valley", "--buses", "Market").exitCode());
  }

  @Test
  void aStudyWithoutAnAnswerLeadsWithTheReason(@TempDir Path folder) throws IOException {
    Path heavy = folder.resolve("heavy.csv");
    Cases.writeCsv(Examples.named("village").withLoadScale(50), heavy);
    List<String> loaded =
        Examples.named("village").loads().stream().map(load -> load.bus()).distinct().toList();
    String two = loaded.get(0) + "," + loaded.get(1);
    Path page = folder.resolve("page.html");
    for (String study : List.of("flow", "opf", "loadability", "hosting", "curve", "region")) {
      Run run =
          study.equals("flow") || study.equals("opf")
              ? Run.of(study, heavy, "--json", "--report", page)
              : Run.of(study, heavy, "--buses", two, "--json", "--report", page);
      assertEquals(1, run.exitCode(), study + run.err());
      String lead = ">No answer (" + run.json().get("status").asText() + "). ";
      assertTrue(Files.readString(page).contains(lead), study);
      Files.delete(page);
    }
  }

  @Test
  void aReportNeverOverwritesAnInputOrTheTable(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("case.csv");
    Cases.writeCsv(Examples.named("village"), file);
    String before = Files.readString(file);
    Path page = Files.createSymbolicLink(folder.resolve("page.html"), file);
    assertTrue(Run.of("flow", file, "--report", page).err().contains("overwrite the input"));
    assertTrue(Run.of("curve", file, "--out", file).err().contains("overwrite the input"));
    Path both = folder.resolve("both.html");
    assertTrue(Run.of("curve", file, "--out", both, "--report", both).err().contains("same file"));
    assertEquals(before, Files.readString(file));
  }

  @Test
  void thePageOfAVeryLargeNetworkIsBoundedAndSaysSo() {
    Network network = RandomNetworks.loadsOnly(1, RandomNetworks.Shape.LATERALS, 20_000);
    String html = Report.flow(network, PowerFlow.solve(network)).html();
    assertTrue(html.length() < 2_500_000, "length " + html.length());
    assertTrue(html.contains("Of 20,000 buses") && html.contains("The first 5,000 of 20,000 rows"));
    String lowest = PowerFlow.solve(network).point().orElseThrow().minVoltageBus();
    assertTrue(html.contains("Lowest: bus " + lowest + "<"));
  }

  @Test
  void aSingleBusHasAPage() {
    Network network =
        Network.builder("one").add(Bus.of("a", 1)).add(Generator.source("s", "a", 1)).build();
    String html = Report.flow(network, PowerFlow.solve(network)).html();
    assertTrue(html.contains("There is no PV curve"));
    assertFalse(html.substring(0, html.indexOf("<script>")).contains("NaN"));
  }
}

package dev.headroom.io;

import static dev.headroom.io.Samples.CSV;
import static dev.headroom.io.Samples.CSV_2;
import static dev.headroom.io.Samples.assertRefused;
import static dev.headroom.io.Samples.edited;
import static dev.headroom.io.Samples.elements;
import static dev.headroom.io.Samples.read;
import static dev.headroom.io.Samples.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Location;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Rating;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.Shunt;
import dev.headroom.network.Switch;
import dev.headroom.network.TapChanger;
import dev.headroom.network.VoltageDependence;
import dev.headroom.testing.Shared;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFormatTest {
  private static final String SHORT =
      """
      headroom-network,1
      [buses]
      id,base_kv
      a,10
      b,10
      [lines]
      from,to,r_ohm,x_ohm,b_us,rating_a
      a,b,1,2,50,100
      [generators]
      bus,control
      a,source
      [loads]
      bus,p_mw,q_kvar
      b,1.5,300
      """;

  @TempDir Path folder;

  /** Files that users have stored must go on meaning this. */
  @Test
  void version1IsReadAsItWasReleased() {
    Network network = read(text(CSV));
    double any = Double.POSITIVE_INFINITY;
    assertEquals(new Bus("=Shed", 20, -any, any, false), network.buses().get(4));
    assertEquals(
        new Line(
            "transformer",
            "Mühle",
            "Farm, north",
            0.004,
            0.0155,
            new Line.Admittance(0.0025, -0.004),
            new Line.Admittance(0.0024, -0.0039),
            0.975,
            150,
            new Line.Limits(0.4, false, 140, 160),
            true),
        network.lines().get(1));
    assertEquals(Line.Limits.rating(8.5, true), network.lines().get(0).limits());
    assertThat(network.switches())
        .containsExactly(
            new Switch("coupler", "Grid", Switch.Kind.BUS, "Bar", true),
            new Switch("isolator", "Mühle", Switch.Kind.LINE, "tie", false));
    assertEquals(Load.of("mill", "Mühle", 2.4005, 0.8), network.loads().get(0));
    assertThat(network.shunts()).containsExactly(Shunt.of("capacitor", "Mühle", 0.0005, -0.3));
    assertEquals(
        new Generator(
            "turbine",
            "Mühle",
            Generator.Control.VOLTAGE,
            0.5,
            0,
            1.015,
            0,
            Generator.Capability.of(0, 0.9, -2, 2),
            new Cost.Piecewise(List.of(0.0, 0.6, 0.9), List.of(0.0, 18.0, 33.0)),
            Cost.polynomial(0, 0, 0.25),
            true),
        network.generators().get(1));
    assertThat(network.generators().get(2).capability().constantPowerFactor()).isTrue();
    assertThat(network.warnings()).containsExactly("Loads are estimates");
    assertThat(network.unmodelled()).containsExactly("a reserve requirement");
  }

  @Test
  void version2IsReadAsItWasReleased() {
    Network network = read(text(CSV_2));
    assertThat(network.location("3")).contains(new Location(7.625, 48.5));
    assertThat(network.nameOf(ElementKind.BUS, "2")).contains("=Busbar");
    assertEquals(new Rating(25, 24), network.rating(0));
    assertEquals(20, network.permittedMva(0, true), 1e-12);
    assertEquals(new VoltageDependence(0.3, 0.2, 0.7, 0), network.loadDependence(0));
    assertEquals(VoltageDependence.IMPEDANCE, network.generatorDependence(1));
    assertThat(network.consumes(1)).isTrue();
    TapChanger changer = network.tapChangers().get(0);
    assertEquals(
        new TapChanger(
            "regulator", "transformer", 0, changer.steps(), false, "2", 1, 1.03, 0.5, 0.25),
        changer);
    assertThat(changer.steps())
        .extracting(step -> step.line().ratio())
        .containsExactly(0.98, 1.0, 1.02);
    assertEquals(ReactiveLimits.ALWAYS, network.reactiveLimits());
    assertThat(network.controls()).isTrue();
    assertThat(network.warnings()).isEmpty();
    assertThat(network.notes(NoteKind.LIMIT_WARNING)).containsExactly("Ratings are for summer");
    assertThat(network.notes(NoteKind.COST_FAULT)).containsExactly("a tariff");
  }

  @ParameterizedTest
  @ValueSource(strings = {CSV, CSV_2, Samples.CSV_3})
  void writingGivesTheSampleBack(String sample) {
    Cases.writeCsv(read(text(sample)), folder.resolve("out.csv"));
    assertThat(folder.resolve("out.csv")).usingCharset(UTF_8).hasContent(text(sample));
  }

  @Test
  void namesAndCoordinatesNeedNoNewVersion() {
    Network network =
        read(SHORT.replace("base_kv\na,10", "base_kv,name,longitude,latitude\na,10,Dam,7.5,48"));
    Cases.writeCsv(network, folder.resolve("out.csv"));
    assertThat(folder.resolve("out.csv"))
        .content()
        .startsWith("headroom-network,1")
        .contains("a,10,0.9,1.1,yes,7.5,48,Dam");
  }

  @Test
  void version1DoesNotGainTheColumnsOfVersion2() {
    String text = SHORT.replace("q_kvar\nb,1.5,300", "q_kvar,const_z_percent\nb,1.5,300,100");
    assertThat(read(text).loadDependence(0).constant()).isTrue();
    assertThat(read(text).warnings()).singleElement().asString().contains("need version 2");
    assertEquals(
        VoltageDependence.IMPEDANCE,
        read(text.replace("network,1", "network,2")).loadDependence(0));
  }

  @Test
  void damagedLimitsAndCostsStopOnlyTheOpfThatNeedsThem() {
    Network network =
        read(SHORT.replace("50,100", "50,-100") + "[costs]\ngenerator,c1\n1,dear\n7,40\n");
    assertEquals(1.5, Samples.solve(network).loadMw(), 1e-12);
    assertThat(network.unmodelled()).singleElement().asString().contains("line 8: the rating");
    assertThat(network.notes(NoteKind.COST_FAULT))
        .singleElement()
        .asString()
        .contains("line 17, column c1", "line 18: there is no generator 7");
    assertThat(network.warnings()).hasSize(2);
  }

  @Test
  void theExampleInTheManualSolves() throws IOException {
    String manual = Files.readString(Shared.root().resolve("docs/formats.md"));
    int start = manual.indexOf("```csv") + "```csv".length();
    assertEquals(
        1.5, Samples.solve(read(manual.substring(start, manual.indexOf("```", start)))).loadMw());
  }

  @Test
  void mostColumnsMayBeLeftOut() {
    Network network = read(SHORT);
    assertThat(network.generators()).containsExactly(Generator.source("1", "a", 1));
    assertThat(network.loads()).containsExactly(Load.of("1", "b", 1.5, 0.3));
    assertThat(network.lines())
        .containsExactly(
            Line.of("a-b", "a", "b", 1, 2)
                .withCharging(50e-6)
                .withLimits(Line.Limits.rating(Math.sqrt(3) * 10 * 100 / 1e3, true)));
  }

  @ParameterizedTest
  @ValueSource(strings = {CSV, CSV_2, Samples.CSV_3})
  void aFolderOfTablesIsTheSameNetwork(String sample) throws IOException {
    for (String section : text(sample).split("\n\n\\[", -1)) {
      int end = section.indexOf("]\n");
      if (end > 0) {
        Files.writeString(
            folder.resolve(section.substring(0, end) + ".csv"), section.substring(end + 2));
      }
    }
    assertEquals(elements(read(text(sample))), elements(Cases.read(folder)));
  }

  @Test
  void aSheetSavedInEuropeIsTheSameNetwork() {
    String saved =
        ("Feeder 7, winter\n\n" + text(CSV))
            .replace(',', ';')
            .replace("Farm; north", "Farm, north")
            .replace('.', ',')
            .replace("base_kv", " Base (kV) ")
            .replace("[loads]", "Loads")
            .replace(";yes", ";WAHR")
            .replace("\n", ";;;\r\n");
    Network network = read(saved.getBytes(Charset.forName("windows-1252")));
    assertEquals(elements(read(text(CSV))), elements(network));
    assertThat(network.warnings()).last().asString().contains("Windows-1252");
  }

  @Test
  void tablesMayStandAnywhereOnTheSheetWithRemarksBesideThem() {
    String sheet =
        "," + SHORT.replace("[lines]", ",,,,check this\n[lines],as built").replace("\n", "\n,");
    assertEquals(elements(read(SHORT)), elements(read(sheet)));
  }

  @Test
  void anAccentMayBeStoredApartFromItsLetter() {
    assertEquals(
        elements(read(text(CSV))), elements(read(edited(CSV, "mill,Mühle", "mill,Mu\u0308hle"))));
  }

  @Test
  void aCodePageCanBeNamed() {
    Charset cyrillic = Charset.forName("windows-1251");
    byte[] saved = edited(CSV, "Mühle", "Мельница").getBytes(cyrillic);
    assertEquals(
        "Мельница",
        Cases.read("x", saved, ReadOptions.DEFAULT.withEncoding(cyrillic)).buses().get(2).id());
  }

  @Test
  void anUnknownColumnIsNotPassedOverInSilence() {
    assertThat(read(SHORT.replace("rating_a", "ampacity")).warnings())
        .singleElement()
        .asString()
        .contains("'ampacity'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "network,1|network,4|line 1: this file is in version 4",
        "[loads]|[tap_steps]|line 12: the table tap_steps needs version 2",
        "b,1.5,300|b,1,5,300|line 14: this row has 4 cells",
        "b,1.5,300|b,1.5,\"1,300\"|line 14, column q_kvar: '1,300' is ambiguous",
        "b,1.5,300|b,1.5,|line 14, column q_kvar: a number is needed",
        "b,1.5,300|c,1.5,300|line 14: there is no bus c",
        "b,10|a,10|line 5: the id a is used twice",
        "b,10|b,-10|line 5: bus b: the nominal voltage",
        "a,source|a,slak|line 11, column control: expected power or voltage or source",
        "p_mw|p|line 13: the header of the table loads has no column p_kw",
        "[loads]|[lods]|line 12: '[lods]' is not one of the tables",
        "a,source|\"a,source|after line 10: a quotation mark"
      })
  void faultsAreLocated(String piece, String replacement, String message) {
    assertRefused(SHORT.replace(piece, replacement), message);
  }
}

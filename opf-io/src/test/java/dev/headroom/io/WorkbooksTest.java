package dev.headroom.io;

import static dev.headroom.io.Packing.gzip;
import static dev.headroom.io.Packing.workbook;
import static dev.headroom.io.Packing.zip;
import static dev.headroom.io.Samples.CSV;
import static dev.headroom.io.Samples.CSV_2;
import static dev.headroom.io.Samples.MATPOWER;
import static dev.headroom.io.Samples.PANDAPOWER;
import static dev.headroom.io.Samples.elements;
import static dev.headroom.io.Samples.labels;
import static dev.headroom.io.Samples.read;
import static dev.headroom.io.Samples.solve;
import static dev.headroom.io.Samples.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.io.internal.Content;
import dev.headroom.io.internal.InputFiles;
import dev.headroom.io.internal.LooseTableException;
import dev.headroom.io.internal.RowSource;
import dev.headroom.io.internal.Workbook;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Location;
import dev.headroom.network.Network;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Workbooks and archives, read and written. */
class WorkbooksTest {
  /** A net as pandapower's to_excel lays it out. */
  static final String[] NET = {
    "bus", "|name|vn_kv|in_service|geo\n0|Dam|10|true|null\n4|7|10|true|{\"coordinates\":[7.5,48]}",
    "line",
        "|from_bus|to_bus|length_km|r_ohm_per_km|x_ohm_per_km|c_nf_per_km|max_i_ka\n0|0|4|2|0.5|0.25|100|inf",
    "ext_grid", "Checked in May\n\n||Bus|VM PU\n|0|0|1.02",
    "load", "|bus|p_mw|q_mvar|in_service|remark\n3|4|1.234|0.3|true|<c><f>A1</f></c>",
    "pwl_cost", "|power_type|element|et|points\n0|p|0|ext_grid|[(0, 1, 30), (1, 5, 40)]",
    "res_bus", "|vm_pu\n0|much",
    "parameters", "|version|f_hz|sn_mva\n0|3.3.2|60|1"
  };

  @TempDir Path folder;

  private static byte[] sheets(String load) {
    return workbook(
        "Notes", "Winter peak",
        "Buses", "id|base_kv\n1|10\nMill|10",
        "lines", "Cables\n\nfrom|to|r_ohm|x_ohm\n1|Mill|1.234|2",
        "generators", "bus|control\n1|source",
        "loads", "bus|p_kw|q_kvar\nMill|" + load + "|300");
  }

  private static void assertRefused(byte[] content, String... words) {
    assertThatThrownBy(() -> read(content))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("sample")
        .hasMessageContainingAll(words);
  }

  private static List<List<String>> cells(Path file, String title) {
    Workbook book = ((Content.Sheets) Content.of("", InputFiles.read(file))).workbook();
    List<List<String>> rows = new ArrayList<>();
    RowSource sheet = book.rows(title);
    for (RowSource.Fields row = sheet.next(); row != null; row = sheet.next()) {
      assertThat(row.kinds()).doesNotContain(RowSource.Kind.NO_VALUE);
      rows.add(row.cells());
    }
    return rows;
  }

  @Test
  void aPandapowerWorkbookIsANet() {
    Network network = read(workbook(NET));
    assertThat(network.loads()).containsExactly(Load.of("load:3", "4", 1.234, 0.3));
    assertEquals(Math.PI * 60 * 200e-9, network.lines().get(0).toShunt().bSiemens(), 1e-18);
    assertEquals(Line.Limits.NONE, network.lines().get(0).limits());
    assertEquals(30 + 40, network.generators().get(0).cost().at(2));
    assertThat(network.nameOf(ElementKind.BUS, "4")).contains("7");
    assertThat(network.location("4")).contains(new Location(7.5, 48));
    assertThat(network.warnings()).isEmpty();

    String[] damaged = NET.clone();
    damaged[7] = NET[7].replace("1.234", "much");
    assertRefused(workbook(damaged), "load:3: p_mw (sheet load, cell C2) must be a number");
  }

  @Test
  void eachTableMayHaveASheetAndFormulasGiveTheirValues() {
    Network network = read(sheets("<c s='4'><f>3*500</f><v>1500</v></c>"));
    assertThat(network.lines()).containsExactly(Line.of("1-Mill", "1", "Mill", 1.234, 2));
    assertThat(network.loads()).containsExactly(Load.of("1", "Mill", 1.5, 0.3));
    assertThat(network.warnings()).singleElement().asString().contains("sheet Notes");
    assertRefused(
        workbook(
            "all", "headroom-network|1\n[buses]\nid|base_kv\n1|10", "Buses", "id|base_kv\n2|10"),
        "the table buses is also in sample, sheet all");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "<c><f>3*500</f><v></v></c>|cell B2 (p_kw): this formula has no stored value",
        "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>|cell B2 (p_kw): expected a number, not '#DIV/0!'",
        "<c s='1'><v>45778</v></c>|cell B2 (p_kw): expected a number, not '2025-05-01'",
        "<c><v>1e999999999</v></c>|cell B2 (p_kw): expected a number",
        "<c t='s'><v>x</v></c>|after row 1: the workbook is damaged",
        "<c><v>1</c>|after row 1: the workbook is damaged"
      })
  void faultsNameTheSheetAndTheCell(String cell, String words) {
    assertRefused(sheets(cell), "sample, sheet loads, " + words);
  }

  @Test
  void datesAndTimesAreText() throws IOException {
    String row =
        "<c s='1'><v>45736</v></c>|<c s='2'><v>0.34375</v></c>|<c s='3'><v>45736.3333333333</v></c>|<c s='2'><v>1</v></c>";
    Map<String, String> parts = Packing.parts("a", row);
    Path file = Files.write(folder.resolve("a.xlsx"), zip(parts));
    assertThat(cells(file, "a"))
        .containsExactly(List.of("2025-03-20", "08:15", "2025-03-20 08:00", "24:00"));
    parts.compute(
        "xl/workbook.xml",
        (part, xml) -> xml.replace("<sheets>", "<workbookPr date1904='true'/><sheets>"));
    assertEquals("2029-03-21", cells(Files.write(file, zip(parts)), "a").get(0).get(0));
  }

  @Test
  void aWorkbookCannotPullInAnotherFile() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "777");
    Map<String, String> parts = Packing.parts("buses", "id|base_kv\n&x;|10");
    String entity = "<!DOCTYPE worksheet [<!ENTITY x SYSTEM '" + secret.toUri() + "'>]>";
    parts.compute("xl/sheet1.xml", (part, xml) -> entity + xml);
    assertThatThrownBy(() -> read(zip(parts)))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("777");
  }

  @ParameterizedTest
  @ValueSource(strings = {CSV, CSV_2})
  void aCaseGoesThroughAWorkbookUnchanged(String sample) {
    Network network = read(text(sample));
    Cases.writeCsv(network, folder.resolve("case.xlsx"));
    Network back = Cases.read(folder.resolve("case.xlsx"));
    assertEquals(elements(network), elements(back));
    assertEquals(labels(network), labels(back));
  }

  @Test
  void resultsGetASheetEachAndTextStaysText() {
    Path file = folder.resolve("results.xlsx");
    OperatingPoint point = solve(read(text(CSV_2).replace("Mühle", "007 _x0041_ a\1b")));
    Results.writeTables(point, file);
    List<List<String>> buses = cells(file, "buses");
    assertThat(buses)
        .extracting(row -> row.get(4))
        .containsExactly("name", "Grid", "=Busbar", "007 _x0041_ a\1b");
    assertEquals(point.buses().get(2).vmPu(), Double.parseDouble(buses.get(3).get(1)));
    assertThat(cells(file, "controls"))
        .containsExactly(List.of("id", "tap", "closed"), List.of("regulator", "-1"));
    assertThat(Results.files(file)).containsExactly(file);
  }

  @Test
  void looseTablesAreFoundAmongTheSheets() throws IOException {
    Path file =
        Files.write(
            folder.resolve("feeder.xlsx"),
            workbook(
                "Notes", "Base kV|10|Base MVA|100",
                "Sheet2", LooseTablesTest.filled("~|Bus|P (kW)|Q (kvar)~|<t>|<p>|<q>"),
                "Sheet3", LooseTablesTest.filled("<n>|<f>|<t>|<r>|<x>")));
    LooseTablesTest.assertFeeder(LooseTables.of(file, 10).read().network());
    assertThatThrownBy(() -> Cases.read(file)).isInstanceOf(LooseTableException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {CSV, MATPOWER, PANDAPOWER})
  void aPackedCaseOpens(String sample) {
    List<List<?>> expected = elements(read(text(sample)));
    assertEquals(expected, elements(read(gzip(Samples.bytes(sample)))));
    Map<String, String> files =
        Map.of("a/" + sample, text(sample), "README.txt", "Hello", "__MACOSX/a/._x", "\0");
    assertEquals(expected, elements(read(zip(files))));
  }

  @Test
  void anArchiveHoldsOneCaseOrItsTables() {
    Network network =
        read(
            zip(
                Map.of(
                    "a/buses.csv", "id,base_kv\n1,10", "a/loads.csv", "bus,p_kw,q_kvar\n1,5,1")));
    assertThat(network.loads()).containsExactly(Load.of("1", "1", 0.005, 0.001));
    assertRefused(
        zip(Map.of("a.m", text(MATPOWER), "b.csv", text(CSV))), "several files (a.m, b.csv)");
    assertRefused(gzip(gzip(gzip(gzip(Samples.bytes(CSV))))), "within archives");
  }

  @Test
  void anArchiveThatStatesTooMuchOrHasChangedIsRefused() {
    byte[] archive = zip(Map.of("a.csv", text(CSV)));
    int directory = new String(archive, ISO_8859_1).lastIndexOf("PK\1\2");
    ByteBuffer fields = ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN);
    fields.putInt(directory + 16, 1);
    assertRefused(archive, "a.csv", "damaged");
    fields.putInt(directory + 24, InputFiles.MAX_BYTES + 1);
    assertRefused(archive, "once unpacked", "1 GiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\200\4\225", "}q\0(X", "(dp0\nS'bus'", "ccopy_reg\n_reconstructor\np0"})
  void aPickleIsNeverLoaded(String head) {
    assertRefused(
        gzip((head + "....").getBytes(ISO_8859_1)),
        "\n  import pandapower as pp\n  pp.to_json(pp.from_pickle(\"sample\"), \"net.json\")");
  }
}

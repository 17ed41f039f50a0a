package dev.headroom.io;

import static dev.headroom.io.Samples.edited;
import static dev.headroom.io.Samples.read;
import static dev.headroom.io.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.flow.PowerFlow;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Transformers, star points and notices: as readers declare them, and as files keep them. */
class TypesAndNoticesTest {
  @TempDir Path folder;

  private static List<String> transformers(Network network) {
    return IntStream.range(0, network.lines().size())
        .filter(network::isTransformer)
        .mapToObj(k -> network.lines().get(k).id())
        .toList();
  }

  private static List<String> starPoints(Network network) {
    return IntStream.range(0, network.buses().size())
        .filter(network::isStarPoint)
        .mapToObj(k -> network.buses().get(k).id())
        .toList();
  }

  private static List<String> codes(List<Notice> notices) {
    return notices.stream().map(Notice::code).toList();
  }

  private Network stored(Network network, String name) {
    Path file = folder.resolve(name);
    if (name.endsWith(".m")) {
      Cases.writeMatpower(network, file);
    } else {
      Cases.writeCsv(network, file);
    }
    return Cases.read(file);
  }

  @Test
  void version3IsReadAsItWasReleased() {
    Network network = read(text(Samples.CSV_3));
    assertThat(transformers(network)).containsExactly("high", "low");
    assertThat(starPoints(network)).containsExactly("star");
    assertThat(network.notices())
        .containsExactly(Notice.of("base-power", "Impedances are taken as ohms"));
    assertThat(network.notices(NoteKind.LIMIT_WARNING))
        .containsExactly(
            new Notice("assumed-loading", List.of("high", "trafo road"), "Ratings are guessed"));
    assertThat(network.withMaxLoading(80).notices(NoteKind.LIMIT_WARNING)).isEmpty();
  }

  @Test
  void anElementNeedsItsNote() {
    Samples.assertRefused(edited(Samples.CSV_3, "2,high", "7,high"), "line 33: there is no note 7");
  }

  @Test
  void earlierVersionsGetTypesAndCodesByTheirConventions() throws IOException {
    String notes =
        "warning,100% is kept here unless you set the permitted loading,limits\n"
            + "warning,0.9 is kept here unless you set the voltage limits,limits\nunmodelled,";
    String old =
        edited(Samples.CSV_2, "2,20,0.9,1.1", "2,20,0,2.125").replace("unmodelled,", notes);
    Network network = read(old);
    assertThat(transformers(network)).containsExactly("transformer");
    assertThat(starPoints(network)).containsExactly("2");
    assertThat(codes(network.notices(NoteKind.LIMIT_WARNING)))
        .containsExactly("note", "assumed-loading", "assumed-voltage-limits");
    Network limited = network.withMaxLoading(80).withVoltageLimits(0.95, 1.05);
    assertThat(limited.notes(NoteKind.LIMIT_WARNING)).containsExactly("Ratings are for summer");
    assertEquals(2.125, limited.buses().get(1).maxVmPu());
    stored(network, "again.csv");
    assertEquals(old, Files.readString(folder.resolve("again.csv")));
    assertThat(transformers(read(text(Samples.CSV)))).containsExactly("transformer");
  }

  @Test
  void aMatpowerCaseKeepsTransformersOfNominalRatioAndStarPoints() {
    Network back = stored(read(text(Samples.CSV_3)), "a.m");
    assertThat(transformers(back)).containsExactly("1-2", "2-3");
    assertThat(starPoints(back)).containsExactly("2");
    assertThat(codes(back.notices(NoteKind.LIMIT_WARNING))).containsExactly("assumed-loading");
  }

  @ParameterizedTest
  @CsvSource({
    "10,0,0,0,false",
    "10,1,0,0,true",
    "10,1,1,0,false",
    "10,0.98,1,0,true",
    "10,0,0,30,true",
    "0.4,0,0,0,true"
  })
  void aBranchIsATransformerByItsTapShiftOrVoltages(
      double kv, double tap, double otherTap, double shift, boolean transformer) {
    Network network =
        read(
            """
            mpc.baseMVA = 1; mpc.gen = [1 0 0 9 -9 1 1 1 9 0];
            mpc.bus = [1 3 0 0 0 0 1 1 0 10 1 1.1 0.9; 2 1 0 0 0 0 1 1 0 %s 1 1.1 0.9];
            mpc.branch = [1 2 1 1 0 0 0 0 %s %s 1; 1 2 1 1 0 0 0 0 %s 0 1];
            """
                .formatted(kv, tap, shift, otherTap));
    assertEquals(transformer, network.isTransformer(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {Samples.PANDAPOWER, Samples.PGM})
  void whatAReaderDeclaresIsStoredWhole(String sample) {
    Network network = read(text(sample));
    assertThat(transformers(network))
        .isNotEmpty()
        .allMatch(id -> id.matches("(trafo|transformer).*"));
    assertEquals(Samples.elements(network), Samples.elements(stored(network, "a.csv")));
    for (String name : List.of("a.csv", "a.xlsx")) {
      Network back = stored(network, name);
      assertEquals(transformers(network), transformers(back));
      for (NoteKind kind : NoteKind.values()) {
        assertEquals(network.notices(kind), back.notices(kind));
      }
    }
  }

  @Test
  void aNoticeNamesElementsByTheirIdsInTheNetwork() {
    Network network =
        read(Samples.withTable(text(Samples.PANDAPOWER), "bus_geodata", "x y", "1,1", "'far',1"));
    assertThat(network.notices())
        .contains(
            new Notice(
                "damaged-data", List.of("1"), "damaged coordinates are left out: bus_geodata:1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.csv", "a.xlsx", "a.m"})
  void whatAnImportAssumedIsRepeatedByLaterResults(String name) throws IOException {
    Path table =
        Files.writeString(
            folder.resolve("lines.txt"),
            "from,to,r,x,rating,tap,p_kw,q_kvar\n1,2,0.05,0.04,300,0.98,400,100\n2,3,0.06,0.03,200,0,250,90\n");
    LooseTables.Imported imported = LooseTables.of(table, 12.66).read();
    Network back = stored(imported.network(), name);
    assertThat(transformers(back)).containsExactly("1-2");
    assertThat(codes(back.notices())).contains("base-power", "line-columns", "sources");
    assertThat(imported.assumptions()).containsAll(back.warnings());
    assertThat(PowerFlow.solve(back).warnings())
        .containsAll(back.warnings())
        .anyMatch(text -> text.contains("taken as ohms"));
    assertEquals(back.warnings(), stored(stored(back, "b.m"), "b.csv").warnings());
  }

  @Test
  void aConversionStoresWhatCouldMakeAResultSafer() {
    Network network = read(text(Samples.CSV_2));
    List<Notice> adapted = Cases.matpowerNotices(network);
    assertEquals(Notice.texts(adapted), Cases.writeMatpower(network, folder.resolve("a.m")));
    assertThat(codes(adapted)).contains("adapted-form", "adapted-model");
    Network back = Cases.read(folder.resolve("a.m"));
    assertEquals(
        adapted.stream().filter(notice -> notice.code().equals("adapted-model")).toList(),
        back.notices());
    assertThat(PowerFlow.solve(back).warnings())
        .anyMatch(text -> text.contains("load margin of this file"));
  }

  @Test
  void damagedStoredWarningsAreRefused() {
    Samples.assertRefused(
        text(Samples.MATPOWER) + "\nmpc.headroom.text = {'lost'};", "mpc.headroom must hold");
  }
}

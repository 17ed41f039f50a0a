package dev.headroom.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

/** Whatever happens to a loose table or a workbook, it gives a network or a located error. */
class DamagedTablesTest {
  private static final List<String> TABLES =
      Stream.of(
              "No,From,To,R (ohm),X (ohm),Imax (A),P (kW),Q (kvar),status~<n>,<f>,<t>,<r>,<x>,90,<p>,<q>,1",
              "% no from to r x~<n> <f> <t> <r> <x>~~% bus P Q~1 0 0~<t> <p> <q>",
              "line = [~<f> <t> <r> <x> 0 1;~4 5 1 1 0 0];~bus = [1 3 0 0;~<t> 1 <p> <q>~];",
              "Feeder~i;j;r;x;;bus;kVA;pf~<f>;<t>;<r,>;<x,>;;<t>;<p>;0,9")
          .map(LooseTablesTest::filled)
          .toList();

  private static final String[] OUR_SHEETS = {
    "network", Samples.text(Samples.CSV_2).replace(',', '|')
  };

  private Path file;

  @BeforeProperty
  void makeFile() throws IOException {
    file = Files.createTempFile("sample", ".txt");
  }

  @AfterProperty
  void removeFile() throws IOException {
    Files.delete(file);
  }

  @Property(seed = "15", tries = 600)
  void looseTables(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] whole = TABLES.get(random.nextInt(TABLES.size())).getBytes(UTF_8);
    byte[] content = DamagedFilesTest.corrupted(whole, random);
    Files.write(
        file,
        random.nextInt(4) > 0 ? content : Arrays.copyOf(content, random.nextInt(content.length)));
    try {
      Network network = LooseTables.of(file, 10).read().network();
      assertThat(network.lines()).isNotEmpty();
      assertThat(network.generators()).isNotEmpty();
    } catch (InputException e) {
      assertThat(e.getMessage()).startsWith(file.toString()).doesNotContain("Exception", "java.");
    }
    DamagedFilesTest.assertResultOrLocatedError(content);
  }

  /** The archive's checksums are right, so that the damage reaches the reader of the XML. */
  @Property(seed = "15", tries = 300)
  void partsOfWorkbooks(@ForAll long seed) {
    Random random = new Random(seed);
    Map<String, String> parts =
        Packing.parts(random.nextBoolean() ? WorkbooksTest.NET : OUR_SHEETS);
    String part = List.copyOf(parts.keySet()).get(random.nextInt(parts.size()));
    parts.put(
        part,
        new String(DamagedFilesTest.corrupted(parts.get(part).getBytes(UTF_8), random), UTF_8));
    DamagedFilesTest.assertResultOrLocatedError(Packing.zip(parts));
  }

  @Property(seed = "15", tries = 200)
  void archives(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] whole =
        random.nextBoolean()
            ? Packing.workbook(OUR_SHEETS)
            : Packing.gzip(Samples.bytes(Samples.CSV));
    DamagedFilesTest.assertResultOrLocatedError(
        random.nextBoolean()
            ? DamagedFilesTest.corrupted(whole, random)
            : Arrays.copyOf(whole, random.nextInt(whole.length)));
  }
}

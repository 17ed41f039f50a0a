package dev.headroom.io;

import static dev.headroom.io.Samples.CSV;
import static dev.headroom.io.Samples.MATPOWER;
import static dev.headroom.io.Samples.PANDAPOWER;
import static dev.headroom.io.Samples.PGM;
import static dev.headroom.io.Samples.assertRefused;
import static dev.headroom.io.Samples.elements;
import static dev.headroom.io.Samples.read;
import static dev.headroom.io.Samples.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.network.InputException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as they are saved on other systems, and files that are not networks or not whole. */
class DamagedFilesTest {
  private static final List<byte[]> SAMPLES =
      List.of(
          Samples.bytes(CSV),
          Samples.bytes(MATPOWER),
          Samples.bytes(PANDAPOWER),
          Samples.bytes(PGM),
          MatpowerTest.matFile(0),
          MatpowerTest.matFile(6),
          Samples.bytes(Samples.CSV_2));
  private static final byte[] SYMBOLS = "0123456789-.,;:e[]{}()'\"\\\n %=".getBytes(UTF_8);

  @ParameterizedTest
  @ValueSource(strings = {CSV, MATPOWER, PANDAPOWER, PGM})
  void encodingsAndLineEndingsChangeNothing(String sample) {
    List<List<?>> expected = elements(read(text(sample)));
    for (String ending : List.of("\n", "\r\n", "\r")) {
      String text = text(sample).replace("\n", ending);
      assertEquals(expected, elements(read(text.getBytes(Charset.forName("windows-1252")))));
      for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
        for (String mark : List.of("", "\uFEFF")) {
          assertEquals(
              expected,
              elements(read((mark + text).getBytes(Charset.forName(encoding)))),
              encoding);
        }
      }
    }
  }

  @Test
  void otherFilesAreToldApart() {
    assertRefused(" \n", "empty");
    assertRefused("PK\3\4", "workbook");
    assertRefused("MATLAB 7.3 MAT-file", "-v7");
    assertRefused("<!DOCTYPE html>", "web page");
    assertRefused("from,to\n1,2\n", "bare tables");
    assertRefused("Dear colleague", "headroom-network,1");
  }

  @Test
  void aMissingOrHugeFileIsRefused(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("case.m");
    assertThatThrownBy(() -> Cases.read(file)).hasMessageContaining("no such file");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((1L << 30) + 1);
    }
    assertThatThrownBy(() -> Cases.read(file)).hasMessageContaining("limit of 1 GiB");
  }

  @Property(seed = "6", tries = 1500)
  void truncation(@ForAll @IntRange(max = 6) int sample, @ForAll long seed) {
    byte[] whole = SAMPLES.get(sample);
    assertResultOrLocatedError(Arrays.copyOf(whole, new Random(seed).nextInt(whole.length)));
  }

  @Property(seed = "6", tries = 4000)
  void corruption(@ForAll @IntRange(max = 6) int sample, @ForAll long seed) {
    assertResultOrLocatedError(corrupted(SAMPLES.get(sample), new Random(seed)));
  }

  static byte[] corrupted(byte[] whole, Random random) {
    byte[] content = whole.clone();
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(content.length);
      int from = random.nextInt(content.length);
      switch (random.nextInt(3)) {
        case 0 -> content[at] = (byte) random.nextInt(256);
        case 1 -> content[at] = SYMBOLS[random.nextInt(SYMBOLS.length)];
        default ->
            System.arraycopy(
                content,
                from,
                content,
                at,
                Math.min(random.nextInt(20), content.length - Math.max(at, from)));
      }
    }
    return content;
  }

  static void assertResultOrLocatedError(byte[] content) {
    try {
      assertThat(read(content).buses()).isNotEmpty();
    } catch (InputException e) {
      assertThat(e.getMessage())
          .startsWith("sample")
          .doesNotContain("Exception", "java.", "memory");
    }
  }
}

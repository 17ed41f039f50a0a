package dev.headroom.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.BusVoltage;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The module's own sample files, and comparisons of networks. */
final class Samples {
  static final String CSV = "version1.csv";
  static final String CSV_2 = "version2.csv";
  static final String CSV_3 = "version3.csv";
  static final String MATPOWER = "hamlet.m";
  static final String PANDAPOWER = "hamlet-pandapower.json";
  static final String PGM = "hamlet-pgm.json";

  private Samples() {}

  static byte[] bytes(String name) {
    try (InputStream in = Samples.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String text(String name) {
    return new String(bytes(name), UTF_8).replace("\r\n", "\n");
  }

  /** A sample with a piece of it, which must be there, replaced. */
  static String edited(String name, String piece, String replacement) {
    assertThat(text(name)).contains(piece);
    return text(name).replace(piece, replacement);
  }

  static Network read(byte[] content) {
    return Cases.read("sample", content, ReadOptions.DEFAULT);
  }

  static Network read(String text) {
    return read(text.getBytes(UTF_8));
  }

  static void assertRefused(String text, String... words) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("sample")
        .hasMessageContainingAll(words);
  }

  static OperatingPoint solve(Network network) {
    return PowerFlow.solve(network).point().orElseThrow();
  }

  static List<List<?>> elements(Network n) {
    return List.of(
        n.buses(),
        n.lines(),
        n.switches(),
        n.loads(),
        n.shunts(),
        n.generators(),
        n.tapChangers(),
        each(n.lines(), n::rating),
        each(n.lines(), n::isTransformer),
        each(n.buses(), n::isStarPoint),
        each(n.loads(), n::loadDependence),
        each(n.generators(), k -> List.of(n.generatorDependence(k), n.consumes(k))));
  }

  /** The names and coordinates. */
  static List<List<?>> labels(Network n) {
    return List.of(
        n.buses().stream().map(bus -> n.location(bus.id())).toList(),
        n.buses().stream().map(bus -> n.nameOf(ElementKind.BUS, bus.id())).toList(),
        n.lines().stream().map(line -> n.nameOf(ElementKind.LINE, line.id())).toList(),
        n.loads().stream().map(load -> n.nameOf(ElementKind.LOAD, load.id())).toList());
  }

  private static List<?> each(List<?> rows, IntFunction<?> value) {
    return IntStream.range(0, rows.size()).mapToObj(value).toList();
  }

  /** A pandapower net with a table added or replaced. Rows are JSON with single quotes. */
  static String withTable(String net, String table, String columns, String... rows) {
    String frame =
        ("{'columns':['" + columns.replace(" ", "','") + "'],")
            + ("'index':" + IntStream.range(0, rows.length).boxed().toList())
            + (",'data':[[" + String.join("],[", rows) + "]]}");
    String member = "\"" + table + "\": {\"_object\": \"" + frame.replace("'", "\\\"") + "\"},";
    return net.replace("\"" + table + "\":", "\"res_" + table + "\":")
        .replace("\"version\":", member + "\"version\":");
  }

  /** Compares row by row, over the buses of the first point. */
  static void assertSameVoltages(OperatingPoint expected, OperatingPoint actual) {
    assertSameVoltages(expected, actual, 1e-9);
  }

  static void assertSameVoltages(OperatingPoint expected, OperatingPoint actual, double tolerance) {
    for (int k = 0; k < expected.buses().size(); k++) {
      BusVoltage bus = expected.buses().get(k);
      assertVoltage(bus.vmPu(), bus.vaDeg(), actual.buses().get(k), tolerance);
    }
  }

  /** NaN equals NaN here, and angles are compared modulo a turn. */
  static void assertVoltage(double vmPu, double vaDeg, BusVoltage actual, double tolerance) {
    assertEquals(vmPu, actual.vmPu(), tolerance, actual.id());
    if (!Double.isNaN(vaDeg)) {
      assertEquals(
          0, Math.IEEEremainder(actual.vaDeg() - vaDeg, 360), 100 * tolerance, actual.id());
    }
  }
}

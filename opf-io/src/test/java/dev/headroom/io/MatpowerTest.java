package dev.headroom.io;

import static dev.headroom.io.Samples.MATPOWER;
import static dev.headroom.io.Samples.assertRefused;
import static dev.headroom.io.Samples.assertSameVoltages;
import static dev.headroom.io.Samples.edited;
import static dev.headroom.io.Samples.elements;
import static dev.headroom.io.Samples.read;
import static dev.headroom.io.Samples.solve;
import static dev.headroom.io.Samples.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.io.internal.matlab.Matrix;
import dev.headroom.io.internal.matlab.Script;
import dev.headroom.io.internal.matlab.Value;
import dev.headroom.network.Cost;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Shunt;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Sinks;
import us.hebi.matlab.mat.types.Struct;

class MatpowerTest {
  private static Network after(String statements) {
    return read(text(MATPOWER) + statements);
  }

  /** The sample as a MAT-file. */
  static byte[] matFile(int deflateLevel) {
    Value mpc = Script.run("", Samples.bytes(MATPOWER)).variables().get("mpc");
    Struct struct = Mat5.newStruct().set("version", Mat5.newString("2"));
    struct.set(
        "bus_name",
        Mat5.newCell(3, 1).set(0, Mat5.newString("Grid")).set(2, Mat5.newString("Farm")));
    ((Value.Struct) mpc)
        .fields()
        .forEach(
            (name, value) -> {
              if (value instanceof Matrix m) {
                var copy = Mat5.newMatrix(m.rows(), m.columns());
                for (int k = 0; k < m.size(); k++) {
                  copy.setDouble(k, m.get(k % m.rows(), k / m.rows()));
                }
                struct.set(name, copy);
              }
            });
    return matFile(struct, deflateLevel);
  }

  private static byte[] matFile(Array array, int deflateLevel) {
    ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
    try {
      Mat5.newWriter(Sinks.wrap(buffer))
          .setDeflateLevel(deflateLevel)
          .writeMat(Mat5.newMatFile().addArray("grid", array));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  @Test
  void tablesBecomeElementsInEngineeringUnits() {
    Network network = after("");
    assertThat(network.loads())
        .containsExactly(Load.of("2", "2", 2, 0.5), Load.of("3", "3", 0.2, 0.05));
    assertThat(network.shunts()).containsExactly(Shunt.of("2", "2", 0, -0.3));
    Line cable = network.lines().get(0);
    assertEquals("1-2", cable.id());
    assertEquals(1.2, cable.rOhm(), 1e-14);
    assertEquals(Math.PI * 50e-6, cable.toShunt().bSiemens(), 1e-18);
    assertEquals(Line.Limits.NONE, cable.limits());
    assertEquals(0.014, network.lines().get(1).xOhm(), 1e-15);
    assertThat(network.generators())
        .extracting(Generator::cost)
        .containsExactly(
            Cost.polynomial(0, 40), new Cost.Piecewise(List.of(0.0, 0.6), List.of(0.0, 12.0)));
  }

  @Test
  void theCaseMayHaveAnyNameOrBeLooseVariables() {
    String loose =
        edited(MATPOWER, "function mpc", "function [baseMVA, bus, gen, branch]")
            .replace("mpc.", "");
    String script = edited(MATPOWER, "function mpc = hamlet", "").replace("mpc", "grid");
    for (String text : List.of(loose, script, edited(MATPOWER, "mpc", "s"))) {
      assertEquals(elements(after("")), elements(read(text)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 6})
  void aMatFileGivesTheSameNetwork(int deflateLevel) {
    assertEquals(elements(after("")), elements(read(matFile(deflateLevel))));
  }

  @Test
  void busNamesAreKeptIfThereIsOneForEachBus() {
    assertThat(after("").nameOf(ElementKind.BUS, "2")).contains("Mühle");
    assertThat(read(matFile(0)).nameOf(ElementKind.BUS, "3")).contains("Farm");
    Network tooFew = after("mpc.bus_name = {'Grid', 'Farm'};");
    assertThat(tooFew.nameOf(ElementKind.BUS, "1")).isEmpty();
    assertThat(tooFew.warnings()).singleElement().asString().contains("bus_name");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mpc.gencost(2, :) = [];|1 rows for 2 generators",
        "mpc.gencost(1, NCOST) = 9;|line 19, mpc.gencost row 1: NCOST = 9",
        "mpc.gencost = [2 0; 2 0];|4 columns are needed"
      })
  void damagedCostsStopOnlyACostOpf(String statement, String words) {
    Network network = after(statement);
    assertThat(network.unmodelled()).isEmpty();
    assertThat(network.notes(NoteKind.COST_FAULT)).singleElement().asString().contains(words);
    assertThat(network.warnings()).singleElement().asString().contains(words);
  }

  @Test
  void aDeeplyNestedMatFileIsRefused() {
    Array nested = Mat5.newScalar(1);
    for (int k = 0; k < 250; k++) {
      nested = Mat5.newCell(1, 1).set(0, nested);
    }
    byte[] content = matFile(nested, 0);
    assertThatThrownBy(() -> read(content)).hasMessageContaining("limit of 200 levels");
  }

  @Test
  void repeatedBranchesGetDistinctIdsAndAreMerged() {
    Network twice =
        after(
            "mpc.branch = mpc.branch([1 2 2 2], :); mpc.branch(2:4, 3:4) = 3 * mpc.branch(2:4, 3:4);");
    assertThat(twice.lines()).extracting(Line::id).containsExactly("1-2", "2-3", "2-3#2", "2-3#3");
    assertSameVoltages(solve(after("")), solve(twice));
  }

  @Test
  void busTypesFollowMatpower() {
    Network network = after("mpc.gen(1, GEN_STATUS) = 0; mpc.bus(2:3, BUS_TYPE) = [PV NONE];");
    assertEquals(Generator.Control.SOURCE, network.generators().get(1).control());
    assertThat(network.warnings()).hasSize(2).last().asString().contains("PV bus 2 is the source");
    assertThat(network.lines().get(1).inService()).isFalse();

    Network shared = after("mpc.gen(2, GEN_BUS) = 1;");
    assertThat(shared.generators()).extracting(Generator::vmPu).containsExactly(1.0, 1.0);
  }

  @Test
  void theResultColumnsOfVersion1AreNotLimits() {
    Network solved =
        after("mpc.version = '1'; mpc.branch(:, 12:15) = 0.5; mpc.gen(:, 11:14) = [1:4; 1:4];");
    assertEquals(elements(after("")), elements(solved));
    assertThat(solved.unmodelled()).isEmpty();
  }

  @Test
  void limitsFollowMatpower() {
    double any = Double.POSITIVE_INFINITY;
    Network network =
        after("mpc.branch(:, [ANGMIN ANGMAX]) = [0 0; 0 360]; mpc.gen(2, [PMAX PMIN]) = [0 -1];");
    assertThat(network.lines())
        .extracting(Line::limits)
        .containsExactly(Line.Limits.NONE, new Line.Limits(0.4, false, 0, any));
    assertThat(network.generators().get(1).capability().constantPowerFactor()).isTrue();
    assertEquals(
        Cost.polynomial(0, 40),
        after("mpc.gencost = mpc.gencost([1 2 2 1], :);").generators().get(1).reactiveCost());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mpc.gen(2, PC2) = 1;|capability curves (PC1, PC2 at line 12",
        "mpc.A = [1 0];|user constraints (mpc.A)",
        "mpc.if.map = [1 2];|interface",
        "mpc.softlims.RATE_A.hl_mod = 'remove';|soft limits",
        "mpc.bus(2, VMIN) = 2;|line 7, mpc.bus row 2: the limits 2 to 1.1",
        "mpc.gen(2, PMAX) = NaN;|line 12, mpc.gen row 2: column 9 is NaN",
        "mpc.branch(2, RATE_A) = -1;|line 16, mpc.branch row 2: the rating"
      })
  void extensionsAndDamagedLimitsStopOnlyAnOpf(String statement, String words) {
    assertSameVoltages(solve(after("")), solve(after(statement)));
    assertThat(after(statement).unmodelled()).singleElement().asString().contains(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mpc.branch(2, T_BUS) = 9;|line 16, mpc.branch row 2: there is no bus 9",
        "mpc.bus(3, BUS_I) = 2;|line 8, mpc.bus row 3: bus 2 is also in line 7",
        "mpc.bus(2, PD) = NaN;|line 7, mpc.bus row 2: column 3 is NaN",
        "mpc.dcline = [1 2 1];|mpc.dcline row 1: DC lines",
        "mpc.bus = mpc.bus(:, 1:5);|13 columns are needed",
        "mpc.baseMVA = 0;|mpc.baseMVA must be one positive number"
      })
  void faultsAreLocated(String statement, String message) {
    assertRefused(text(MATPOWER) + statement, message);
  }
}

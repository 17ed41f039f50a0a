package dev.headroom.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.io.Cases;
import dev.headroom.io.ReadOptions;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Whatever a script holds, reading it gives a network or names a place and a cause. */
class DamagedScriptsTest {
  private static final String SAMPLE =
      Scripts.HEAD
          + """
          new wiredata.w rac=0.3 runits=mi gmr=0.024 gmrunits=ft diam=0.7 radunits=in
          new cndata.c k=6 diastrand=0.06 rstrand=15 rac=1 radius=0.2 diains=0.8 inslayer=0.2 diacable=1.1 radunits=in
          new tsdata.c diashield=0.9 tapelayer=0.005 rac=1 radius=0.2 diains=0.8 inslayer=0.2 radunits=in
          new linespacing.s nconds=2 nphases=1 x=[0 3] h=[28 24]
          new linegeometry.g nconds=2 nphases=1 spacing=s cncables=[c] wires=[w] reduce=y
          new linecode.c nphases=2 rmatrix=[2|1 4] xmatrix=[4|2 8] units=km
          new line.a bus1=b.1 bus2=c.1 geometry=g length=(2 3 *)
          new line.b bus1=b.2.3 bus2=c.2.3 linecode=c
          new line.c bus1=c.1 bus2=d.1 spacing=s wires=[w w]
          new xfmrcode.x phases=1 windings=3 kvs=[7.2 .12 .12] xhl=2
          new transformer.t xfmrcode=x buses=[d.1 e.1.0 e.0.2]
          new regcontrol.r transformer=t winding=2 ptratio=1
          new capacitor.c bus1=c kvar=300 numsteps=2
          new capcontrol.c element=line.feed capacitor=c type=kvar
          new reactor.r bus1=c kvar=50
          new loadshape.s npts=2 mult=[1 2] useactual=y
          new xycurve.e points=[0 .9 1 1]
          new load.l phases=1 bus1=e.1.2 kv=.24 daily=s
          new generator.g bus1=c kw=20
          new pvsystem.p bus1=c effcurve=e
          new storage.s bus1=c
          new fuse.f monitoredobj=line.b
          batchedit load..* vminpu=0.8
          open line.b 2 1
          set voltagebases=[12.47 .208]
          calcv
          """;
  private static final String SYMBOLS = "0123456789-.,=e[]{}()'\"|\\/*!~@\n \0";
  private static final List<String> VALUES =
      List.of(
          "0", "1", "2", "3", "4", "-1", "48", "1e300", "1e-300", "0.5", "y", "n", "delta", "max",
          "[ ]", "[1 2 3]", "[1|2 3]", "[0]", "b", "c", "s", "w", "g", "x", "t", "e", "c.0",
          "b.1.1", "b.4", "line.b", "load.l", "km", "open");

  private static void read(String script) {
    try {
      Network network =
          Cases.read("x.dss", script.getBytes(StandardCharsets.UTF_8), ReadOptions.DEFAULT);
      assertThat(network.byPhase()).isTrue();
    } catch (InputException e) {
      assertThat(e.getMessage()).as(script).matches("(?s)x\\.dss(, line \\d+)?: .+");
    }
  }

  @Test
  void theSampleItselfSolves() {
    Network network =
        Cases.read("x.dss", SAMPLE.getBytes(StandardCharsets.UTF_8), ReadOptions.DEFAULT);
    assertThat(Scripts.solved(network).loadMarginPercent()).isPositive();
  }

  @Property(tries = 400, seed = "1601")
  void damagedCharacters(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder script = new StringBuilder(SAMPLE);
    for (int k = random.nextInt(3); k >= 0; k--) {
      int at = random.nextInt(script.length());
      int end = Math.min(script.length(), at + random.nextInt(random.nextBoolean() ? 2 : 30));
      script.replace(
          at,
          end,
          random.nextBoolean()
              ? ""
              : String.valueOf(SYMBOLS.charAt(random.nextInt(SYMBOLS.length()))));
    }
    read(script.toString());
  }

  @Property(tries = 800, seed = "1602")
  void anyValueForAnyProperty(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>(SAMPLE.lines().toList());
    for (int k = random.nextInt(3); k >= 0; k--) {
      int at = random.nextInt(lines.size() - 4);
      String word = lines.get(at).substring("new ".length(), lines.get(at).indexOf('.'));
      Vocabulary properties = new Vocabulary((at == 0 ? Kind.VSOURCE : Kind.of(word)).properties);
      String property = properties.name(random.nextInt(properties.size()));
      lines.set(
          at, lines.get(at) + " " + property + "=" + VALUES.get(random.nextInt(VALUES.size())));
    }
    read(String.join("\n", lines));
  }

  @Property(tries = 100, seed = "1603")
  void linesInAnotherOrder(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> lines = new ArrayList<>(SAMPLE.lines().toList());
    Collections.swap(lines, random.nextInt(lines.size()), random.nextInt(lines.size()));
    read(String.join("\n", lines));
  }
}

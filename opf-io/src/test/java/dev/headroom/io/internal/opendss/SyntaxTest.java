package dev.headroom.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.Terminal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SyntaxTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "NEW Load.X Bus1=B.2 Phases=1 kV=7.2 kW=80 PF=0.8",
        "new object=load.x 1 b.2 7.2 80 .8",
        "n load.x ph = 1, bus = b.2,\tkv=7.2 80 8e-1 ! kw=5",
        "new load.x phases=1 bus1=b.2//kw=5\n~ kv=7.2\nmore kw=80\nm pf=0.8",
        "new 'load.x' phases={1} bus1=\"b.2\" kv=[14.4 2 /] kw=(2 3 ^ 100 sqrt *) pf=(0.8 acos cos)",
        "new load.x 1 b.2 7.2\nload.x.kw=80 pf=0.8\n/* kw=1\nload.x.kw=2\n*/ load.x.kw=3",
        "new load.x 1 b.2 7.2\nselect line.feed\nedit load.x kw=80\npf=0.8",
        "new load.x 1 b.2 7.2 pf=0.8\nbatchedit load.^X$ kw=80\nbatchedit load.y kw=1",
        "new load.y 1 b.1 7.2 80 0.8 enabled=no\nnew load.x like=y bus1=b.2",
        "var @bus=b @size=(40 2 *)\nnew load.x 1 @bus.2 7.2 @size 0.8",
        "new load.x 1 b.2 7.2 kva=100 pf=0.8",
        "new load.x 1 b.2 7.2 kw=80 kvar=60 pf=1",
        "new load.x 1 b.2 7.2 pf=0.8 xfkva=400\nset allocationfactors=0.25",
        "new load.x 1 b.2 7.2 pf=0.8 kwh=14400",
        "new load.x 1 b.2 7.2 40 0.8\nsolve loadmult=2",
        "new loadshape.s mult=(5 80 7) qmult=[90 60 1] useactual=y\nnew load.x 1 b.2 7.2 daily=s",
        "new load.x 1 b.2 7.2 80 0.8\nshow voltages\nplot profile\nexport y out.csv\nsave circuit",
        "new load.x 1 b.2 7.2 80 0.8\nnew monitor.m line.feed 1\nnew isource.i enabled=false",
        "new load.x 1 b.2 7.2 80 0.8\nset mode=daily\nset mode=snap\nsolve",
        "new load.x 1 b.2 7.2 80 0.8\nsolve mode=daily\nsolve mode=snap",
        "new load.x 1 b.2 7.2 80 0.8\nsolve mode=harmonics\nsolve mode=faultstudy"
      })
  void everyWayOfWritingALoadMeansTheSame(String script) {
    PhaseLoad load = Scripts.last(PhaseLoad.class, script);
    assertThat(load.id()).isEqualTo("load:x");
    assertThat(load.terminal()).isEqualTo(Terminal.of("b", 2));
    assertThat(new double[] {load.phases(), load.kv(), load.kw(), load.kvar()})
        .containsExactly(new double[] {1, 7.2, 80, 60}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          doscmd del *.*; runs a program
          allocateloads; the command allocateloads would change the answer
          makeposseq; not modelled
          solv3; the nearest are solve
          solve mode=yearly; only a snapshot is read
          set loadmodel=admittance; not modelled
          set defaultbasefrequency=x; is not a finite number
          new invcontrol.c mode=voltvar; invcontrol.c: this class would change the answer
          new lode.x; there is no class "lode"
          new load.x bus1=b kww=3; there is no property "kww"
          new load.x bus1=b kw=1,5 kvar=2; power factor of 5
          new load.x bus1=b kw=3d; load.x, kw: "3d" is not a finite number
          new load.x bus1=b kw=(1 0 /); not a finite number
          new load.x bus1=b.a; not a bus followed by
          new load.x kw=3; terminal 1 has no bus
          new load.x bus1=b.1.1 phases=1; both ends of a branch are on one node
          new load.x bus1=b model=8; needs zipv
          new generator.g bus1=b model=3; holds its voltage
          new line.feed bus1=b bus2=c; already defined, at test.dss, line 2
          new line.x bus1=b bus2=c linecode=none; there is no linecode "none"
          new line.x bus1=b bus2=c length=0; line.x: its impedance is zero
          new line.x bus1=b bus2=c r1=1 x1=2 r0=0 x0=0; line.x: its impedance is zero or singular
          new energymeter.m line.feed 1 action=allocate; allocates loads
          new line.x bus1=b bus2=c rmatrix=[1 0 1 0 0 1]; needs a | between
          new line.x bus1=b bus2=c phases=999; is not from 1 to 48
          new line.x bus1=b bus2=c units=furlong; is none of mi
          new regcontrol.r winding=2; names no transformer
          new circuit.again; needs Clear
          open line.feed 3; has no terminal 3
          edit line.food length=2; the nearest is feed
          redirect other.dss; cannot name another
          batchedit line.(( length=2; cannot be used
          batchedit line.((a{900}){900}){900} length=2; passes the limit
          """)
  void whatCannotBeReadIsRefusedAtItsLine(String line, String cause) {
    assertThatThrownBy(() -> Scripts.network(line + "\n! the end"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("test.dss, line 3: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aPatternThatWouldBacktrackIsMatchedAtOnce() {
    String name = "a".repeat(200);
    String script = "new load." + name + " bus1=b kw=1\nbatchedit load.(a+)+b kw=2";
    assertThat(Scripts.last(PhaseLoad.class, script).kw()).isEqualTo(1);
  }

  @Test
  void whatOpenDssPassesOverIsToldInAWarning() {
    Network network =
        Scripts.network(
            """
            new load.x bus1=b kw=5,,kw=7
            new fuse.f monitoredobj=line.feed ratedcurrent=1
            buscoords nowhere.csv
            """);
    assertThat(network.loads().get(0).pMw()).isEqualTo(0.005);
    assertThat(String.join("\n", network.warnings()))
        .contains("empty value", "load.x", "not to trip", "fuse.f", "nowhere.csv");
  }

  @Test
  void theFormerNamesOfAnInvertersLimitsAreRead() {
    String solar = "new pvsystem.p bus1=b pmpp=100 kva=120 kvar=50 kvarlimit=30 pctpmpp=60";
    PhaseGenerator unit = Scripts.last(PhaseGenerator.class, solar);
    assertThat(new double[] {unit.kw(), unit.kvar()}).containsExactly(60, 30);
  }

  @Test
  void aScriptIsToldFromOtherFormats() {
    assertThat(DssReader.recognises("// a feeder\r\nclear\r\nNew object=Circuit.x")).isTrue();
    assertThat(DssReader.recognises("Redirect (my feeder\\master.dss)")).isTrue();
    assertThat(DssReader.recognises("function mpc = case9\nnew = 1.5;\n% new line.x")).isFalse();
    assertThat(DssReader.recognises("id,kv\nnew,1.5")).isFalse();
  }
}

package dev.headroom.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.io.internal.Decimals;
import dev.headroom.io.internal.LooseTableException;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One feeder of five buses, in the forms in which people keep such tables. */
class LooseTablesTest {
  private static final double KV = 10;

  /** Its lines, each with the load at its far end: from, to, ohms, ohms, kW, kvar. */
  private static final double[][] FEEDER = {
    {1, 2, 0.5, 0.75, 400, 100},
    {2, 3, 1.25, 0.5, 250, 120},
    {3, 4, 2, 1.5, 1200, 300},
    {2, 5, 0.75, 0.25, 90, 40}
  };

  private static final String LINES = "<f> <t> <r> <x>";
  private static final String LOADS = "<t> <p> <q>";

  @TempDir Path folder;

  /**
   * Text in which each line, ended by ~, that has a place such as {@code <r>} is there for each
   * row.
   */
  static String filled(String form) {
    StringBuilder text = new StringBuilder();
    for (String line : form.split("~", -1)) {
      for (int k = 0; k < (line.contains("<") ? FEEDER.length : 1); k++) {
        double[] row = FEEDER[k];
        String made = line.replace("<n>", "" + (k + 1)).replace("<i>", "" + k);
        for (int column = 0; column < row.length; column++) {
          String place = "ftrxpq".substring(column, column + 1);
          made =
              made.replace("<" + place + ">", Decimals.text(row[column]))
                  .replace("<" + place + ",>", Decimals.text(row[column]).replace('.', ','))
                  .replace("<" + place + "e>", String.format(Locale.ROOT, "%.6e", row[column]))
                  .replace("<" + place + "/10>", Decimals.text(row[column], -1))
                  .replace("<" + place + "/1e3>", Decimals.text(row[column], -3))
                  .replace("<" + place + "/1e4>", Decimals.text(row[column], -4));
        }
        text.append(made).append('\n');
      }
    }
    return text.toString();
  }

  private Path file(String name, String form) {
    try {
      return Files.writeString(folder.resolve(name), filled(form));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private LooseTables one(String form) {
    return LooseTables.of(file("a.txt", form), KV);
  }

  private LooseTables two(String lines, String loads) {
    return one(lines).withLoads(file("b.txt", loads));
  }

  static void assertFeeder(Network network) {
    List<Line> closed = network.lines().stream().filter(Line::inService).toList();
    assertThat(closed).hasSize(FEEDER.length);
    assertThat(network.loads()).hasSize(FEEDER.length);
    for (int k = 0; k < FEEDER.length; k++) {
      Line line = closed.get(k);
      Load load = network.loads().get(k);
      assertThat(line.from()).endsWith(Decimals.text(FEEDER[k][0]));
      assertThat(line.to()).endsWith(Decimals.text(FEEDER[k][1])).isEqualTo(load.bus());
      assertEquals(FEEDER[k][2], line.rOhm(), 1e-12);
      assertEquals(FEEDER[k][3], line.xOhm(), 1e-12);
      assertEquals(FEEDER[k][4] / 1e3, load.pMw(), 1e-12);
      assertEquals(FEEDER[k][5] / 1e3, load.qMvar(), 1e-12);
    }
    assertThat(network.generators())
        .singleElement()
        .extracting(Generator::bus)
        .asString()
        .endsWith("1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        LINES,
        "<n> <f> <t> <r> <x>",
        "<i> <f> <t> <r> <x> 0 1",
        "<f> <t> <r> <x> 400",
        "<n>\t<f>\t\t<t>\t<r>\t<x>\t",
        "<fe> <te> <re> <xe>",
        "<f>;<t>;<r,>;<x,>",
        "<f> <t> <r,> <x,>",
        "<f>, <t>, <r>, <x>;",
        "L<n>,<f>,<t>,<r>,<x>,cable",
        ",0,1,2,3,4~<i>,<n>,<f>,<t>,<r>,<x>",
        "% no from to R(ohm) X(ohm)~<n> <f> <t> <r> <x>",
        "% Line data of a 5 bus, 10 kV feeder~~<n> <f> <t> <r> <x> % checked",
        "IEEE 5 bus feeder at 10 kV~From Bus  To Bus  X (ohm)  R (ohm)~<f> <t> <x> <r>",
        "# Inbus Outbus Reactance(ohm) Resistance(ohm)~<f> <t> <x> <r>",
        "% No.(1)|From bus(2)|To bus(3)|r(4)|x(5)|P_line_max(6) %~<n> <f> <t> <r> <x> 9.9",
        "Branch,Sending end,Receiving end,Length (km),R,X~,,,,(Ω),(Ω)~<n>,<f>,<t>,3,<r>,<x>",
        "Nr;Von;Nach;Widerstand [mΩ];X [Ω]~<n>;<f>;<t>;<r>e3;<x,>",
        "from,to,\"X~(ohm)\",\"R~(ohm)\"~<f>,<t>,<x>,<r>",
        "% no from to X(ohm) R(ohm) as built~<n> <f> <t> <x> <r>",
        "Alkaa,Loppuu,Vastus,Reaktanssi~<f>,<t>,<r>,<x>",
        "x_ohm_per_km,to_bus,length_km,from_bus,r_ohm_per_km~<x/10>,<t>,10,<f>,<r/10>",
        "| i | j | r | x |~|---|---|---|---|~| <f> | <t> | <r> | <x> |",
        "from,to,r,x,status~<f>,<t>,<r>,<x>,closed~4,5,2,2,open~Total,,6.5,5",
        "<n> <f> <t> <r> <x> 0 1~5 4 5 2 2 0 0",
        "clc;~%ldata = [ Ln sn rn r x ]~ldata = [~<n> <f> <t> <r> <x>~];~plot([1 2])",
        "function d = lines()~d = [1 2 0.5 0.75; 2 3 1.25 0.5; ...~3,4,2,1.5~2 5 .75 .25];~end",
        "head = ['Loss in % (total'];~d = [~<f> <t> <r> <x>~];~v = d(:, 1)'; disp([v' v']);",
        "lines = np.array([~[<f>, <t>, <r>, <x>],~])"
      })
  void formsOfLines(String lines) {
    assertFeeder(two(lines, LOADS).read().network());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "% bus kW kvar~1 0 0~<t> <p> <q>",
        "1 - -~<t> <p> <q>",
        "1 0 0 0~<t> <p> <q> 0",
        "<n> <t> <p> <q>",
        "0 0~<p> <q>",
        "<t> <p/1e3> <q/1e3>",
        "% loads in MW~<t> <p/1e3> <q/1e3>",
        "1 3 0 0~<t> 1 <p> <q>",
        "1 3 0 0 0 0 1 1 0 10 1 1.1 0.9;~<t> 1 <p> <q> 0 0 1 1 0 10 1 1.1 0.9;",
        "Node,Q (kVAr),P (MW)~1,,~<t>,<q>,<p/1e3>",
        "Bus No.  Type  V  Angle  PL  QL  PG  QG~1 slack 1 0 0 0 0 0~<t> PQ 1 0 <p> <q> 0 0",
        "Bus;Active Power [kW];Reactive Power [kvar]~<t>;<p>,0;<q>,0",
        ",Load_kW,Load_kVAR~<t>,<p>,<q>",
        "busdata = [ % bus P Q~<t> <p> <q>~];"
      })
  void formsOfLoads(String loads) {
    assertFeeder(two(LINES, loads).read().network());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "From,To,R,X,P_kW,Q_kvar~<f>,<t>,<r>,<x>,<p>,<q>",
        "<n> <f> <t> <r> <x> <p> <q>",
        "from,to,r,x,p,q~Bus <f>,Bus <t>,<r>,<x>,<p>,<q>",
        "N<f> N<t> <r> <x> <p> <q>",
        "From,To,R,X,,Bus,P,Q~<f>,<t>,<r>,<x>,,<t>,<p>,<q>~,,,,,1,0,0",
        "Base kV,10,Base MVA,100~~Lines~From,To,R,X~<f>,<t>,<r>,<x>~~Loads~Bus,P,Q~<t>,<p>,<q>",
        "<n> <f> <t> <r> <x>~~<t> <p> <q>",
        "data = [~<f> <t> <r> <x> <p> <q>~];~price = [0.5 40; 1.5 60];",
        "bd = [~<t> <p> <q>~];~base = [10 100];~ld = [~<f> <t> <r> <x>~];~ld(:,3) = ld(:,3)/Zb;"
      })
  void formsOfOneFile(String both) {
    assertFeeder(one(both).read().network());
  }

  @Test
  void perUnitValuesNeedTheirBase() {
    LooseTables headed = one("f,t,r_pu,x_pu,p_pu,q_pu~<f>,<t>,<r/10>,<x/10>,<p/1e4>,<q/1e4>");
    assertThatThrownBy(headed::read)
        .hasMessageContaining("give the base power")
        .isInstanceOfSatisfying(
            InputException.class, e -> assertEquals("base-power", e.notice().orElseThrow().code()));
    assertFeeder(headed.withBaseMva(10).read().network());
    assertFeeder(
        two("f t r(ohm) x(ohm)~" + LINES, "<t> <p/1e4>e-1 <q/1e4>e-1")
            .withBaseMva(100)
            .read()
            .network());
    assertFeeder(two("<f> <t> <r/10> <x/10>", LOADS).withBaseMva(10).read().network());
    assertThatThrownBy(two("% all in p.u.~" + LINES, LOADS)::read).hasMessageContaining("per unit");
  }

  @Test
  void whatWasAssumedIsSaid() {
    assertThat(
            String.join("\n", two("<n> <f> <t> <r> <x> 400~as built", LOADS).read().assumptions()))
        .contains("-,from,to,r,x,-", "column 1, 6", "taken as ohms", "taken as kW", "at bus 1")
        .contains("1.94 MW", "'as built'");
  }

  @Test
  void furtherColumnsAreReadUnderTheirHeadings() {
    Network network =
        two(
                "from,to,r,x,B/2 (uS),Imax (A),tap~<f>,<t>,<r>,<x>,30,100,0",
                "bus,S (kVA),pf,Qc (kvar),Pg (kW)~3,500,0.8,150,70")
            .read()
            .network();
    assertEquals(30e-6, network.lines().get(0).toShunt().bSiemens(), 1e-18);
    assertEquals(Math.sqrt(3), network.lines().get(0).limits().ratingMva(), 1e-12);
    assertEquals(0.3, network.loads().get(0).qMvar(), 1e-12);
    assertEquals(-0.15, network.shunts().get(0).qMvar());
    assertEquals(0.07, network.generators().get(1).pMw());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<f> <t> <r> <x> 400 <p> <q>||name the columns of the lines",
        "% from to length r x~<n> <f> <t> 3 <r> <x>|<t> <p> <q>|which columns are r and x",
        "from,to,Z,angle~<f>,<t>,<r>,<x>|<t> <p> <q>|which columns are r and x",
        "from,to,r (ohm/km),x (ohm/km)~<f>,<t>,<r>,<x>|<t> <p> <q>|no column is a length",
        "<r> <x> <f> <t>|<t> <p> <q>|no two columns",
        "<f> <t> <r> <x>|<t> 0 0 <p> <q>|name the columns of the loads",
        "<f> <t> <r> <x>|1 1 1 0 0 0~<t> 0 1 0 <p> <q>|name the columns of the loads",
        "<f> <t> <r> <x>|<t> <p>000 <q>000|their size does not tell",
        "<f> <t> <r> <x>|<t> <p> <q>~9 5 5|b.txt, line 5: no line ends at bus 9",
        "<f> <t> <r> <x>|bus,p,q~<t>,<p>,<q>~1,5,|line 6, column 3: a number is needed",
        "<f> <t> <r> <x>~5 6 0.5|<t> <p> <q>|line 5: this row has 3 cells",
        "from,to,r,x~<f>,<t>,<r,>,<x,>|<t> <p> <q>|but its header has 4",
        "from,to,r,x~<f>,<t>,<r>,<x>~Mill,Farm,?,?|<t> <p> <q>|line 6, column 3: expected a number",
        "from,to,r,x~<f>,<t>,<r>,<x>~6,7,1,1|<t> <p> <q>|2 separate networks",
        "3 2 1.5 1.5~2 1 1.5 1.5|2 300 100|not clear where these lines are supplied",
        "a = [~<f> <t> <r> <x>~];~b = [~<f> <t> <x> <r>~];|<t> <p> <q>|several tables could be the lines (a, b)"
      })
  void whatHasMoreThanOneReadingOrNoneIsAsked(String lines, String loads, String words) {
    assertThatThrownBy((loads == null ? one(lines) : two(lines, loads))::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void theUserCanAnswer() {
    assertFeeder(
        two("<x/10> <r/10> <n> <f> <t> 9", "<t> 0 0 <p>000 <q>000")
            .withBaseMva(10)
            .withLineColumns(List.of("x_pu", "r_pu", "no", "from", "to"))
            .withLoadColumns(List.of("bus", "-", "-", "p_w", "q_var"))
            .read()
            .network());
    file("a.m", "a = [~<f> <t> <r> <x> <p> <q>~];~b = [~<f> <t> <x> <r>~];");
    assertFeeder(LooseTables.of(folder.resolve("a.m#a"), KV).read().network());
    assertThat(
            two(LINES + "~6 7 1 1~7 8 1 1~8 9 1 1~9 10 1 1", LOADS)
                .withSources(List.of("1", "6"))
                .read()
                .network()
                .generators())
        .extracting(Generator::bus)
        .containsExactly("1", "6");
    assertThatThrownBy(one(LINES).withLineColumns(List.of("from", "tu"))::read)
        .hasMessageContaining("'tu'");
  }

  @Test
  void suchAFileIsNotTakenForABrokenCase() {
    Path lines = file("LineData.m", "% no from to r x~<n> <f> <t> <r> <x>");
    Path loads = file("LoadData.m", "load = [~<t> <p> <q>~];");
    for (Path path : List.of(lines, loads, folder)) {
      assertThatThrownBy(() -> Cases.read(path))
          .isInstanceOfSatisfying(
              LooseTableException.class,
              e ->
                  assertEquals(
                      List.of(lines.toString(), loads.toString()), List.of(e.lines(), e.loads())));
    }
  }
}

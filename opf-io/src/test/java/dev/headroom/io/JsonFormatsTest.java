package dev.headroom.io;

import static dev.headroom.io.Samples.MATPOWER;
import static dev.headroom.io.Samples.PANDAPOWER;
import static dev.headroom.io.Samples.PGM;
import static dev.headroom.io.Samples.assertRefused;
import static dev.headroom.io.Samples.assertSameVoltages;
import static dev.headroom.io.Samples.edited;
import static dev.headroom.io.Samples.read;
import static dev.headroom.io.Samples.solve;
import static dev.headroom.io.Samples.text;
import static dev.headroom.io.Samples.withTable;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Shunt;
import dev.headroom.network.VoltageDependence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFormatsTest {
  private static String with(String table, String columns, String row) {
    return withTable(text(PANDAPOWER), table, columns, row);
  }

  @ParameterizedTest
  @ValueSource(strings = {PANDAPOWER, PGM})
  void theSameNetworkHasTheSameVoltagesInEveryFormat(String sample) {
    assertSameVoltages(solve(read(text(MATPOWER))), solve(read(text(sample))));
  }

  @Test
  void ratingsLimitTheCurrent() {
    Line.Limits limits = read(text(PANDAPOWER)).lines().get(0).limits();
    assertEquals(Math.sqrt(3) * 20 * 0.15 * 2 * 0.8, limits.ratingMva(), 1e-12);
    assertThat(limits.onCurrent()).isTrue();
  }

  @Test
  void aControllableLoadIsAGeneratorWithMirroredBoundsAndCosts() {
    String net = with("load", "bus p_mw q_mvar controllable min_p_mw max_p_mw", "2,2,0.5,true,1,3");
    Generator load =
        read(withTable(
                net,
                "poly_cost",
                "element et cp0_eur cp1_eur_per_mw cp2_eur_per_mw2",
                "0,'load',1,-50,2"))
            .generators()
            .get(2);
    assertEquals(Generator.Capability.of(-3, -1, -0.5, -0.5), load.capability());
    assertEquals(1 - 50 * 3 + 2 * 9, load.cost().at(-3));

    load =
        read(withTable(
                net,
                "pwl_cost",
                "element et power_type points",
                "0,'load','p',[[1,2,-60],[2,3,-20]]"))
            .generators()
            .get(2);
    assertEquals(-120 - 10, load.cost().at(-2.5));
  }

  @Test
  void elementsThatAreNotControllableStayPut() {
    Network network =
        read(
            with(
                "gen",
                "bus p_mw vm_pu controllable min_p_mw max_p_mw max_q_mvar",
                "3,0.1,1,false,0,1,0.2"));
    assertThat(network.generators().get(0).capability().fixedVoltage()).isTrue();
    assertEquals(
        new Generator.Capability(0.1, 0.1, Double.NEGATIVE_INFINITY, 0.2, true, false),
        network.generators().get(1).capability());
    assertEquals(
        Generator.Capability.of(0.6, 0.6, 0.1, 0.1), network.generators().get(2).capability());
  }

  @Test
  void aLoadKeepsItsVoltageDependence() {
    String net = with("load", "bus p_mw q_mvar const_z_percent const_i_q_percent", "2,2,1,25,50");
    assertThat(read(net).loads()).containsExactly(Load.of("load:0", "2", 2, 1));
    assertEquals(new VoltageDependence(0.25, 0, 0.25, 0.5), read(net).loadDependence(0));
    assertThat(read(net).warnings()).singleElement().asString().contains("average", "load:0");
    Network currents = read(edited(PGM, "\"type\": 0", "\"type\": 2"));
    assertEquals(VoltageDependence.CURRENT, currents.loadDependence(1));
    assertEquals(VoltageDependence.CURRENT, currents.generatorDependence(1));
    Network constant =
        Cases.read("net", net.getBytes(UTF_8), ReadOptions.DEFAULT.withConstantPower(true));
    assertThat(constant.loadDependence(0).constant()).isTrue();
    assertThat(constant.warnings()).singleElement().asString().contains("constant power");
  }

  @Test
  void motorsWardsImpedancesAndResistiveSwitchesCount() {
    Load motor =
        read(with(
                "motor",
                "bus pn_mech_mw loading_percent efficiency_percent cos_phi",
                "2,0.9,80,90,0.8"))
            .loads()
            .get(2);
    assertEquals(0.8, motor.pMw(), 1e-12);
    assertEquals(0.6, motor.qMvar(), 1e-12);
    Network ward = read(with("ward", "bus ps_mw qs_mvar pz_mw qz_mvar", "2,1,2,3,4"));
    assertThat(ward.loads()).contains(Load.of("ward:0", "2", 1, 2));
    assertThat(ward.shunts()).contains(Shunt.of("ward:0", "2", 3, 4));
    assertThat(
            read(with("impedance", "from_bus to_bus rft_pu xft_pu sn_mva", "1,2,0.25,0.5,100"))
                .lines())
        .contains(Line.of("impedance:0", "1", "2", 1, 2));
    Line breaker =
        read(with("switch", "bus element et closed z_ohm", "1,2,'b',true,5")).lines().get(2);
    assertEquals(2 * Math.sqrt(5), breaker.rOhm(), 1e-12);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "tap_changer_type|'hv',0,2,5,null,null|1|0",
        "tap_phase_shifter|'hv',0,2,5,null,false|1.1|0",
        "tap_changer_type|'lv',0,5,5,null,'Ratio'|0.8|0",
        "tap_changer_type|'lv',0,2,null,3,'Ideal'|1|-6",
        "tap_changer_type|'hv',0,15,5,90,'Symmetrical'|1.25|36.86989764584402"
      })
  void tapChangers(String kind, String values, double ratio, double shiftDeg) {
    String columns =
        "hv_bus lv_bus sn_mva vn_hv_kv vn_lv_kv vk_percent vkr_percent tap_side tap_neutral tap_pos tap_step_percent tap_step_degree ";
    Line transformer =
        read(with("trafo", columns + kind, "2,3,0.4,20,0.4,4,1," + values)).lines().get(1);
    assertEquals(ratio, transformer.ratio(), 1e-12);
    assertEquals(shiftDeg, transformer.shiftDeg(), 1e-12);
  }

  @Test
  void whatIsNotModelledIsRefusedByNameUnlessOutOfService() {
    assertRefused(with("dcline", "from_bus in_service", "2,true"), "DC lines", "dcline:0");
    assertThat(read(with("dcline", "from_bus in_service", "2,false")).warnings()).isEmpty();
    assertRefused(edited(PGM, "\"sym_gen\"", "\"novelty\""), "novelty:9");
  }

  @Test
  void aSourceStandsBehindItsImpedance() {
    Network network = read(edited(PGM, "\"sk\": \"inf\"", "\"sk\": 8e7, \"rx_ratio\": 0.75"));
    assertThat(network.buses()).extracting(Bus::id).containsExactly("1", "2", "3", "source:6");
    assertEquals(Line.of("source:6", "source:6", "1", 3, 4), network.lines().get(2));
  }

  @Test
  void faultsAreLocated() {
    assertRefused(
        with("load", "bus p_mw q_mvar", "9,1,1"), "load:0: bus is 9, which does not exist");
    assertRefused(with("load", "bus p_mw q_mvar", "2,null,1"), "load:0: p_mw is missing");
    assertRefused(edited(PGM, "\"r1\": 1.2", "\"r1\": \"much\""), "line:4: r1 must be a number");
    assertRefused(edited(PGM, "\"r1\": 1.2", "\"r1\": 1.2, \"r1\": 2"), "line 10", "r1");
    assertRefused(edited(PGM, "\"input\"", "\"sym_output\""), "of type sym_output");
    assertRefused("{\"a\":" + "[".repeat(100_000), "limit of 200 levels");
    assertRefused("{\"name\": 1}", "neither");
  }
}

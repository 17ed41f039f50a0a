package dev.headroom.io;

import static dev.headroom.io.Samples.PANDAPOWER;
import static dev.headroom.io.Samples.PGM;
import static dev.headroom.io.Samples.assertRefused;
import static dev.headroom.io.Samples.assertSameVoltages;
import static dev.headroom.io.Samples.edited;
import static dev.headroom.io.Samples.read;
import static dev.headroom.io.Samples.solve;
import static dev.headroom.io.Samples.text;
import static dev.headroom.io.Samples.withTable;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Cost;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Location;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Shunt;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The components and meanings of pandapower and Power Grid Model that go beyond a plain feeder. */
class ComponentsTest {
  private static final double ANY = Double.POSITIVE_INFINITY;
  private static final String TRANSFORMER =
      "hv_bus lv_bus sn_mva vn_hv_kv vn_lv_kv vk_percent vkr_percent";
  private static final String TAP =
      " tap_side tap_neutral tap_pos tap_min tap_max tap_step_percent";

  private static String with(String table, String columns, String... rows) {
    return withTable(text(PANDAPOWER), table, columns, rows);
  }

  /** The Power Grid Model sample with one more component, in JSON with single quotes. */
  private static String pgm(String component, String row) {
    return edited(
        PGM, "\"shunt\":", ("'" + component + "': [{" + row + "}], 'shunt':").replace('\'', '"'));
  }

  private static Line line(Network network, String id) {
    return network.lines().stream().filter(line -> line.id().equals(id)).findAny().orElseThrow();
  }

  /** A net whose third bus hangs on the lv winding, with an idle 10 kV bus on the mv winding. */
  private static String threeWindings(String columns, String values) {
    String net =
        withTable(
            edited(PANDAPOWER, "\"trafo\":", "\"res_trafo\":"),
            "bus",
            "vn_kv",
            "10",
            "20",
            "20",
            "0.4");
    return withTable(
        net,
        "trafo3w",
        "hv_bus mv_bus lv_bus sn_hv_mva sn_mv_mva sn_lv_mva vn_hv_kv vn_mv_kv vn_lv_kv vk_hv_percent"
            + " vk_mv_percent vk_lv_percent vkr_hv_percent vkr_mv_percent vkr_lv_percent shift_lv_degree"
            + columns,
        "2,0,3,1,0.8,0.4,20,10,0.4,6,5,3.7,0.5,0.7,1.2,150" + values);
  }

  @Test
  void twoOfThreeWindingsAreATransformerWithTheirOwnShortCircuitVoltage() {
    OperatingPoint three = solve(read(threeWindings(TAP, ",'hv',3,4,1,5,2.5")));
    OperatingPoint two = solve(read(text(PANDAPOWER)));
    assertEquals(two.buses().get(2).vmPu(), three.buses().get(3).vmPu(), 1e-10);
    assertEquals(two.buses().get(2).vaDeg(), three.buses().get(3).vaDeg(), 1e-8);
    assertEquals(two.maxLoadingPercent(), three.maxLoadingPercent(), 1e-8);
  }

  @Test
  void aTapAtTheStarPointGivesTheSameRatioAndASwitchFreesOneWinding() {
    Network atStar = read(threeWindings(TAP + " tap_at_star_point", ",'lv',0,2,-2,2,5,true"));
    assertEquals(1 / 1.1, line(atStar, "trafo3w:0:lv").ratio(), 1e-12);
    assertEquals(
        line(read(threeWindings("", "")), "trafo3w:0:lv").xOhm(),
        line(atStar, "trafo3w:0:lv").xOhm());
    String open =
        withTable(threeWindings("", ""), "switch", "bus element et closed", "3,0,'t3',false");
    List<OperatingPoint.BusVoltage> buses = solve(read(open)).buses();
    assertThat(buses.get(3).vmPu()).isNaN();
    assertEquals(buses.get(2).vmPu(), buses.get(0).vmPu(), 1e-10);
  }

  @Test
  void powerGridModelDividesThreeWindingsInItsOwnWay() {
    String three =
        pgm(
                "three_winding_transformer",
                "'id':20,'node_1':2,'node_2':1,'node_3':3,'status_1':1,'status_2':0,'status_3':1,'u1':2e4,"
                    + "'u2':2e4,'u3':400,'sn_1':1e6,'sn_2':8e5,'sn_3':4e5,'uk_12':0.074,'uk_13':0.037,"
                    + "'uk_23':0.037,'pk_12':19200,'pk_13':4800,'pk_23':4800,'i0':0,'p0':0,'clock_12':0,"
                    + "'clock_13':5,'tap_side':0,'tap_pos':1,'tap_min':-2,'tap_max':2,'tap_size':500")
            .replace(
                "\"to_node\": 3, \"from_status\": 1, \"to_status\": 1",
                "\"to_node\": 3, \"from_status\": 0, \"to_status\": 0");
    assertEquals(
        solve(read(text(PGM))).buses().get(2).vmPu(),
        solve(read(three)).buses().get(2).vmPu(),
        1e-10);
  }

  @Test
  void anExtendedWardHoldsAVoltageBehindItsImpedance() {
    Network network =
        read(
            with(
                "xward",
                "bus ps_mw qs_mvar pz_mw qz_mvar r_ohm x_ohm vm_pu",
                "2,1,0.2,0.3,0,0,8,1.05"));
    OperatingPoint point = solve(network);
    double vm = point.buses().get(1).vmPu();
    OperatingPoint.GeneratorOutput source = point.generators().get(2);
    assertEquals(0, source.pMw(), 1e-9);
    assertEquals(1.05 * (1.05 - vm) * 400 / 8, source.qMvar(), 1e-8);
    assertThat(network.loads()).contains(Load.of("xward:0", "2", 1, 0.2));
    assertThat(network.shunts()).contains(Shunt.of("xward:0", "2", 0.3, 0));
    Network strict = network.withVoltageLimits(0.99, 1.01);
    int inner = network.busIndex("xward:0");
    assertThat(strict.buses().get(inner)).isEqualTo(network.buses().get(inner));
    assertThat(strict.buses().get(network.busIndex("2")).maxVmPu()).isEqualTo(1.01);
  }

  @Test
  void phasesAreSummedWithAWarning() {
    String columns = "bus p_a_mw p_b_mw p_c_mw q_a_mvar q_b_mvar q_c_mvar scaling";
    Network network =
        read(
            withTable(
                with("asymmetric_load", columns, "2,1,2,3,0,1,0,0.5"),
                "asymmetric_sgen",
                columns,
                "2,1,0,0,0,0,2,1"));
    assertThat(network.loads()).contains(Load.of("asymmetric_load:0", "2", 3, 0.5));
    assertThat(network.generators()).contains(Generator.of("asymmetric_sgen:0", "2", 1, 2));
    assertThat(network.warnings())
        .singleElement()
        .asString()
        .contains("summed", "asymmetric_sgen:0");
    Network other =
        read(
            pgm(
                "asym_load",
                "'id':20,'node':2,'status':1,'type':0,'p_specified':[1e6,2e6,0],'q_specified':[0,0,5e5]"));
    assertThat(other.loads()).contains(Load.of("asym_load:20", "2", 3, 0.5));
  }

  @Test
  void aLineByPhaseHasItsSelfLessItsMutualImpedanceWhateverItsNeutral() {
    StringBuilder row =
        new StringBuilder(
            "'id':20,'from_node':1,'to_node':2,'from_status':1,'to_status':1,'c0':1e-7,'c1':0");
    for (String pair : "aa ba bb ca cb cc na nb nc nn".split(" ", -1)) {
      boolean self = pair.charAt(0) == pair.charAt(1);
      row.append(",'r_%s':%s,'x_%s':%s".formatted(pair, self ? 0.7 : 0.2, pair, self ? 1.1 : 0.8));
    }
    Line line = line(read(pgm("asym_line", row.toString())), "asym_line:20");
    assertEquals(0.5, line.rOhm(), 1e-12);
    assertEquals(0.3, line.xOhm(), 1e-12);
  }

  @Test
  void aVoltageRegulatorHoldsItsVoltageWithinItsBounds() {
    String regulator = "'id':20,'regulated_object':9,'status':1,'u_ref':1.02";
    assertEquals(
        1.02, solve(read(pgm("voltage_regulator", regulator))).buses().get(1).vmPu(), 1e-10);
    // Its bound is the reactive power that the sample's generator has without it.
    assertSameVoltages(
        solve(read(text(PGM))), solve(read(pgm("voltage_regulator", regulator + ",'q_max':1e5"))));
    assertRefused(pgm("voltage_regulator", regulator.replace(":9", ":7")), "voltage_regulator:20");
  }

  @ParameterizedTest
  @CsvSource({"0, 3", "0.02, 4"})
  void aTapRegulatorCompensatesForTheDropOfALine(double ohms, double tap) {
    String regulator =
        "'id':20,'regulated_object':5,'status':1,'control_side':1,'u_set':400,'u_band':10,'line_drop_compensation_r':";
    Network network = read(pgm("transformer_tap_regulator", regulator + ohms));
    assertEquals(2, solve(network).controls().get(0).tap());
    assertEquals(tap, solve(network.withControls(true)).controls().get(0).tap());
  }

  private static String controlled(String kind, String attributes) {
    return withTable(
        with("trafo", TRANSFORMER + TAP, "2,3,0.4,20,0.4,4,1,'hv',0,0,-9,9,1.5"),
        "controller",
        "object in_service",
        "{'_class':'" + kind + "','_object':{'side':'lv'," + attributes + "}},true");
  }

  @Test
  void tapControllersActWhenAsked() {
    Network discrete =
        read(controlled("DiscreteTapControl", "'tid':0,'vm_lower_pu':1.03,'vm_upper_pu':1.05"));
    assertEquals(-2, solve(discrete.withControls(true)).controls().get(0).tap());
    Network continuous =
        read(
            controlled(
                "ContinuousTapControl", "'element_index':[0],'vm_set_pu':[0.99],'tol':1e-6"));
    assertEquals(0.99, solve(continuous.withControls(true)).buses().get(2).vmPu(), 1e-6);
    assertThat(read(controlled("ConstControl", "'element':'load'")).warnings().get(0))
        .contains("never act");
    assertThat(read(controlled("DiscreteTapControl", "'tid':5")).warnings().get(0))
        .contains("no trafo:5");
  }

  @Test
  void aTableOrACurveGivesTheImpedanceAtATap() {
    String row = "2,3,0.4,20,0.4,4,0,'hv',0,1,-2,2,2.5,true,0";
    Line tabled =
        line(
            read(
                withTable(
                    with(
                        "trafo",
                        TRANSFORMER + TAP + " tap_dependency_table id_characteristic_table",
                        row),
                    "trafo_characteristic_table",
                    "id_characteristic step voltage_ratio angle_deg vk_percent vkr_percent",
                    "0,0,1,0,4,0",
                    "0,1,1.03,2,5,0")),
            "trafo:0");
    assertEquals(
        Line.of("trafo:0", "2", "3", 0, tabled.xOhm()).withTap(1.03, 2).withLimits(tabled.limits()),
        tabled);
    assertEquals(0.05 * 0.4, tabled.xOhm(), 1e-12);
    String curved =
        withTable(
            with(
                "trafo",
                TRANSFORMER + TAP + " tap_dependent_impedance vk_percent_characteristic",
                row),
            "characteristic",
            "object",
            "{'_class':'SplineCharacteristic','_object':{'x_vals':[-2,0,2],'y_vals':[8,4,8]}}");
    assertEquals(0.05 * 0.4, line(read(curved), "trafo:0").xOhm(), 1e-12);
  }

  @Test
  void loadingIsAgainstTheFullRatingAtEachWindingsOwnVoltage() {
    Network network =
        read(
            withTable(
                with("trafo", TRANSFORMER + " max_loading_percent", "2,3,0.4,25,0.4,4,1,50"),
                "switch",
                "bus element et closed z_ohm in_ka",
                "1,2,'b',false,0.5,0.1"));
    assertEquals(Math.sqrt(3) * 20 * 0.15 * 2, network.rating(0).leastMva(), 1e-12);
    assertEquals(0.32, network.rating(1).fromMva(), 1e-12);
    assertEquals(0.2, network.permittedMva(1, false), 1e-12);
    assertEquals(Math.sqrt(3) * 2, network.rating(2).leastMva(), 1e-12);
    assertThat(network.notes(NoteKind.LIMIT_WARNING))
        .anySatisfy(
            note -> assertThat(note).contains("max_loading_percent").endsWith(": switch:0"));
    assertThat(network.withMaxLoading(80).notes(NoteKind.LIMIT_WARNING))
        .singleElement()
        .asString()
        .contains("min_vm_pu");
    assertThat(
            network.withMaxLoading(80).withVoltageLimits(0.95, 1.05).notes(NoteKind.LIMIT_WARNING))
        .isEmpty();
  }

  @Test
  void aMissingBoundIsNoneButAMissingColumnAllowsNoMove() {
    Network network =
        read(with("sgen", "bus p_mw q_mvar controllable min_p_mw max_p_mw", "2,1,0.5,true,0,null"));
    assertEquals(
        Generator.Capability.of(0, ANY, 0.5, 0.5), network.generators().get(1).capability());
    assertThat(String.join("\n", network.notes(NoteKind.LIMIT_WARNING)))
        .contains("is no bound", "lacks a column");
  }

  @Test
  void aControllableLoadConsumesAndStorageDoesNot() {
    String columns = "bus p_mw q_mvar controllable";
    Network network =
        read(withTable(with("load", columns, "2,2,0.5,true"), "storage", columns, "2,1,0,true"));
    assertThat(IntStream.range(0, 4).filter(network::consumes).mapToObj(network.generators()::get))
        .extracting(Generator::id)
        .containsExactly("load:0");
  }

  /** It is asked to give 1 MW, and may give or take 2. */
  @ParameterizedTest
  @CsvSource({"0,0,0,-2,0", "10,0.4,0,-2,0", "50,0.4,1,-2,2", "100,0,1,0,2", "null,0,1,-2,2"})
  void anEmptyBatteryGivesNothingAndAFullOneTakesNothing(
      String percent, String reserve, double gives, double least, double most) {
    Network network =
        read(
            with(
                "storage",
                "bus p_mw q_mvar controllable min_p_mw max_p_mw soc_percent min_e_mwh max_e_mwh",
                "2,-1,0,true,-2,2," + percent + "," + reserve + ",4"));
    Generator battery =
        network.generators().stream()
            .filter(each -> each.id().equals("storage:0"))
            .findAny()
            .orElseThrow();
    assertThat(List.of(battery.pMw(), battery.capability().minPMw(), battery.capability().maxPMw()))
        .containsExactly(gives, least, most);
    assertThat(network.warnings().stream().anyMatch(text -> text.contains("empty battery")))
        .isEqualTo(most - least < 4);
  }

  @Test
  void withoutCostsEachMegawattCostsOneAndACostOfNothingIsNamed() {
    Network plain = read(text(PANDAPOWER));
    assertThat(plain.generators())
        .extracting(Generator::cost)
        .containsExactly(Cost.polynomial(0, 1), Cost.NONE);
    assertThat(plain.notes(NoteKind.COST_WARNING)).singleElement().asString().contains("no costs");
    Network network =
        read(
            with(
                "poly_cost",
                "element et cp1_eur_per_mw",
                "7,'gen',5",
                "0,'sgen',5",
                "0,'ext_grid','dear'"));
    assertThat(String.join("\n", network.warnings()))
        .contains("no gen:7: poly_cost:0", "poly_cost:2: cp1");
    assertThat(network.notes(NoteKind.COST_WARNING))
        .singleElement()
        .asString()
        .endsWith("poly_cost:1");
    assertThat(network.notes(NoteKind.COST_FAULT))
        .singleElement()
        .asString()
        .contains("poly_cost:2");
  }

  @Test
  void damageToWhatAPowerFlowDoesNotUseIsAWarning() {
    String net = with("gen", "bus p_mw vm_pu min_q_mvar max_q_mvar", "2,0.1,1,2,-2");
    Network network = read(withTable(net, "motor", "bus in_service", "99,false"));
    assertEquals(1, solve(network).buses().get(1).vmPu(), 1e-10);
    assertThat(String.join("\n", network.warnings()))
        .contains("margin may be too large: gen:0", "left out: motor:0");
    assertThat(network.unmodelled()).singleElement().asString().contains("gen:0");
  }

  @Test
  void namesAndCoordinatesAreKept() {
    Network second = read(with("bus_geodata", "x y", "null,null", "3408665.5,5364414"));
    assertThat(second.location("1")).contains(new Location(3408665.5, 5364414));
    assertThat(second.nameOf(ElementKind.BUS, "2")).contains("Mühle");
    Network third =
        read(
            with(
                "bus",
                "vn_kv geo",
                "20,null",
                "20,{'coordinates':[7.5,48]}",
                "20,'here'",
                "0.4,null"));
    assertThat(third.location("1")).contains(new Location(7.5, 48));
    assertThat(third.warnings()).singleElement().asString().contains("coordinates", "bus:2");
  }
}

package dev.headroom.io.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.io.Examples;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.PhaseLine;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;

/** The rules of each class that the public feeders do not reach, on values worked out apart. */
class ElementsTest {
  private static final double MILE = 1609.344;
  private static final String REGULATED =
      """
      new transformer.t phases=1 buses=[b.1 r.1] kvs=[7.2 7.2] kvas=[5000 5000] xhl=0.1
      new regcontrol.t transformer=t winding=2 vreg=124 band=1
      new load.l phases=1 bus1=r.1 kv=7.2 kw=600
      """;

  private static double tap(Network network) {
    return Scripts.solved(network).controls().get(0).tap();
  }

  /** Kersting's modified Carson's equations, in ohms for a mile at 60 Hz. */
  private static Complex carson(double ohms, double feet) {
    return Complex.ofCartesian(ohms + 0.09530, 0.12134 * (Math.log(1 / feet) + 7.93402));
  }

  private static void assertOhms(PhaseLine line, Complex expected, double percent) {
    assertThat(line.rOhm().get(0, 0)).isCloseTo(expected.real(), withinPercentage(percent));
    assertThat(line.xOhm().get(0, 0)).isCloseTo(expected.imag(), withinPercentage(percent));
  }

  private static Complex reduced(Complex own, Complex mutual, Complex neutral) {
    return own.subtract(mutual.multiply(mutual).divide(neutral));
  }

  @Test
  void everyEarthModelIsNearCarsonsEquations() {
    Complex expected = reduced(carson(0.3, 0.024), carson(0, 5), carson(0.3, 0.024));
    for (String model : List.of("carson", "fullcarson", "deri")) {
      PhaseLine line =
          Scripts.last(
              PhaseLine.class,
              """
              new wiredata.w rac=0.3 runits=mi gmr=0.024 gmrunits=ft diam=0.7 radunits=in normamps=500
              new linespacing.s nconds=2 nphases=1 x=[0 3] h=[28 24]
              new line.x bus1=b.1 bus2=c.1 spacing=s wires=[w w] length=1 units=mi earthmodel="""
                  + model);
      assertOhms(line, expected, model.equals("carson") ? 0.02 : 1.5);
      assertThat(line.ratingAmps()).isEqualTo(500);
    }
  }

  @Test
  void aCablesScreenIsAGroundedConductorRoundItsCore() {
    String core =
        " rac=1 runits=mi gmrac=0.12 radius=0.18 radunits=in diains=0.8 inslayer=0.2 diacable=1.06\n";
    String laid =
        """
        set earthmodel=carson
        new linegeometry.g nconds=1 nphases=1 cond=1 %s=c x=0 h=-4
        new line.x bus1=b.1 bus2=c.1 geometry=g length=5280 units=ft
        """;
    PhaseLine strands =
        Scripts.last(
            PhaseLine.class,
            "new cndata.c k=6 diastrand=0.06 gmrstrand=0.024 rstrand=15"
                + core
                + laid.formatted("cncable"));
    double gmr = Math.pow(0.024 * 6 * Math.pow(0.5, 5), 1.0 / 6);
    assertOhms(strands, reduced(carson(1, 0.01), carson(0, 0.5 / 12), carson(2.5, gmr / 12)), 0.02);
    double farads = 2 * Math.PI * 8.854e-12 * 2.3 / Math.log(2) * MILE;
    assertThat(strands.bSiemens().get(0, 0))
        .isCloseTo(120 * Math.PI * farads, withinPercentage(1e-6));

    PhaseLine tape =
        Scripts.last(
            PhaseLine.class,
            "new tsdata.c diashield=0.9 tapelayer=0.005 tapelap=50"
                + core
                + laid.formatted("tscable"));
    double ohms = 2.3718e-8 * MILE / (Math.PI * 0.9 * 0.005 * 0.0254 * 0.0254);
    assertOhms(
        tape, reduced(carson(1, 0.01), carson(0, 0.4475 / 12), carson(ohms, 0.4475 / 12)), 0.02);
  }

  @Test
  void aCodeIsReducedAndConvertedInLengthAndFrequency() {
    PhaseLine line =
        Scripts.last(
            PhaseLine.class,
            """
            new linecode.c nphases=2 basefreq=50 rg=0 xg=0 units=km
            ~ rmatrix=[2|1 4] xmatrix=[4|2 8] cmatrix=[10|-3 7] kron=yes
            new line.x bus1=b.1 bus2=c.1 linecode=c length=500 units=m
            """);
    assertOhms(line, Complex.ofCartesian(1.75 / 2, 3.5 / 2 * 1.2), 1e-9);
    assertThat(line.bSiemens().get(0, 0)).isCloseTo(120 * Math.PI * 5e-9, withinPercentage(1e-9));
  }

  @Test
  void invertersFollowTheirCurvesAndPriorities() {
    String solar =
        """
        new xycurve.heat npts=2 xarray=[25 75] yarray=[1 0.8]
        new xycurve.eff points=[0 0.9 1 1]
        new pvsystem.p bus1=b kva=100 pmpp=100
        """;
    assertOutput(solar + "~ temperature=50 p-tcurve=heat effcurve=eff", 0.09 * 0.99, 0);
    assertOutput(solar + "~ kvar=60", 0.08, 0.06);
    assertOutput(solar + "~ irradiance=0.8 kvar=-90 wattpriority=yes", 0.08, -0.06);
    assertOutput(solar + "~ pf=0.6 pfpriority=yes kvarmax=200", 0.06, 0.08);
    assertOutput(solar + "~ irradiance=0.1 kvar=5", 0, 0.005);
    String battery = "new storage.s bus1=b kwrated=200 kwhrated=400 ";
    assertOutput(battery + "state=charging", -0.002, 0);
    assertOutput(battery + "%stored=50 state=charging %charge=25", -0.05, 0);
    assertOutput(battery + "kw=120", 0.12, 0);
  }

  private static void assertOutput(String script, double mw, double mvar) {
    Generator unit = Scripts.network(script).generators().get(1);
    assertThat(new double[] {unit.pMw(), unit.qMvar()})
        .containsExactly(new double[] {mw, mvar}, within(1e-12));
  }

  @Test
  void tapsStayWhereAnEarlierSolveLeftThem() {
    double settled = tap(Scripts.network(REGULATED));
    assertThat(settled).isGreaterThan(5);
    assertThat(tap(Scripts.network(REGULATED + "set controlmode=off"))).isZero();
    assertThat(tap(Scripts.network(REGULATED + "solve\nset controlmode=off\nload.l.kw=1")))
        .isEqualTo(settled);
    assertThat(tap(Scripts.network(REGULATED + "regcontrol.t.tapnum=-3 maxtapchange=0")))
        .isEqualTo(-3);
  }

  @Test
  void aRegulatorUnderReversePowerTakesItsOtherSetting() {
    String exporting = REGULATED + "new generator.g phases=1 bus1=r.1 kv=7.2 kw=900 pf=1\n";
    assertThat(tap(Scripts.network(exporting))).isPositive();
    assertThat(tap(Scripts.network(exporting + "regcontrol.t.cogen=y revvreg=116"))).isNegative();
    assertThat(tap(Scripts.network(exporting + "regcontrol.t.reversible=y revneutral=y"))).isZero();
  }

  @Test
  void aCapacitorControlClosesAsManyStepsAsItNeeds() {
    String bank =
        """
        new load.l bus1=b kw=1000 kvar=700
        new capacitor.c bus1=b kvar=1200 numsteps=4 states=[0 0 0 0]
        new capcontrol.c element=line.feed capacitor=c
        """;
    Map<String, Double> steps =
        Map.of(
            "type=kvar on=200 off=-200", 2.0,
            "type=pf on=0.9 off=-0.9", 1.0,
            "type=current ctratio=1 on=52 off=10 ctphase=max", 1.0,
            "type=voltage on=130 off=135 ptphase=avg", 4.0,
            "type=time on=7 off=19", 0.0,
            "type=kvar on=900 off=-900 voltoverride=y vmin=121", 1.0);
    steps.forEach(
        (control, closed) ->
            assertThat(tap(Scripts.network(bank + "~ " + control))).as(control).isEqualTo(closed));
  }

  @Test
  void openAndDisabledLinesCanBeClosedByAStudy() {
    String tie = "new load.l bus1=b kw=900\nnew line.tie bus1=sourcebus bus2=b c1=0 c0=0\n";
    double closed = Scripts.solved(Scripts.network(tie)).minVoltagePu();
    double open = Scripts.solved(Scripts.network(tie).withOpen(List.of("tie"))).minVoltagePu();
    assertThat(open).isLessThan(closed - 0.005);
    for (String opening :
        List.of(
            "open line.tie 2",
            "disable line.tie",
            "~ enabled=no",
            "new swtcontrol.s switchedobj=line.tie action=open")) {
      Network network = Scripts.network(tie + opening);
      assertThat(Scripts.solved(network).minVoltagePu()).as(opening).isCloseTo(open, within(1e-9));
      assertThat(Scripts.solved(network.withClosed(List.of("tie"))).minVoltagePu())
          .isCloseTo(closed, within(1e-9));
    }
  }

  @Test
  void theExampleIsWithinItsLimitsAndNearCollapse() {
    Network orchard = Examples.named("orchard");
    OperatingPoint point = Scripts.solved(orchard);
    assertThat(point.minVoltagePu()).isGreaterThan(0.95);
    assertThat(point.maxVoltagePu()).isLessThan(1.05);
    // The solar gives less under 0.9 p.u. At constant power it would leave 39.2%.
    assertThat(point.loadMarginPercent()).isBetween(33.1, 33.6);
    assertThat(point.controls().get(0).tap()).isEqualTo(15);
    assertThat(orchard.buses()).allMatch(bus -> orchard.location(bus.id()).isPresent());
    assertThat(orchard.warnings()).isEmpty();
  }

  @Test
  void basesComeFromTheLevelsOrElseFromTheWindings() {
    String step = "new transformer.t buses=[b low] kvs=[12.47 0.48]\n";
    assertThat(Scripts.network(step).buses().get(2).baseKv()).isCloseTo(0.48, within(1e-12));
    Network levelled =
        Scripts.network(step + "set voltagebases=[12.47 0.46 0.208]\ncalcv\nsetkvbase b kvln=7");
    assertThat(levelled.buses().get(1).baseKv()).isCloseTo(7 * Math.sqrt(3), within(1e-12));
    assertThat(levelled.buses().get(2).baseKv()).isCloseTo(0.46, within(1e-12));
    assertThat(Scripts.network(step + "set voltagebases=[12.47]\ncalcv").warnings())
        .singleElement()
        .asString()
        .contains("far from the rated voltage at bus low");
  }
}

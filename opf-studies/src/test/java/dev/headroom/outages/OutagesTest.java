package dev.headroom.outages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.Status;
import dev.headroom.io.Cases;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Switch;
import dev.headroom.opf.Opf;
import dev.headroom.plugin.LimitType;
import dev.headroom.stability.Barrier;
import dev.headroom.testing.Judge;
import dev.headroom.testing.RandomNetworks;
import dev.headroom.testing.Shared;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OutagesTest {
  /** Two resistive feeders, s-a-b and s-c, at 1 kV. A resistance r carries at most 1 / 4r. */
  private static Network.Builder twoFeeders() {
    Network.Builder network = Network.builder("two").add(Generator.source("g", "s", 1));
    List.of("s", "a", "b", "c").forEach(id -> network.add(Bus.of(id, 1)));
    return network
        .add(Line.of("sa", "s", "a", 0.01, 0))
        .add(Line.of("ab", "a", "b", 0.01, 0))
        .add(Line.of("sc", "s", "c", 0.02, 0))
        .add(Load.of("d", "b", 1, 0));
  }

  private static Outage only(Network.Builder network, String line) {
    return Outages.of(network.build()).withLines(List.of(line)).solve().outages().get(0);
  }

  @Test
  void theTieWithTheMostLoadabilityIsClosed() {
    Outage outage =
        only(
            twoFeeders()
                .add(Line.of("long", "c", "b", 0.1, 0).withInService(false))
                .add(Line.of("short", "b", "c", 0.03, 0).withInService(false)),
            "ab");
    assertThat(outage.close()).isEqualTo("short");
    assertThat(outage.cutOffMw()).isEqualTo(1);
    assertThat(outage.unservedMw()).isZero();
    assertThat(outage.loadScale()).isCloseTo(0.9 * 0.1 / 0.05, within(1e-6));
    assertThat(outage.loadMarginPercent()).isCloseTo(400, within(1e-4));
    assertThat(outage.minVoltagePu()).isCloseTo(0.5 + Math.sqrt(0.25 - 0.05), within(1e-9));
  }

  @Test
  void aTieIsNamedByTheOneElementThatClosesIt() {
    Line tie = Line.of("tie", "c", "b", 0.03, 0);
    Switch near = new Switch("near", "c", Switch.Kind.LINE, "tie", false);
    Switch far = new Switch("far", "b", Switch.Kind.LINE, "tie", false);
    Switch coupler = new Switch("ab", "c", Switch.Kind.BUS, "b", false);
    assertThat(only(twoFeeders().add(tie).add(far), "ab").close()).isEqualTo("far");
    assertThat(only(twoFeeders().add(tie).add(near).add(far), "ab").close()).isEqualTo("tie");
    Outage sharedId = only(twoFeeders().add(coupler), "ab");
    assertThat(sharedId.loadScale()).isCloseTo(0.9 * 0.1 / 0.02, within(1e-6));
  }

  @Test
  void aCouplerBetweenConflictingLimitsRulesOutOnlyItself() {
    Network.Builder network =
        twoFeeders()
            .add(Bus.of("high", 1).withLimits(1.15, 1.2))
            .add(Line.of("boost", "s", "high", 0.01, 0).withTap(0.85, 0))
            .add(new Switch("coupler", "high", Switch.Kind.BUS, "b", false));
    assertThat(only(network, "ab").status()).isEqualTo(Status.FAILED);
    network.add(Line.of("tie", "b", "c", 0.03, 0).withInService(false));
    assertThat(only(network, "ab").close()).isEqualTo("tie");
  }

  @Test
  void collapseComesFirstAndThenLoadThatStaysCutOff() {
    Network network =
        twoFeeders()
            .add(Line.of("weak", "c", "b", 0.3, 0).withInService(false))
            .add(Bus.of("e", 1))
            .add(Line.of("se", "s", "e", 0.01, 0))
            .add(Load.of("small", "e", 0.1, 0))
            .build();
    List<Outage> outages = Outages.of(network).solve().outages();
    assertThat(outages).extracting(Outage::line).containsExactly("sa", "ab", "se", "sc");
    assertThat(outages.get(0).status()).isEqualTo(Status.COLLAPSED);
    assertThat(outages.get(0).loadScale()).isCloseTo(0.9 * 0.1 / 0.32, within(1e-6));
    assertThat(outages.get(2).close()).isNull();
    assertThat(outages.get(2).unservedMw()).isEqualTo(0.1);
  }

  @Test
  void aTransformerLeavesItsTwinOverloaded() {
    Line first = Line.of("t1", "s", "lv", 0.001, 0.004).withTap(0.98, 150).withRating(0.4);
    Line second = Line.of("t2", "s", "lv", 0.001, 0.004).withTap(0.98, 150).withRating(0.4);
    Outage outage =
        only(
            twoFeeders()
                .add(Bus.of("lv", 0.4))
                .add(first)
                .add(second)
                .name(ElementKind.LINE, "t1", "North")
                .add(Load.of("homes", "lv", 0.6, 0)),
            "North");
    assertThat(outage.line()).isEqualTo("t1");
    assertThat(outage.cutOffMw()).isZero();
    assertThat(outage.maxLoadingPercent()).isBetween(150.0, 152.0);
    assertThat(outage.brokenLimits())
        .singleElement()
        .matches(limit -> limit.type() == LimitType.RATING && limit.id().equals("t2"));
  }

  @Test
  void aLineThatIsUnknownOrAlreadyOutIsRefused() {
    Outages outages =
        Outages.of(twoFeeders().add(Line.of("x", "b", "c", 1, 0).withInService(false)).build());
    for (String line : List.of("x", "nowhere")) {
      assertThatThrownBy(() -> outages.withLines(List.of(line)))
          .isInstanceOf(InputException.class)
          .hasMessageContaining(line);
    }
  }

  @Test
  void theBaranWuFeederHasTheIndependentFigures() {
    List<Outage> outages = Outages.of(Cases.read(Shared.matpower("case33bw"))).solve().outages();
    List<Shared.Row> rows = Shared.table("expected/outages_case33bw.csv");
    assertThat(outages).hasSameSizeAs(rows);
    assertThat(outages.subList(0, 2)).extracting(Outage::line).containsExactly("1-2", "2-3");
    for (Shared.Row row : rows) {
      Outage found =
          outages.stream().filter(each -> each.line().equals(row.text("line"))).findAny().get();
      assertThat(found.cutOffMw()).isCloseTo(row.number("cut_off_mw"), within(1e-9));
      if (row.has("close")) {
        assertThat(found.close()).isEqualTo(row.text("close"));
        assertThat(found.loadScale()).isCloseTo(row.number("load_scale"), withinPercentage(1e-3));
        assertThat(found.minVoltagePu()).isCloseTo(row.number("min_vm_pu"), within(1e-6));
        assertThat(1 + found.loadMarginPercent() / 100)
            .isCloseTo(row.number("nose_scale"), withinPercentage(1e-3));
      } else {
        assertThat(found.close()).isNull();
        assertThat(found.loadScale()).isNaN();
      }
    }
  }

  @Property(tries = 25, seed = "14")
  void everyOutageAgreesWithEnumeration(@ForAll long seed, @ForAll boolean looped) {
    Network network =
        withTies(
            looped ? RandomNetworks.loopedLoadsOnly(seed, 9) : RandomNetworks.loadsOnly(seed, 9),
            new SplittableRandom(seed));
    List<String> closable = new ArrayList<>();
    network.lines().forEach(line -> closable.add(line.id()));
    network.switches().forEach(each -> closable.add(each.id()));
    List<Outage> outages = Outages.of(network).solve(2, done -> {}).outages();
    assertThat(Outages.of(network).solve(1, done -> {}).outages()).isEqualTo(outages);
    for (Outage outage : outages) {
      Network out = network.withOpen(List.of(outage.line()));
      assertThat(outage.cutOffMw()).isCloseTo(Feeder.of(out).unsuppliedMw(), within(1e-12));
      double leastUnserved = outage.cutOffMw();
      double mostScale = Double.NaN;
      for (String id : closable) {
        Network closed = id.equals(outage.line()) ? out : out.withClosed(List.of(id));
        double unserved = Feeder.of(closed).unsuppliedMw();
        if (unserved < outage.cutOffMw() - 1e-12 && unserved <= leastUnserved) {
          double scale = Barrier.vsia().solve(Opf.loadability(closed)).loadScale();
          mostScale = unserved < leastUnserved ? scale : Math.max(mostScale, scale);
          leastUnserved = unserved;
        }
      }
      assertThat(outage.unservedMw()).isCloseTo(leastUnserved, within(1e-12));
      assertThat(outage.close() == null).isEqualTo(Double.isNaN(mostScale));
      if (outage.close() != null) {
        assertThat(outage.loadScale()).isCloseTo(mostScale, withinPercentage(1e-3));
        assertJudged(out.withClosed(List.of(outage.close())), outage);
      }
    }
  }

  private static void assertJudged(Network restored, Outage outage) {
    Judge judge = Judge.of(restored);
    assertThat(judge.voltagesPu().isPresent()).isEqualTo(outage.status().isAnswer());
    if (outage.status().isAnswer()) {
      double lowest = Arrays.stream(judge.voltagesPu().get()).min().getAsDouble();
      assertThat(outage.minVoltagePu()).isCloseTo(lowest, within(1e-7));
      assertThat(100 + outage.loadMarginPercent())
          .isCloseTo(100 + judge.loadMarginPercent(), withinPercentage(0.01));
    }
  }

  /** Adds lines out of service, lines with one or two open switches, and open couplers. */
  private static Network withTies(Network plain, SplittableRandom random) {
    Network.Builder network = Network.builder(plain.name());
    plain.buses().forEach(network::add);
    plain.lines().forEach(network::add);
    plain.loads().forEach(network::add);
    plain.generators().forEach(network::add);
    int buses = plain.buses().size();
    for (int k = 0; k < 4; k++) {
      int first = random.nextInt(buses);
      String from = plain.buses().get(first).id();
      String to = plain.buses().get((first + 1 + random.nextInt(buses - 1)) % buses).id();
      Line like = plain.lines().get(random.nextInt(plain.lines().size()));
      Line tie = Line.of("tie" + k, from, to, like.rOhm(), like.xOhm());
      Switch near = new Switch("near" + k, from, Switch.Kind.LINE, tie.id(), false);
      Switch far = new Switch("far" + k, to, Switch.Kind.LINE, tie.id(), false);
      switch (random.nextInt(4)) {
        case 0 -> network.add(tie.withInService(false));
        case 1 -> network.add(tie).add(near);
        case 2 -> network.add(tie).add(near).add(far);
        default -> network.add(new Switch("coupler" + k, from, Switch.Kind.BUS, to, false));
      }
    }
    return network.build();
  }
}

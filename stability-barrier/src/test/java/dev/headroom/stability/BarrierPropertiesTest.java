package dev.headroom.stability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.io.Cases;
import dev.headroom.io.ReadOptions;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Barrier.Kind;
import dev.headroom.stability.internal.barrier.ExactTerm;
import dev.headroom.stability.internal.barrier.VsiaTerm;
import dev.headroom.stability.internal.index.Elimination;
import dev.headroom.testing.FiniteDifferences;
import dev.headroom.testing.Phasors;
import dev.headroom.testing.RandomNetworks;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class BarrierPropertiesTest {
  private static Answer penalised(Network network, Kind kind, double weight) {
    return Barrier.of(kind).withWeight(weight).solve(Opf.loadability(network).withoutLimits());
  }

  @Property(tries = 200, seed = "11")
  void derivativesAgreeWithFiniteDifferences(@ForAll long seed, @ForAll boolean mixed) {
    Network network = mixed ? RandomNetworks.mixed(seed, 25) : RandomNetworks.loadsOnly(seed, 25);
    double error =
        FiniteDifferences.error(
            network, seed, VsiaTerm.penalty(3), VsiaTerm.floor(-1), ExactTerm.penalty(2));
    assertThat(error).isLessThan(1e-5);
  }

  @Property(tries = 400, seed = "12")
  void anyPositiveWeightGivesAStablePowerFlow(
      @ForAll long seed,
      @ForAll boolean exact,
      @ForAll @DoubleRange(min = -9, max = 3) double exponent) {
    Network network = RandomNetworks.loadsOnly(seed, 60);
    Answer answer = penalised(network, exact ? Kind.EXACT : Kind.VSIA, Math.pow(10, exponent));
    OperatingPoint point = answer.point().orElseThrow(() -> new AssertionError(answer.message()));
    assertThat(Phasors.mismatch(point)).isLessThan(1e-7);
    assertThat(answer.stability().get().weakestPhi()).isPositive();
    Elimination pivots = Elimination.of(point);
    assertThat(IntStream.range(1, point.feeder().size())).allMatch(j -> pivots.pivot(j) > 0);
  }

  @Property(tries = 200, seed = "13")
  void moreWeightNeverGivesMoreLoadOrLowerVsia(
      @ForAll long seed,
      @ForAll @DoubleRange(min = -4, max = 0) double exponent,
      @ForAll @DoubleRange(min = 1.01, max = 10) double factor) {
    Network network = RandomNetworks.loadsOnly(seed, 60);
    Answer light = penalised(network, Kind.VSIA, Math.pow(10, exponent));
    Answer heavy = penalised(network, Kind.VSIA, factor * Math.pow(10, exponent));
    assertThat(heavy.loadScale()).isLessThanOrEqualTo(light.loadScale() + 1e-6);
    assertThat(heavy.stability().get().vsia())
        .isGreaterThanOrEqualTo(light.stability().get().vsia() - 1e-7);
  }

  @Property(tries = 200, seed = "14")
  void theAnswerGoesToTheNoseWithTheWeight(@ForAll long seed) {
    Network network = RandomNetworks.loadsOnly(seed, 60);
    double nose = 1 + PowerFlow.solve(network).point().get().loadMarginPercent() / 100;
    Answer atNose = penalised(network, Kind.VSIA, 0);
    assertThat(1 - atNose.loadScale() / nose).isBetween(-1e-8, 1e-7);
    double penaltyAtNose = -network.lines().size() * atNose.stability().get().vsia();
    double previous = Double.POSITIVE_INFINITY;
    for (double weight : new double[] {1e-2, 1e-4, 1e-6}) {
      Answer answer = penalised(network, Kind.VSIA, weight);
      double givenUp = nose - answer.loadScale();
      // The optimum is no worse than the nose: the load given up is paid for by the penalty saved.
      double saved = penaltyAtNose + network.lines().size() * answer.stability().get().vsia();
      assertThat(givenUp).isBetween(-1e-8 * nose, weight * saved + 1e-7 * nose);
      assertThat(givenUp).isLessThan(previous / 10 + 1e-7 * nose);
      previous = givenUp;
    }
  }

  @Property(tries = 100, seed = "15")
  void numberingDirectionAndBasePowerChangeNothing(@ForAll long seed) {
    Network network = RandomNetworks.loadsOnly(seed, 40);
    Random random = new Random(seed);
    Network changed = throughMatpower(network, Math.pow(10, random.nextInt(7) - 3), random);
    double weight = 0.3 / network.lines().size();
    Answer expected = penalised(network, Kind.VSIA, weight);
    Answer actual = penalised(changed, Kind.VSIA, weight);
    assertThat(actual.loadScale()).isCloseTo(expected.loadScale(), within(1e-6));
    assertThat(actual.stability().get().vsia())
        .isCloseTo(expected.stability().get().vsia(), within(1e-7));
    assertThat(actual.stability().get().vsi())
        .isCloseTo(expected.stability().get().vsi(), within(1e-7));
    assertThat(Barrier.vsia().solve(Opf.loadability(changed)).loadScale())
        .isCloseTo(
            Barrier.vsia().solve(Opf.loadability(network)).loadScale(), withinPercentage(1e-5));
  }

  /** The same network as a file with other bus numbers, order, line directions and base power. */
  private static Network throughMatpower(Network network, double baseMva, Random random) {
    List<Integer> numbers = new ArrayList<>(IntStream.range(1, 1000).boxed().toList());
    Collections.shuffle(numbers, random);
    List<String> buses = new ArrayList<>();
    for (int k = 0; k < network.buses().size(); k++) {
      String id = network.buses().get(k).id();
      Load load =
          network.loads().stream()
              .filter(each -> each.bus().equals(id))
              .findAny()
              .orElse(Load.of("", id, 0, 0));
      buses.add(
          "%s %s %s %s 0 0 1 1 0 10 1 1.1 0.9"
              .formatted(numbers.get(k), k == 0 ? 3 : 1, load.pMw(), load.qMvar()));
    }
    List<String> branches = new ArrayList<>();
    for (Line line : network.lines()) {
      List<Integer> ends =
          new ArrayList<>(
              List.of(
                  numbers.get(network.busIndex(line.from())),
                  numbers.get(network.busIndex(line.to()))));
      Collections.shuffle(ends, random);
      branches.add(
          "%s %s %s %s 0 0 0 0 0 0 1 -360 360"
              .formatted(
                  ends.get(0),
                  ends.get(1),
                  line.rOhm() * baseMva / 100,
                  line.xOhm() * baseMva / 100));
    }
    Collections.shuffle(buses, random);
    Collections.shuffle(branches, random);
    String text =
        """
        function mpc = changed
        mpc.version = '2';
        mpc.baseMVA = %s;
        mpc.bus = [%s];
        mpc.gen = [%s 0 0 Inf -Inf 1 100 1 Inf -Inf];
        mpc.branch = [%s];
        """
            .formatted(
                baseMva, String.join(";", buses), numbers.get(0), String.join(";", branches));
    return Cases.read("changed.m", text.getBytes(StandardCharsets.UTF_8), ReadOptions.DEFAULT);
  }
}

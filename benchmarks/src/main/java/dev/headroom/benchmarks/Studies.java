package dev.headroom.benchmarks;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.io.Cases;
import dev.headroom.network.Network;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.outages.Outage;
import dev.headroom.outages.Outages;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Hosting;
import dev.headroom.stability.Stability;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * The studies of a case by name. Each prepares a run, which then gives some numbers of its answer.
 * This class is also loaded with the {@link Release}, so it uses only what that offers.
 */
public final class Studies implements BiFunction<Path, String, Supplier<Supplier<double[]>>> {
  private static final int THREADS = 2;

  @Override
  public Supplier<Supplier<double[]>> apply(Path file, String study) {
    Network read = Cases.read(file);
    Network network = study.endsWith("taps held") ? read.withControls(false) : read;
    if (study.equals("indices")) {
      OperatingPoint point = flow(network);
      return () -> () -> new double[] {Stability.of(point).vsia()};
    }
    return () -> {
      Network given = study.startsWith("repeated") ? network : uncompiled(network);
      return () -> answer(study, file, given);
    };
  }

  /** A network keeps what was compiled from it. This copy has nothing yet. */
  static Network uncompiled(Network network) {
    return network.withBuses(new ArrayList<>(network.buses()));
  }

  private static double[] answer(String study, Path file, Network network) {
    return switch (study) {
      case "hosting of load" -> hosting(network, Hosting.Addition.LOAD);
      case "hosting of generation" -> hosting(network, Hosting.Addition.GENERATION);
      case "outages" ->
          Outages.of(network).solve().outages().stream().mapToDouble(Outage::loadScale).toArray();
      case "reading" -> new double[] {Cases.read(file).buses().size()};
      default -> new double[] {figure(study, network)};
    };
  }

  private static double figure(String study, Network network) {
    return switch (study) {
      case "flow", "repeated flow", "flow with taps held", "repeated flow with taps held" ->
          flow(network).lossesMw();
      case "flow with margin" -> flow(network).loadMarginPercent();
      case "loadability" -> loadability(network).solve().loadScale();
      case "default barrier" -> Barrier.vsia().solve(loadability(network)).loadScale();
      case "exact barrier" -> {
        Barrier exact = Barrier.exact().withWeight(1.0 / network.lines().size());
        yield exact.solve(loadability(network)).loadScale();
      }
      case "losses" -> Opf.dispatch(network, Objective.LOSSES).withoutLimits().solve().objective();
      case "cost" -> Opf.dispatch(network, Objective.COST).solve().objective();
      case "cost with barrier" ->
          Barrier.vsia().solve(Opf.dispatch(network, Objective.COST)).objective();
      default -> throw new IllegalArgumentException("there is no study " + study);
    };
  }

  private static double[] hosting(Network network, Hosting.Addition addition) {
    return Hosting.of(network, addition).solve(THREADS, done -> {}).stream()
        .mapToDouble(Hosting.Capacity::capacityMw)
        .toArray();
  }

  private static OperatingPoint flow(Network network) {
    return PowerFlow.solve(network).point().orElseThrow();
  }

  private static Opf loadability(Network network) {
    return Opf.loadability(network).withoutLimits();
  }
}

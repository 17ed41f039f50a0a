package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import dev.headroom.benchmarks.Workload.Question;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.report.internal.chart.Chart;
import dev.headroom.report.internal.chart.Scale;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** What each way of keeping an OPF from collapse costs, and what it buys. */
final class BarrierSection implements Section {
  private enum Method {
    NONE("unconstrained", weight -> Barrier.none()),
    PENALTY("VSIA penalty", weight -> Barrier.vsia().withWeight(weight)),
    FLOOR("VSIA ≥ −0.8", weight -> Barrier.vsia().withMinVsia(-0.8)),
    EXACT("exact barrier", weight -> Barrier.exact().withWeight(weight)),
    DEFAULT("default", weight -> Barrier.vsia()),
    STRESS("stressed state", weight -> Barrier.stress());

    final String label;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final DoubleFunction<Barrier> barrier;

    Method(String label, DoubleFunction<Barrier> barrier) {
      this.label = label;
      this.barrier = barrier;
    }

    Contender<Answer> on(Workload workload) {
      return workload.timed(fresh -> barrier.apply(1.0 / fresh.lines()).solve(fresh.opf()));
    }

    @SuppressWarnings("EnumOrdinal") // The list is made from values().
    Contender<Answer> in(List<Contender<Answer>> ofAllMethods) {
      return ofAllMethods.get(ordinal());
    }
  }

  /** The load margin up to which the trade-off is drawn, in percent. */
  private static final double MOST_MARGIN = 30;

  @Override
  public void measure(Settings settings, Block block, Scratch scratch) throws IOException {
    List<Workload> workloads =
        Workload.shared(settings, "matpower", "opf", "support", "pandapower");
    workloads.removeIf(workload -> !workload.radial());
    for (Shape shape : settings.covered("", Shape.values())) {
      workloads.add(Workload.generated(shape, 1000, Question.LOADABILITY));
      workloads.add(Workload.generated(shape, 1000, Question.COST));
    }
    Race.warmUp(12, workloads.stream().flatMap(each -> contenders(each).stream()).toList());

    Map<Method, Measure> costs = new EnumMap<>(Method.class);
    costs.put(Method.PENALTY, block.measure("VSIA penalty").atMost(1.2));
    costs.put(Method.FLOOR, block.measure("VSIA ≥ −0.8"));
    costs.put(Method.EXACT, block.measure("Exact barrier"));
    costs.put(Method.DEFAULT, block.measure("Default").atMost(6));
    costs.put(Method.STRESS, block.measure("Stressed state"));
    Measure givenUp = block.measure("Load that the default gives up against it, %");
    Block.Rows rows =
        block.rows(
            "barrier",
            "case study buses method status load_mw objective margin_percent min_voltage_pu stable"
                + " iterations seconds over_unconstrained");
    for (Workload workload : workloads) {
      List<Contender<Answer>> runs = contenders(workload);
      Race.run(settings.seconds(0.6), 3, runs);
      double base = Method.NONE.in(runs).seconds();
      Stream.of(Method.values()).forEach(each -> addRow(rows, workload, each, each.in(runs), base));
      costs.forEach((each, cost) -> cost.add(workload.title(), each.in(runs).seconds() / base));
      if (workload.question() == Question.SUPPORT) {
        double most = Method.STRESS.in(runs).result().loadScale();
        double served = Method.DEFAULT.in(runs).result().loadScale();
        givenUp.add(workload.name(), Math.rint(1e4 * (1 - served / most)) / 100);
      }
    }
    block.chart("tradeoff", "Load against margin as the weight rises", tradeOff(workloads));
  }

  private static List<Contender<Answer>> contenders(Workload workload) {
    return Stream.of(Method.values()).map(method -> method.on(workload)).toList();
  }

  private static void addRow(
      Block.Rows rows, Workload workload, Method method, Contender<Answer> run, double base) {
    Answer answer = run.result();
    Optional<OperatingPoint> point = answer.point();
    rows.add(
        workload.name(),
        workload.question().label,
        workload.buses(),
        method.label,
        answer.status(),
        point.map(OperatingPoint::loadMw).orElse(Double.NaN),
        answer.objective(),
        answer.loadMarginPercent(),
        point.map(OperatingPoint::minVoltagePu).orElse(Double.NaN),
        point.map(at -> Boolean.toString(at.stable())).orElse(""),
        answer.iterations(),
        run.seconds(),
        run.seconds() / base);
  }

  /** Only where generators move can two barriers serve different loads at the same margin. */
  private static Chart tradeOff(List<Workload> workloads) {
    Traces traces = new Traces();
    for (Workload workload : workloads) {
      if (workload.question() != Question.SUPPORT || !Workload.SUPPORT.contains(workload.name())) {
        continue;
      }
      double most = workload.opf().solve().loadScale();
      BiConsumer<String, Barrier> plot =
          (variant, barrier) -> {
            Answer answer = barrier.solve(workload.opf());
            double margin = answer.loadMarginPercent();
            if (margin <= MOST_MARGIN) {
              traces.add(workload.name(), variant, margin, 100 * answer.loadScale() / most);
            }
          };
      for (int step = -16; step <= 24; step++) {
        double weight = Math.pow(10, step / 8.0) / workload.lines();
        plot.accept("VSIA", Barrier.vsia().withWeight(weight));
        plot.accept("exact", Barrier.exact().withWeight(weight));
      }
      for (int margin = 1; margin < MOST_MARGIN; margin++) {
        plot.accept("stressed", Barrier.stress().withMinMargin(margin));
      }
    }
    Scale served = new Scale("Load served, % of the unconstrained answer");
    return traces.asLines(new Chart(new Scale("Load margin, %"), served));
  }
}

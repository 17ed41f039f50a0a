package dev.headroom.cli;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.Status;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.options.internal.SolveOptions;
import dev.headroom.plugin.LimitType;
import dev.headroom.report.Report;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.tables.internal.Extremes;
import dev.headroom.text.internal.Facts;
import dev.headroom.text.internal.Finding;
import dev.headroom.text.internal.FindingText;
import dev.headroom.text.internal.Lead;
import dev.headroom.text.internal.Listing;
import dev.headroom.text.internal.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** {@code headroom opf}. */
final class OpfCommand extends Command {
  private final Value<Objective> objective = SolveOptions.objective(options);
  private final SolveOptions solve = new SolveOptions(options);
  private final CaseOptions input = new CaseOptions(options, false);
  private final PointOutput output = new PointOutput(options, input);

  OpfCommand(Options options) {
    super(options, "Example:  headroom opf town --load-scale 1.3");
  }

  @Override
  boolean run(Console console) {
    output.check();
    Barrier barrier = solve.barrier();
    Objective goal = objective.or(Objective.COST);
    double scale = input.scales().load();
    Network network = input.read();
    Opf opf = solve.apply(Opf.dispatch(network, goal));
    Answer answer = barrier.solve(opf);
    Finding finding = Finding.of(network, answer, scale, goal == Objective.COST);
    Supplier<Answer> free = () -> answer.unconstrained().orElseGet(() -> Barrier.none().solve(opf));
    Supplier<Report> report =
        () ->
            Report.dispatch(network, goal, answer, answer.status().isAnswer() ? free.get() : null);
    Lead lead = finding.ofDispatch(goal);
    return output.show(
        console, finding, lead, report, json -> {}, out -> print(out, goal, answer, finding));
  }

  private static void print(PrintWriter out, Objective goal, Answer answer, Finding finding) {
    Network network = finding.network();

    OperatingPoint point = finding.point();
    if (point == null) {
      if (goal != Objective.SHEDDING && hasTooMuchLoad(answer)) {
        out.println("--objective shedding finds the least load to shed.");
      }
      return;
    }
    FindingText.summary(out, finding, null);
    FindingText.generators(out, point);
    if (goal == Objective.COST) {
      printPrices(out, network, finding);
    } else if (goal == Objective.SHEDDING) {
      printShed(out, network, point.network());
    }
    String unit = goal == Objective.COST ? "an hour" : "MW";
    new Listing<>(answer.details().bindingLimits())
        .text("Binding limit", limit -> limit.describe(network))
        .figure("Shadow price", limit -> Words.number(limit.shadowPrice()))
        .text("", limit -> unit + " per " + (limit.unit().isEmpty() ? "unit" : limit.unit()))
        .print(out);
  }

  private static boolean hasTooMuchLoad(Answer answer) {
    return answer.status() == Status.COLLAPSED
        || answer.details().violatedLimits().stream()
            .anyMatch(limit -> (limit.type() == LimitType.VOLTAGE) != limit.upper());
  }

  private static void printPrices(PrintWriter out, Network network, Finding finding) {
    Facts prices = new Facts();
    for (int sign : new int[] {-1, 1}) {
      int bus =
          Extremes.highest(network.buses().size(), k -> sign * finding.price(k)).orElseThrow();
      String place = Labels.of(network, ElementKind.BUS, network.buses().get(bus).id());
      String price = Words.fixed(finding.price(bus), 2);
      prices.add(sign < 0 ? "Lowest price" : "Highest price", price, "per MWh at " + place);
    }
    prices.print(out);
  }

  private static void printShed(PrintWriter out, Network asked, Network served) {
    List<Load> loads = asked.loads();
    ToDoubleFunction<Integer> shed = k -> loads.get(k).pMw() - served.loads().get(k).pMw();
    IntPredicate cut = k -> shed.applyAsDouble(k) > 1e-5 * Math.abs(loads.get(k).pMw());
    new Listing<>(IntStream.range(0, loads.size()).filter(cut).boxed().toList())
        .text("Load", k -> Labels.bare(asked, ElementKind.LOAD, loads.get(k).id()))
        .text("Bus", k -> Labels.bare(asked, ElementKind.BUS, loads.get(k).bus()))
        .number("Shed MW", 4, shed)
        .number("of MW", 4, k -> loads.get(k).pMw())
        .print(out);
  }
}

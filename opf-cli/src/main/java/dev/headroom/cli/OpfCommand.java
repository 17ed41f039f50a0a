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
import java.io.PrintWriter;
import java.util.List;

/** {@code headroom opf}. */
final class OpfCommand implements Command {
  private final Value<Objective> objective;
  private final SolveOptions solve;
  private final CaseOptions input;
  private final OutputOptions output;
  private final ReportOption report;

  OpfCommand(Options options) {
    objective = SolveOptions.objective(options);
    solve = new SolveOptions(options);
    input = new CaseOptions(options, false);
    output = new OutputOptions(options, input);
    report = new ReportOption(options, input);
    options.footer("Example:  headroom opf town --load-scale 1.3");
  }

  @Override
  public boolean run(Console console) {
    output.check();
    report.check();
    Barrier barrier = solve.barrier();
    Objective goal = objective.or(Objective.COST);
    double scale = input.scales().load();
    Network network = input.read();
    Opf opf = solve.apply(Opf.dispatch(network, goal));
    Answer answer = barrier.solve(opf);
    Finding finding = Finding.of(network, answer, scale, goal == Objective.COST);
    List<String> warnings = output.write(finding);
    if (report.given() && answer.status().isAnswer()) {
      Answer beside = answer.unconstrained().orElseGet(() -> Barrier.none().solve(opf));
      report.write(
          Report.dispatch(network, goal, answer, beside)
              .withVerdict(verdict(goal, answer, finding)));
    } else if (report.given()) {
      report.write(Report.dispatch(network, goal, answer, null));
    }
    if (output.json()) {
      try (Json json = new Json(console.out())) {
        FindingJson.write(json, finding, warnings);
      }
    } else {
      print(console.out(), network, goal, answer, finding);
      console.warn(warnings);
    }
    return answer.status().isAnswer();
  }

  private static String verdict(Objective goal, Answer answer, Finding finding) {
    return FindingText.cutOff(finding)
        + switch (goal) {
          case COST -> "The least cost is " + Format.number(answer.objective()) + " an hour. ";
          case LOSSES -> "The least losses are " + Format.mw(answer.objective()) + ". ";
          case SHEDDING ->
              answer.objective() < 1e-7
                  ? "No supplied load needs to be shed. "
                  : "The least load to shed is " + Format.mw(answer.objective()) + ". ";
        }
        + FindingText.safety(finding);
  }

  private static void print(
      PrintWriter out, Network network, Objective goal, Answer answer, Finding finding) {
    FindingText.lead(
        out, Format.title("Optimal power flow", network), finding, verdict(goal, answer, finding));
    OperatingPoint point = finding.point();
    if (point == null) {
      if (goal != Objective.SHEDDING && hasTooMuchLoad(answer)) {
        out.println("--objective shedding finds the least load to shed.");
      }
      return;
    }
    FindingText.summary(out, List.of(), List.of(finding));
    FindingText.generators(out, point);
    if (goal == Objective.COST) {
      printPrices(out, network, finding);
    } else if (goal == Objective.SHEDDING) {
      printShed(out, network, point.network());
    }
    FindingText.binding(
        out, network, answer.details().bindingLimits(), goal == Objective.COST ? "an hour" : "MW");
  }

  private static boolean hasTooMuchLoad(Answer answer) {
    return answer.status() == Status.COLLAPSED
        || answer.details().violatedLimits().stream()
            .anyMatch(limit -> (limit.type() == LimitType.VOLTAGE) != limit.upper());
  }

  private static void printPrices(PrintWriter out, Network network, Finding finding) {
    int lowest = -1;
    int highest = -1;
    for (int k = 0; k < network.buses().size(); k++) {
      if (!Double.isNaN(finding.price(k))) {
        lowest = lowest < 0 || finding.price(k) < finding.price(lowest) ? k : lowest;
        highest = highest < 0 || finding.price(k) > finding.price(highest) ? k : highest;
      }
    }
    new TextTable("lrl")
        .row(
            "Lowest price",
            Format.fixed(finding.price(lowest), 2),
            "per MWh at " + Labels.of(network, ElementKind.BUS, network.buses().get(lowest).id()))
        .row(
            "Highest price",
            Format.fixed(finding.price(highest), 2),
            "per MWh at " + Labels.of(network, ElementKind.BUS, network.buses().get(highest).id()))
        .print(out);
  }

  private static void printShed(PrintWriter out, Network asked, Network served) {
    TextTable table = new TextTable("llrr").row("Load", "Bus", "Shed MW", "of MW");
    int rows = 0;
    for (int k = 0; k < asked.loads().size(); k++) {
      Load load = asked.loads().get(k);
      double shed = load.pMw() - served.loads().get(k).pMw();
      if (shed > 1e-5 * Math.abs(load.pMw()) && ++rows <= FindingText.MOST_ROWS) {
        table.row(
            Labels.bare(asked, ElementKind.LOAD, load.id()),
            Labels.bare(asked, ElementKind.BUS, load.bus()),
            Format.fixed(shed, 4),
            Format.fixed(load.pMw(), 4));
      }
    }
    if (rows > 0) {
      table.print(out);
      FindingText.more(out, rows);
    }
  }
}

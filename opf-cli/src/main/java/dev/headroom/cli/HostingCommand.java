package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.io.internal.CsvOutput;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.opf.Opf;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.options.internal.SolveOptions;
import dev.headroom.report.Report;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Hosting;
import dev.headroom.stability.Hosting.Addition;
import dev.headroom.stability.Hosting.Capacity;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** {@code headroom hosting}. */
final class HostingCommand implements Command {
  private static final int MOST_ROWS = 40;

  private final Value<Addition> addition;
  private final Value<Double> powerFactor;
  private final Value<List<String>> buses;
  private final SolveOptions solve;
  private final Value<Integer> threads;
  private final CaseOptions input;
  private final Value<String> json;
  private final TableOption csv;
  private final ReportOption report;

  HostingCommand(Options options) {
    addition =
        options.choice("--add", Addition.values(), "What to add at each bus. Default: load.");
    powerFactor =
        options.number(
            "--power-factor",
            "PF",
            -1,
            "Its power factor; negative if its reactive power flows against its active power. Default: 1.");
    buses = options.ids("--buses", "Only at these buses.");
    solve = new SolveOptions(options);
    threads = threads(options);
    input = new CaseOptions(options, false);
    json = Json.option(options);
    csv = new TableOption(options, input, "each bus", "hosting.csv");
    report = new ReportOption(options, input);
    options.footer("Example:  headroom hosting town --add generation --out hosting.csv");
  }

  static Value<Integer> threads(Options options) {
    return options.count("--threads", "N", 1, "The number of threads. Default: one for each core.");
  }

  @Override
  public boolean run(Console console) {
    Path file = csv.file();
    report.check(file);
    Barrier barrier = solve.barrier();
    Network network = input.read();
    Hosting hosting =
        Hosting.of(network, addition.or(Addition.LOAD))
            .withPowerFactor(powerFactor.or(1.0))
            .withBarrier(barrier)
            .withOptions(solve::apply);
    long start = System.nanoTime();
    List<Capacity> capacities;
    try (Progress progress =
        new Progress(
            console, buses.get().map(List::size).orElse(network.buses().size()), "buses")) {
      capacities =
          buses
              .get()
              .map(hosting::withBuses)
              .orElse(hosting)
              .solve(threads.or(Runtime.getRuntime().availableProcessors()), progress::show);
    }
    double millis = (System.nanoTime() - start) / 1e6;
    if (file != null) {
      OutputFiles.write(file, out -> write(capacities, out));
    }
    List<Capacity> answered = capacities.stream().filter(each -> each.status().isAnswer()).toList();
    Status status = answered.isEmpty() ? capacities.get(0).status() : Status.OPTIMAL;
    String verdict = alreadyBroken(network) + verdict(capacities, answered);
    List<String> warnings = warnings(network, answered);
    if (report.given()) {
      report.write(
          Report.hosting(network, addition.or(Addition.LOAD), capacities).withVerdict(verdict));
    }
    if (json.given()) {
      try (Json out = new Json(console.out())) {
        out.put("status", Options.word(status)).put("message", verdict).put("warnings", warnings);
        out.put("add", Options.word(addition.or(Addition.LOAD)))
            .put("powerFactor", powerFactor.or(1.0));
        out.object("barrier").put("kind", Options.word(barrier.kind())).putNull("weight").end();
        out.object("solver")
            .put("engine", Options.word(solve.engine()))
            .put("solveMillis", millis)
            .end();
        write(capacities, out);
      }
    } else {
      console.out().println(Format.title("Hosting capacity", network));
      console.out().println();
      console.out().println(Format.wrap(verdict));
      print(answered.isEmpty() ? answered : capacities, console.out());
      console.warn(warnings);
    }
    return status.isAnswer();
  }

  /** Says so if the feeder is infeasible with nothing added: a small addition then is so too. */
  private String alreadyBroken(Network network) {
    Answer asItIs = Barrier.none().solve(solve.apply(Opf.loadability(network).withMaxLoadScale(1)));
    if (asItIs.loadScale() < 1 - 1e-6) {
      return "The feeder cannot carry its own load, because of "
          + asItIs.bottleneck().orElseThrow().description()
          + ", so a small addition is infeasible too. ";
    }
    return asItIs.status() == Status.INFEASIBLE
        ? "With nothing added, the feeder already breaks its limits, so a small addition is infeasible too. "
        : "";
  }

  private String verdict(List<Capacity> all, List<Capacity> answered) {
    if (answered.isEmpty()) {
      return "No bus has an answer; --json or --out gives the reason for each.";
    }
    Capacity least =
        answered.stream().min(Comparator.comparingDouble(Capacity::capacityMw)).orElseThrow();
    String what = "new " + Options.word(addition.or(Addition.LOAD));
    String amount =
        Double.isInfinite(least.capacityMw()) ? "any amount" : Format.mw(least.capacityMw());
    String verdict =
        all.size() == 1
            ? "Bus " + least.bus() + " can take " + amount + " of " + what + "."
            : "Taken one at a time, each bus can take "
                + amount
                + " of "
                + what
                + " or more; the least is at bus "
                + least.bus()
                + ".";
    int without = all.size() - answered.size();
    return without == 0
        ? verdict
        : verdict + " There is no answer for " + Format.count(without, "bus", "buses") + ".";
  }

  private static List<String> warnings(Network network, List<Capacity> answered) {
    List<String> warnings = new ArrayList<>(Feeder.of(network).warnings());
    long unstable = answered.stream().filter(each -> !each.stable()).count();
    long close = answered.stream().filter(each -> each.loadMarginPercent() < 1).count();
    if (unstable > 0) {
      warnings.add(
          "At "
              + Format.count(unstable, "bus", "buses")
              + " the capacity is unstable: it lies beyond voltage collapse.");
    }
    if (close > 0) {
      warnings.add("At " + Format.count(close, "bus", "buses") + " the load margin is under 1%.");
    }
    return warnings;
  }

  private static void print(List<Capacity> capacities, PrintWriter out) {
    if (capacities.isEmpty()) {
      return;
    }
    List<Capacity> shown =
        capacities.size() <= MOST_ROWS
            ? capacities
            : capacities.stream()
                .sorted(Comparator.comparingDouble(Capacity::capacityMw))
                .limit(MOST_ROWS)
                .toList();
    TextTable table = new TextTable("lrl").row("Bus", "Capacity", "Limited by");
    for (Capacity each : shown) {
      table.row(
          each.bus(),
          Format.mw(each.capacityMw()),
          each.status().isAnswer()
              ? each.bottleneck().description()
              : Options.word(each.status()) + " (--json or --out says why)");
    }
    table.print(out);
    if (shown.size() < capacities.size()) {
      out.println(
          "  These are the "
              + MOST_ROWS
              + " smallest of "
              + capacities.size()
              + "; --out or --json lists all.");
    }
  }

  private static void write(List<Capacity> capacities, Json json) {
    json.array("buses");
    for (Capacity each : capacities) {
      boolean answer = each.status().isAnswer();
      json.item()
          .put("id", each.bus())
          .put("status", Options.word(each.status()))
          .put("capacityMw", each.capacityMw());
      FindingJson.writeBottleneck(json, answer ? each.bottleneck() : null);
      json.put("message", answer ? null : each.bottleneck().description())
          .put("stable", each.stable())
          .put("provenGlobal", each.provenGlobal())
          .put("loadMarginPercent", each.loadMarginPercent())
          .put("minVoltagePu", each.minVoltagePu())
          .end();
    }
    json.end();
  }

  private static void write(List<Capacity> capacities, Writer writer) {
    CsvOutput out = new CsvOutput(writer);
    out.row(
        List.of(
            "bus",
            "status",
            "capacity_mw",
            "limited_by",
            "limit",
            "load_margin_percent",
            "min_voltage_pu"));
    for (Capacity each : capacities) {
      out.text(each.bus()).text(Options.word(each.status()));
      amount(out, each.capacityMw())
          .text(each.status().isAnswer() ? Options.word(each.bottleneck().cause()) : "")
          .text(each.bottleneck().description());
      amount(out, each.loadMarginPercent()).number(each.minVoltagePu()).endRow();
    }
  }

  static CsvOutput amount(CsvOutput out, double value) {
    return Double.isInfinite(value) ? out.text("inf") : out.number(value);
  }
}

package dev.headroom.cli;

import dev.headroom.internal.Text;
import dev.headroom.internal.names.Ids;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.options.internal.CaseOptions;
import dev.headroom.options.internal.Options;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.options.internal.ProfileOptions;
import dev.headroom.options.internal.SolveOptions;
import dev.headroom.report.GeoJson;
import dev.headroom.report.Report;
import dev.headroom.series.Profile;
import dev.headroom.series.data.Scales;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Hosting;
import dev.headroom.stability.Hosting.Addition;
import dev.headroom.tables.internal.StudyTables;
import dev.headroom.text.internal.HostingText;
import dev.headroom.text.internal.Lead;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code headroom hosting}. */
final class HostingCommand extends Command {
  private final Value<Addition> addition =
      options.choice("--add", Addition.values(), "What to add at each bus. Default: load.");
  private final Value<Double> powerFactor =
      options.number(
          "--power-factor",
          "PF",
          -1,
          "Its power factor; negative if its reactive power flows against its active power. Default: 1.");
  private final Value<Ids> buses = options.ids("--buses", "Only at these buses.");
  private final Value<Double> size =
      options.number("--size", "MW", 0, "Say yes or no to an addition of this size.");
  private final Value<Double> maxChange =
      options.number(
          "--max-voltage-change",
          "PERCENT",
          0,
          "Let no voltage move by more than this share of nominal.");
  private final Value<String> hold =
      options.flag(
          "--hold-generators", "Keep the generators at their set-points: dispatch nothing.");
  private final ProfileOptions profile =
      new ProfileOptions(options, "Give the least capacity over its steps.");
  private final SolveOptions solve = new SolveOptions(options);
  private final Value<Integer> threads = SolveOptions.threads(options);
  private final CaseOptions input = new CaseOptions(options, false);
  private final TableOption table = new TableOption(options, input, "each bus", "hosting.csv");
  private final StudyOutput output = new StudyOutput(options, input);

  HostingCommand(Options options) {
    super(
        options,
        "Examples:",
        "  headroom hosting town --add generation --out hosting.csv",
        "  headroom hosting town --add generation --size 3 --load-scale 0.3 --max-voltage-change 2");
  }

  @Override
  boolean run(Console console) {
    Path file = table.file();
    output.check(file);
    if (size.or(1.0) == 0) {
      throw new InputException("--size takes a number above 0");
    }
    if (file != null && profile.given()) {
      OutputFiles.requireNotInput(file, List.of(Options.toPath(profile.name())));
    }
    Barrier barrier = solve.barrier();
    Network network;
    Hosting hosting;
    List<Notice> ofProfile = List.of();
    long steps = 1;
    if (profile.given()) {
      try (Profile read = profile.read(input)) {
        network = input.readUnscaled(input.names().get(0));
        Profile.Applied applied = read.applyTo(network, input.scales());
        hosting = question(network).withSteps(applied.steps());
        ofProfile = applied.notices();
        steps = read.size();
      }
    } else {
      network = input.read();
      hosting = question(network);
    }
    Path map = file != null && GeoJson.hasCoordinates(network) ? mapBeside(file) : null;

    long total = buses.get().map(ids -> ids.buses(network).size()).orElse(network.buses().size());
    Progress progress =
        new Progress(console, total * steps, profile.given() ? "buses and steps" : "buses");
    int cores = threads.or(SolveOptions.cores());
    Hosting.Result result =
        progress.during(done -> hosting.withBarrier(barrier).study(cores, done::accept));

    HostingText shown = new HostingText(result, size.or(Double.NaN));
    Lead lead = shown.lead();
    Schema.Rows<?, ?> rows =
        StudyTables.hosting()
            .of(new StudyTables.Request(network, size.or(Double.NaN)), result.capacities());
    List<Notice> notices = new ArrayList<>(result.notices());
    notices.addAll(ofProfile);
    List<String> assumptions = new ArrayList<>(result.assumptions());
    assumptions.addAll(scenario());
    table.write(rows);
    if (map != null) {
      GeoJson.hosting(network, result.capacities()).write(map);
    }
    output.report(() -> Report.hosting(result).withVerdict(lead.verdict()));
    return output.show(
        console,
        lead,
        notices,
        json ->
            writeQuestion(json.put("assumptions", assumptions), progress.millis())
                .put("buses", rows),
        out -> shown.print(out, assumptions));
  }

  /** The GeoJSON file with the stem of a table; null if the table goes to a pipe. */
  private @Nullable Path mapBeside(Path table) {
    if (Files.exists(table) && !Files.isRegularFile(table)) {
      return null;
    }
    String name = String.valueOf(table.getFileName());
    int dot = name.lastIndexOf('.');
    Path map = table.resolveSibling((dot > 0 ? name.substring(0, dot) : name) + ".geojson");
    input.protect(map);
    if (map.equals(table)) {
      throw new InputException(table + ": --out names the table, and the map goes beside it");
    }
    return map;
  }

  private Hosting question(Network network) {
    Hosting hosting =
        Hosting.of(network, addition.or(Addition.LOAD))
            .withPowerFactor(powerFactor.or(1.0))
            .withOptions(solve::apply);
    hosting = buses.given() ? hosting.withBuses(buses.value().buses(network)) : hosting;
    hosting = maxChange.given() ? hosting.withMaxVoltageChange(maxChange.value()) : hosting;
    return hold.given() ? hosting.withGeneratorsHeld() : hosting;
  }

  /** The scales, which the library cannot see in the network that it gets. */
  private List<String> scenario() {
    Scales scales = input.scales();
    return scales.equals(Scales.NONE)
        ? List.of()
        : List.of(
            ("The loads are scaled by " + Text.digits(scales.load(), 6))
                + (" and the generators by " + Text.digits(scales.generation(), 6) + "."));
  }

  private JsonOutput writeQuestion(JsonOutput out, double millis) {
    out.put("add", addition.or(Addition.LOAD))
        .put("powerFactor", powerFactor.or(1.0))
        .put("sizeMw", size.or(Double.NaN))
        .put("maxVoltageChangePercent", maxChange.or(Double.NaN))
        .put("holdGenerators", hold.given());
    return FindingJson.writeSolver(out, solve, millis);
  }
}

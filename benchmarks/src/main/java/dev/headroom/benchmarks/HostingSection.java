package dev.headroom.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The hosting capacity of every bus against the release, by the commands' own solve times. */
final class HostingSection implements Section {
  /** Two searches for a margin of 5% to 5.05% may end this far apart. */
  private static final double AGREEMENT = 5e-4;

  private record Case(String file, String addition, double leastRatio, boolean slow) {}

  private static final List<Case> CASES =
      List.of(
          new Case("matpower/case533mt_hi.m", "load", 10, false),
          new Case("matpower/case1197.m", "load", 10, false),
          new Case("opf/case533_der.m", "generation", 4, true),
          new Case("pandapower/lv_schutterwald_radial.json", "load", 50, true));

  /** A command's solve time, and the capacities that it found by bus. */
  private record Answer(double seconds, Map<String, Double> capacities) {
    static Answer of(Command headroom, Path file, String addition) throws IOException {
      Command.Run run = headroom.with("hosting", file, "--add", addition, "--json").run();
      JsonNode json = new ObjectMapper().readTree(run.output());
      Map<String, Double> capacities = new HashMap<>();
      for (JsonNode bus : json.path("buses")) {
        if (bus.path("capacityMw").isNumber()) {
          capacities.put(bus.path("id").asText(), bus.path("capacityMw").asDouble());
        }
      }
      double millis = json.path("solver").path("solveMillis").asDouble(Double.NaN);
      return new Answer(millis / 1e3, capacities);
    }

    /** The largest share of another's capacity that this one lacks: all of it, if it has none. */
    double shortfall(Answer other) {
      return other.capacities.entrySet().stream()
          .filter(bus -> bus.getValue() > 0)
          .mapToDouble(bus -> 1 - capacities.getOrDefault(bus.getKey(), 0.0) / bus.getValue())
          .max()
          .orElse(0);
    }
  }

  @Override
  public String name() {
    return "hosting";
  }

  @Override
  public void measure(Settings settings, Block block) throws IOException {
    settings.requireShared();
    Command release = Release.of(settings).command();
    Command headroom = Command.headroom(settings.root());
    Block.Rows rows =
        block.rows(
            "hosting",
            "case addition seconds capacities release_seconds release_capacities shortfall ratio");
    for (Case each : CASES) {
      if (settings.quick() && each.slow()) {
        continue;
      }
      for (Path file : settings.shared(List.of(each.file()))) {
        String name = Settings.nameOf(file);
        Answer ours = Answer.of(headroom, file, each.addition());
        Answer theirs = Answer.of(release, file, each.addition());
        double shortfall = ours.shortfall(theirs);
        double ratio = shortfall <= AGREEMENT ? theirs.seconds() / ours.seconds() : Double.NaN;
        block
            .measure("Times faster on `" + name + "`, " + each.addition())
            .atLeast(each.leastRatio())
            .add(name, ratio);
        rows.add(
            name,
            each.addition(),
            ours.seconds(),
            ours.capacities().size(),
            theirs.seconds(),
            theirs.capacities().size(),
            shortfall,
            ratio);
      }
    }
  }
}

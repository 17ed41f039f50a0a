package dev.headroom.benchmarks;

import dev.headroom.io.Cases;
import dev.headroom.io.ReadOptions;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** A generated feeder by phase: coupled three-phase lines, with the loads on the phases in turn. */
final class Unbalanced {
  static final int PHASES = 3;

  /** The zero-sequence impedance of an overhead line over its positive-sequence one. */
  private static final double ZERO_SEQUENCE = 3;

  private Unbalanced() {}

  static Network of(Network balanced) {
    StringBuilder script = new StringBuilder();
    Generator source = balanced.generators().get(0);
    double kv = balanced.buses().get(0).baseKv();
    add(script, "New Circuit.feeder bus1=%s basekv=%s", source.bus(), kv);
    add(script, "~ pu=%s mvasc3=1e7 mvasc1=1e7", source.vmPu());
    for (Line line : balanced.lines()) {
      add(script, "New Line.%s bus1=%s bus2=%s", line.id(), line.from(), line.to());
      add(script, "~ r1=%s x1=%s c1=0 c0=0", line.rOhm(), line.xOhm());
      add(script, "~ r0=%s x0=%s", ZERO_SEQUENCE * line.rOhm(), ZERO_SEQUENCE * line.xOhm());
    }
    int count = 0;
    for (Load load : balanced.loads()) {
      add(script, "New Load.%s bus1=%s.%d phases=1", load.id(), load.bus(), 1 + count++ % PHASES);
      add(script, "~ kv=%s vminpu=0.7", kv / Math.sqrt(PHASES));
      add(script, "~ kw=%s kvar=%s", 1e3 * load.pMw(), 1e3 * load.qMvar());
    }
    add(script, "Set VoltageBases=[%s]\nCalcVoltageBases", kv);
    byte[] content = script.toString().getBytes(StandardCharsets.UTF_8);
    return Cases.read("feeder.dss", content, ReadOptions.DEFAULT);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not among the dependencies.
  private static void add(StringBuilder script, String line, Object... values) {
    script.append(String.format(Locale.ROOT, line, values)).append('\n');
  }
}

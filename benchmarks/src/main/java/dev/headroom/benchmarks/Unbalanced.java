package dev.headroom.benchmarks;

import dev.headroom.io.Cases;
import dev.headroom.io.ReadOptions;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import java.nio.charset.StandardCharsets;
import java.util.Formatter;
import java.util.Locale;

/** A generated feeder by phase: coupled three-phase lines, with the loads on the phases in turn. */
final class Unbalanced {
  static final int PHASES = 3;

  /** The zero-sequence impedance of an overhead line over its positive-sequence one. */
  private static final double ZERO_SEQUENCE = 3;

  private Unbalanced() {}

  static Network of(Network balanced) {
    Formatter script = new Formatter(Locale.ROOT);
    Generator source = balanced.generators().get(0);
    double kv = balanced.buses().get(0).baseKv();
    script.format("New Circuit.feeder bus1=%s basekv=%s%n", source.bus(), kv);
    script.format("~ pu=%s mvasc3=1e7 mvasc1=1e7%n", source.vmPu());
    for (Line line : balanced.lines()) {
      script.format("New Line.%s bus1=%s bus2=%s%n", line.id(), line.from(), line.to());
      script.format("~ r1=%s x1=%s c1=0 c0=0%n", line.rOhm(), line.xOhm());
      script.format("~ r0=%s x0=%s%n", ZERO_SEQUENCE * line.rOhm(), ZERO_SEQUENCE * line.xOhm());
    }
    int count = 0;
    for (Load load : balanced.loads()) {
      script.format(
          "New Load.%s bus1=%s.%d phases=1%n", load.id(), load.bus(), 1 + count++ % PHASES);
      script.format("~ kv=%s vminpu=0.7%n", kv / Math.sqrt(PHASES));
      script.format("~ kw=%s kvar=%s%n", 1e3 * load.pMw(), 1e3 * load.qMvar());
    }
    script.format("Set VoltageBases=[%s]%nCalcVoltageBases%n", kv);
    byte[] content = script.toString().getBytes(StandardCharsets.UTF_8);
    return Cases.read("feeder.dss", content, ReadOptions.DEFAULT);
  }
}

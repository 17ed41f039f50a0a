package dev.headroom.internal.opf;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.internal.flow.Growth;
import dev.headroom.internal.grid.Law;
import dev.headroom.internal.grid.Ports;
import dev.headroom.internal.limits.Range;
import dev.headroom.network.Generator;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A voltage that no limit holds, and that an engine would follow without end. A generator with no
 * bound raises it, since that carries more load with fewer losses. A growing load that takes less
 * at a lower voltage sinks it, and never collapses. Such a voltage gets a stop far outside any
 * operating range, and an optimum that reaches the stop is no answer.
 *
 * @param generator the position of the generator that raises it, or -1 if loads sink it
 */
public record Runaway(int node, int generator) {
  /** The stops, in per unit. */
  private static final double CEILING_PU = 2;

  private static final double FLOOR_PU = 0.1;

  /** A voltage well above that of any nose. */
  private static final double EARLY_PU = 0.8;

  /** An output is as good as unbounded if, times its path's impedance, it is this many per unit. */
  private static final double ENDLESS_PU = 10;

  /** A voltage within this share of a stop has reached it. */
  private static final double REACHED = 1e-3;

  /** Those that a study has. */
  static List<Runaway> in(Study study) {
    List<Runaway> found = new ArrayList<>();
    addRising(study, found);
    if (study.growsLoad() && study.feeder().ports().count() > study.feeder().size()) {
      addSinking(study, found);
    }
    return found;
  }

  private static void addRising(Study study, List<Runaway> found) {
    double[] impedance = null;
    for (Unit unit : study.units()) {
      int j = unit.node();
      if (study.holdsVoltage(unit.index())
          || Double.isFinite(study.allowed().voltagePu(j).most())) {
        continue;
      }
      impedance = impedance == null ? study.feeder().trees().pathImpedances() : impedance;
      Generator.Capability can = unit.can();
      double range = Math.max(can.maxPMw() - can.minPMw(), can.maxQMvar() - can.minQMvar());
      double most = Math.min(range, Math.max(can.maxPMw(), can.maxQMvar()));
      if (unit.source() || most * impedance[j] > ENDLESS_PU) {
        found.add(new Runaway(j, unit.index()));
      }
    }
  }

  private static void addSinking(Study study, List<Runaway> found) {
    Ports ports = study.feeder().ports();
    Growth growth = study.growth();
    for (int k = 0; k < growth.count(); k++) {
      Ports.Span span = growth.ports(k);
      for (int port = span.first(); study.varies(k) && port < span.first() + span.count(); port++) {
        int j = ports.node(port);
        if (port >= study.feeder().size()
            && yields(ports.law(port, false))
            && j >= study.feeder().roots()
            && study.allowed().voltagePu(j).least() < FLOOR_PU) {
          found.add(new Runaway(j, -1));
        }
      }
    }
  }

  private static boolean yields(Law law) {
    return law.active(FLOOR_PU, 0) != 1 || law.reactive(FLOOR_PU, 0) != 1;
  }

  /**
   * The lowest voltage of a start, if all power falls with it so early that no nose can stop it.
   */
  public static Optional<Runaway> certain(Study study, Start start) {
    Ports ports = study.feeder().ports();
    int elements =
        ports.spares().values().stream().mapToInt(Ports.Span::first).min().orElse(ports.count());
    boolean sinks =
        study.network().byPhase()
            && IntStream.range(ports.nodes(), elements)
                .allMatch(port -> ports.law(port, false).active(EARLY_PU, 0) < 1);
    return sinks
        ? in(study).stream()
            .filter(each -> !each.rises())
            .min(Comparator.comparingDouble(each -> start.state().v[each.node]))
        : Optional.empty();
  }

  /** The first whose stop an optimum has reached, which makes that no answer. */
  public static Optional<Runaway> at(Study study, OperatingPoint point) {
    return in(study).stream().filter(each -> each.reached(point.vmPu(each.node))).findFirst();
  }

  private boolean reached(double vmPu) {
    return rises() ? vmPu > CEILING_PU * (1 - REACHED) : vmPu < FLOOR_PU * (1 + REACHED);
  }

  /** A node's range with this stop in it. */
  Range stop(Range range) {
    return rises()
        ? new Range(Math.min(range.least(), CEILING_PU), CEILING_PU)
        : new Range(FLOOR_PU, Math.max(range.most(), FLOOR_PU));
  }

  private boolean rises() {
    return generator >= 0;
  }

  /** What else would stop it. */
  public List<Notice> advice() {
    return rises()
        ? List.of()
        : List.of(Notice.of("ask-margin", "To stop the load before that, ask for a load margin."));
  }

  /** Why the optimum is no answer. */
  public String describe(Study study) {
    String start = "no limit holds the voltage of " + study.busLabel(node);
    return rises()
        ? start
            + (", which " + study.generatorLabel(generator) + " would raise past ")
            + (Text.digits(CEILING_PU, 2) + " p.u. Limit that voltage, or bound that output")
        : start
            + (", which would sink under " + Text.digits(FLOOR_PU, 2) + " p.u. without a collapse,")
            + " since its load takes less at a lower voltage. Limit that voltage";
  }
}

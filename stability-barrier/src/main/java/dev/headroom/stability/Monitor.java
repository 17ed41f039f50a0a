package dev.headroom.stability;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.OperatingPoint.LineFlow;
import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.stability.internal.index.Radial;
import dev.headroom.stability.internal.monitor.Meters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Computes the stability indices from measurements, with no power flow: of the network it uses only
 * the lines and shunts. Immutable; each time stamp takes a {@link Snapshot} of its own.
 */
public final class Monitor {
  /**
   * What is measured where a line leaves the bus nearer its source. A missing value is NaN.
   *
   * @param vmPu the voltage of that bus
   * @param pMw the three-phase active power into the line
   * @param currentA the current in each phase; if it is NaN, the other three give it
   */
  public record Measurement(String line, double vmPu, double pMw, double qMvar, double currentA) {}

  private final Meters meters;

  private Monitor(Feeder feeder) {
    meters = Meters.of(feeder);
  }

  /**
   * A monitor of this network.
   *
   * @throws InputException if it has loops or phases, or has no line in service
   */
  public static Monitor of(Network network) {
    Feeder feeder = Radial.require(Feeder.of(network), "monitoring");
    if (feeder.lineCount() == 0) {
      throw new InputException(network.name() + ": there is no line in service to monitor");
    }
    return new Monitor(feeder);
  }

  /** What exact meters would show at a point, for each line that feeds a bus. */
  public static List<Measurement> measure(OperatingPoint point) {
    Feeder feeder = Radial.require(point.feeder(), "monitoring");
    Meters meters = Meters.of(feeder);
    List<LineFlow> flows = point.lines();
    List<Measurement> measurements = new ArrayList<>();
    for (int k = 0; k < flows.size(); k++) {
      int j = feeder.nodeOfLine(k);
      if (j >= 0) {
        LineFlow flow = flows.get(k);
        double vm = point.vmPu(feeder.parent(j));
        double p = meters.forward(k) ? flow.pMw() : flow.pToMw();
        double q = meters.forward(k) ? flow.qMvar() : flow.qToMvar();
        double amperes = Math.hypot(p, q) / vm * meters.baseAmperes(k);
        measurements.add(new Measurement(flow.id(), vm, p, q, amperes));
      }
    }
    return measurements;
  }

  /** An empty set of measurements, for one time stamp. */
  public Snapshot snapshot() {
    return new Snapshot(meters);
  }

  /** The bus at which a line is measured, unless there is no such line or it feeds no bus. */
  public Optional<Bus> meteredBus(String line) {
    int k = meters.position(line);
    return k < 0 || meters.feeder().nodeOfLine(k) < 0
        ? Optional.empty()
        : Optional.of(meters.bus(k));
  }

  /** Whether the network has this line, in service or not. */
  public boolean knows(String line) {
    return meters.position(line) >= 0;
  }
}

package dev.headroom.unbalanced.internal;

import dev.headroom.internal.device.Controller;
import dev.headroom.internal.device.Positions;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.nodal.NodeVoltages;
import dev.headroom.unbalanced.Capacitor;
import dev.headroom.unbalanced.CapacitorControl;
import dev.headroom.unbalanced.Source;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;

/** A capacitor with the {@link CapacitorControl}s that switch it, which may be none. */
record BankController(DeviceModel model, Capacitor bank, List<CapacitorControl> controls, int place)
    implements Controller<NodeVoltages> {

  /** The steps up to the last one that is on. */
  static int closedSteps(Capacitor bank) {
    int count = bank.steps().size();
    while (count > 0 && !bank.steps().get(count - 1).closed()) {
      count--;
    }
    return count;
  }

  @Override
  public String id() {
    return bank.id();
  }

  /** A bank of several steps gives those that are on as its tap. */
  @Override
  public double tap(Positions at) {
    return bank.steps().size() > 1 ? at.get(place) : Double.NaN;
  }

  @Override
  public Boolean closed(Positions at) {
    return at.get(place) > 0;
  }

  @Override
  public Optional<Move> sample(NodeVoltages flow, Positions at) {
    Move first = null;
    boolean opened = at.flagged(place);
    for (CapacitorControl control : controls) {
      int step = wanted(control, flow, at);
      CapacitorControl.Timing timing = control.timing();
      double delay =
          step < 0
              ? timing.openSeconds()
              : timing.closeSeconds() + (opened ? timing.deadSeconds() : 0);
      if (step != 0 && (first == null || delay < first.delay())) {
        boolean opens = step < 0 && bank.steps().size() == 1;
        first = new Move(place, at.get(place) + step, opened || opens, delay);
      }
    }
    return Optional.ofNullable(first);
  }

  /** 1 to close a step, -1 to open one, or 0. */
  private int wanted(CapacitorControl control, NodeVoltages flow, Positions at) {
    CapacitorControl.Sensor sensor = control.sensor();
    int closed = (int) at.get(place);
    double volts = volts(sensor, flow);
    if (volts == 0) {
      return 0;
    } else if (closed == 0 ? volts < control.minVolts() : volts > control.maxVolts()) {
      return closed == 0 ? 1 : -1;
    }
    double closeAt = control.closeAt();
    double openAt = control.openAt();
    int terminal = sensor.terminal() - 1;
    return switch (sensor.quantity()) {
      case VOLTAGE -> step(closed, volts < closeAt, volts > openAt);
      case CURRENT -> {
        StampedDevice part = model.part(sensor.device(), at);
        int phases = Math.min(bank.phases(), part.wired.device.phases());
        double amps =
            1000 * read(sensor.currentPhase(), phases, k -> part.current(terminal, k, flow).abs());
        yield step(closed, amps > closeAt, amps < openAt);
      }
      case REACTIVE_POWER -> {
        double kvar = model.part(sensor.device(), at).power(terminal, flow).imag();
        yield step(closed, kvar > closeAt, kvar < openAt);
      }
      case POWER_FACTOR -> {
        Complex kva = model.part(sensor.device(), at).power(terminal, flow);
        double lead = kva.abs() == 0 ? 1 : lead(Math.copySign(kva.real() / kva.abs(), kva.imag()));
        yield step(
            closed, lead < lead(closeAt) && kva.imag() > stepKvar(closed) / 2, lead > lead(openAt));
      }
    };
  }

  private int step(int closed, boolean close, boolean open) {
    return open && closed > 0 ? -1 : close && closed < bank.steps().size() ? 1 : 0;
  }

  /** A power factor on one scale: 0 to 1 if lagging, and on to 2 if leading. */
  private static double lead(double powerFactor) {
    return powerFactor < 0 ? 2 + powerFactor : powerFactor;
  }

  /** The kvar of the whole bank if it is off, and of one step if not, at the base voltage. */
  private double stepKvar(int closed) {
    int node = model.inventory.device(bank.id()).node(0, 0);
    double kv = node == Circuit.GROUND ? 0 : model.inventory.nodes().get(node).baseKv();
    double kvar =
        1000 * bank.steps().get(0).bSiemens() * kv * kv * bank.phases() * (delta() ? 3 : 1);
    return closed == 0 ? kvar * bank.steps().size() : kvar;
  }

  private boolean delta() {
    WiredDevice wired = model.inventory.device(bank.id());
    return bank.phases() > 1 && wired.node(1, 0) == wired.node(0, 1);
  }

  private double volts(CapacitorControl.Sensor sensor, NodeVoltages flow) {
    WiredDevice wired = model.inventory.device(sensor.device());
    int terminal = sensor.terminal() - (wired.device instanceof Source ? 0 : 1);
    int phase = sensor.voltagePhase();
    int phases = wired.device.phases();
    if (phase > 0 && phases > 1 && delta()) {
      Complex next = StampedDevice.voltage(wired, terminal, phase % phases, flow);
      return 1000 * StampedDevice.voltage(wired, terminal, phase - 1, flow).subtract(next).abs();
    }
    return 1000 * read(phase, phases, k -> StampedDevice.voltage(wired, terminal, k, flow).abs());
  }

  private static double read(int choice, int phases, IntToDoubleFunction magnitude) {
    if (choice > 0) {
      return magnitude.applyAsDouble(choice - 1);
    }
    DoubleSummaryStatistics all =
        IntStream.range(0, phases).mapToDouble(magnitude).summaryStatistics();
    return switch (choice) {
      case CapacitorControl.Sensor.HIGHEST -> all.getMax();
      case CapacitorControl.Sensor.LOWEST -> all.getMin();
      default -> all.getAverage();
    };
  }

  /** Checks a control against the devices that it names, which must be in service. */
  static void attach(
      CapacitorControl control, Map<String, WiredDevice> devices, Set<String> spare) {
    String id = control.capacitor();
    CapacitorControl.Sensor sensor = control.sensor();
    WiredDevice bank = devices.get(id);
    Check.that(
        bank != null && bank.device instanceof Capacitor && !spare.contains(id),
        id,
        "a control names it, but there is no such capacitor in service");
    WiredDevice watched = devices.get(sensor.device());
    if (watched == null || spare.contains(sensor.device())) {
      throw Check.fault(id, "its control watches " + sensor.device() + ", which is not in service");
    }
    Check.that(
        sensor.terminal() >= 1 && sensor.terminal() <= watched.device.terminals().size(),
        id,
        "its control watches a terminal that does not exist");
    Check.that(
        sensor.quantity() == CapacitorControl.Quantity.VOLTAGE
            || watched.device.terminals().size() > 1,
        id,
        "its control can measure only the voltage of a load, a generator or a source");
    for (int phase : new int[] {sensor.voltagePhase(), sensor.currentPhase()}) {
      Check.that(
          phase >= CapacitorControl.Sensor.MEAN && phase != 0 && phase <= watched.device.phases(),
          id,
          "its control watches a phase that does not exist");
    }
  }
}

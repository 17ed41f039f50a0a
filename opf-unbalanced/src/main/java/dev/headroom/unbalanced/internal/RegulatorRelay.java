package dev.headroom.unbalanced.internal;

import dev.headroom.internal.device.Positions;
import dev.headroom.internal.device.TapControl;
import dev.headroom.internal.device.TapControl.Call;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.nodal.NodeVoltages;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Regulator;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.Transformer;
import dev.headroom.unbalanced.Winding;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Regulator} measures and asks for, by the rules of OpenDSS's static control mode.
 *
 * @param remote the two nodes between which it measures, or none if it does so at its winding
 * @param place of its tap among the positions
 */
record RegulatorRelay(DeviceModel model, Regulator regulator, List<Integer> remote, int place)
    implements TapControl.Relay<NodeVoltages> {
  /** An inverse-time delay shrinks by at most this factor. */
  private static final double MOST_HASTE = 10;

  @Override
  public List<Call> read(NodeVoltages flow, Positions at) {
    StampedDevice part = model.part(regulator.transformer(), at);
    Winding.Tap tap =
        ((Transformer) part.wired.device).windings().get(regulator.tapWinding() - 1).tap();
    List<Call> calls = new ArrayList<>();
    if (regulator.timing().mostSteps() == 0 || !(tap.stepPu() > 0)) {
      return calls;
    }
    Regulator.Reversal reversal = remote.isEmpty() ? regulator.reversal() : null;
    boolean backward = at.flagged(place);
    if (reversal == null || !backward) {
      regulate(part, flow, regulator.setting(), 1, backward, calls);
    } else if (reversal.neutralSeconds() >= 0) {
      calls.add(new Call(1 - tap.pu(), true, reversal.neutralSeconds()));
    } else {
      regulate(
          part, flow, reversal.setting(), reversal.cogeneration() ? 1 : -tap.pu(), true, calls);
    }
    if (reversal != null
        && (backward ? -1 : 1) * part.power(winding(), flow).real() > reversal.thresholdKw()) {
      calls.add(new Call(0, !backward, reversal.delaySeconds()));
    }
    return calls;
  }

  private int winding() {
    return regulator.winding() - 1;
  }

  /**
   * Asks for a move if need be. {@code side} is 1, or minus the tap where the other side is held.
   */
  private void regulate(
      StampedDevice part,
      NodeVoltages flow,
      Regulator.Setting setting,
      double side,
      boolean backward,
      List<Call> calls) {
    Regulator.Sensor sensor = regulator.sensor();
    int phase = phase(part, flow);
    Complex sensed = volts(part, flow, phase, !remote.isEmpty());
    double local = (remote.isEmpty() ? sensed : volts(part, flow, 0, false)).abs();
    double measured =
        (remote.isEmpty()
                ? compensated(part.current(winding(), phase, flow), sensed, setting)
                : sensed.abs())
            / Math.abs(side);
    boolean limited = local > sensor.limitVolts();
    double error = limited ? sensor.limitVolts() - local : setting.volts() - measured;
    if (local > 0 && (limited || Math.abs(error) > setting.bandVolts() / 2)) {
      double boost =
          error * sensor.ptRatio() / (1000 * Coils.kv((Transformer) part.wired.device, winding()));
      boolean opposite = side < 0 || regulator.tapWinding() != regulator.winding();
      calls.add(new Call(opposite ? -boost : boost, backward, delay(measured)));
    }
  }

  /** The current enters the winding, so the drop that it stands for is added. */
  private double compensated(Complex ka, Complex sensed, Regulator.Setting setting) {
    Complex share = ka.multiply(1000 / regulator.sensor().ctAmps());
    return setting.zVolts() != 0
        ? Math.abs(sensed.abs() - share.abs() * setting.zVolts())
        : sensed.add(share.multiply(Complex.ofCartesian(setting.rVolts(), setting.xVolts()))).abs();
  }

  private double delay(double measured) {
    Regulator.Setting setting = regulator.setting();
    double haste = 2 * Math.abs(setting.volts() - measured) / setting.bandVolts();
    return regulator.timing().delaySeconds()
        / (regulator.timing().inverse() ? Math.min(MOST_HASTE, haste) : 1);
  }

  /** The phase that is measured, counted from 0. */
  private int phase(StampedDevice part, NodeVoltages flow) {
    int choice = regulator.sensor().phase();
    if (choice > 0) {
      return remote.isEmpty() ? choice - 1 : 0;
    }
    double sense = choice == Regulator.Sensor.HIGHEST ? 1 : -1;
    int best = 0;
    for (int k = 1; remote.isEmpty() && k < part.wired.device.phases(); k++) {
      double more = volts(part, flow, k, false).abs() - volts(part, flow, best, false).abs();
      best = sense * more > 0 ? k : best;
    }
    return best;
  }

  /** The voltage at the relay: of a coil, or between the two remote nodes. */
  private Complex volts(StampedDevice part, NodeVoltages flow, int phase, boolean far) {
    int last = Coils.end((Transformer) part.wired.device, winding(), phase);
    int start = far ? remote.get(0) : part.wired.node(winding(), phase);
    int end = far ? remote.get(1) : part.wired.node(winding(), last);
    double ratio = far ? regulator.sensor().remotePtRatio() : regulator.sensor().ptRatio();
    return Complex.ofCartesian(flow.re(start) - flow.re(end), flow.im(start) - flow.im(end))
        .multiply(1000 / ratio);
  }

  /**
   * Checks a regulator against its transformer.
   *
   * @return the two nodes between which it measures at a remote bus, or none
   */
  static List<Integer> attach(Regulator regulator, @Nullable WiredDevice wired, Nodes nodes) {
    String id = regulator.transformer();
    if (wired == null || !(wired.device instanceof Transformer transformer)) {
      throw Check.fault(id, "a regulator names it, but there is no such transformer");
    }
    for (int winding : new int[] {regulator.winding(), regulator.tapWinding()}) {
      Check.that(
          winding >= 1 && winding <= transformer.windings().size(),
          id,
          "its regulator names a winding that it lacks");
    }
    int phase = regulator.sensor().phase();
    Check.that(
        phase >= Regulator.Sensor.LOWEST && phase != 0 && phase <= transformer.phases(),
        id,
        "its regulator names a phase that it lacks");
    Terminal remote = regulator.sensor().remote();
    if (remote == null) {
      return List.of();
    }
    // The remote terminal has one phase, whichever the winding's is, and a second conductor.
    boolean delta =
        transformer.windings().get(regulator.winding() - 1).connection() == Connection.DELTA;
    return List.of(
        nodes.find(remote, 1, 1, id), delta ? nodes.find(remote, 2, 1, id) : Circuit.GROUND);
  }
}

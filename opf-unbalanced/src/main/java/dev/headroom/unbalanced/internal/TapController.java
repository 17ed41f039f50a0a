package dev.headroom.unbalanced.internal;

import dev.headroom.flow.ControlState;
import dev.headroom.internal.network.Circuit;
import dev.headroom.internal.network.Controller;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Regulator;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.Transformer;
import dev.headroom.unbalanced.Winding;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A {@link Regulator} at work, by the rules of OpenDSS's static control mode. */
final class TapController implements Controller {
  /** A move covers this much of the error, so that regulators in a row do not overshoot. */
  private static final double SHARE_OF_ERROR = 0.7;

  /** An inverse-time delay shrinks by at most this factor. */
  private static final double MOST_HASTE = 10;

  /** Rounding in a tap that has been moved many times, in per unit. */
  private static final double ROUNDING = 1e-12;

  private final Regulator regulator;
  private final List<Integer> remote;
  private final Part part;
  private final Transformer transformer;
  private final Winding.Tap tap;
  private final int winding;
  private final boolean backward;

  TapController(PhaseWiring wiring, Regulator regulator, List<Integer> remote) {
    this.regulator = regulator;
    this.remote = remote;
    part = wiring.part(regulator.transformer());
    transformer = (Transformer) part.wired.device;
    tap = transformer.windings().get(regulator.tapWinding() - 1).tap();
    winding = regulator.winding() - 1;
    backward = wiring.marked(transformer.id());
  }

  /** The tap is given in steps from the middle of its range. */
  @Override
  public ControlState state() {
    double steps =
        tap.stepPu() > 0 ? (tap.pu() - (tap.minPu() + tap.maxPu()) / 2) / tap.stepPu() : 0;
    double whole = Math.rint(steps) + 0.0;
    boolean onStep = Math.abs(steps - whole) * tap.stepPu() < ROUNDING;
    return new ControlState(transformer.id(), onStep ? whole : steps, null);
  }

  @Override
  public Optional<Action> sample(Reading flow) {
    if (regulator.timing().mostSteps() == 0 || !(tap.stepPu() > 0)) {
      return Optional.empty();
    }
    Regulator.Reversal reversal = remote.isEmpty() ? regulator.reversal() : null;
    if (reversal == null) {
      return regulate(flow, regulator.setting(), false);
    }
    Optional<Action> move;
    if (!backward) {
      move = regulate(flow, regulator.setting(), false);
    } else if (reversal.neutralSeconds() >= 0) {
      move = move(Math.rint((1 - tap.pu()) / tap.stepPu()), reversal.neutralSeconds());
    } else {
      move = regulate(flow, reversal.setting(), !reversal.cogeneration());
    }
    double enteringKw = part.power(winding, flow).real();
    boolean turns = (backward ? -enteringKw : enteringKw) > reversal.thresholdKw();
    return turns && (move.isEmpty() || reversal.delaySeconds() < move.get().delay())
        ? Optional.of(PhaseWiring.change(reversal.delaySeconds(), transformer, !backward))
        : move;
  }

  private Optional<Action> regulate(Reading flow, Regulator.Setting setting, boolean otherSide) {
    Regulator.Sensor sensor = regulator.sensor();
    int phase = phase(flow);
    Complex sensed = volts(flow, phase, !remote.isEmpty());
    double local = (remote.isEmpty() ? sensed : volts(flow, 0, false)).abs();
    if (local == 0) {
      return Optional.empty();
    }
    double measured = remote.isEmpty() ? compensated(flow, phase, sensed, setting) : sensed.abs();
    measured /= otherSide ? tap.pu() : 1;
    double error = setting.volts() - measured;
    if (local > sensor.limitVolts()) {
      error = sensor.limitVolts() - local;
    } else if (Math.abs(error) <= setting.bandVolts() / 2) {
      return Optional.empty();
    }
    double boost = error * sensor.ptRatio() / (1000 * Coils.kv(transformer, winding));
    boolean opposite = otherSide || regulator.tapWinding() != regulator.winding();
    return move(Math.rint((opposite ? -boost : boost) / tap.stepPu()), delay(measured));
  }

  private double compensated(Reading flow, int phase, Complex sensed, Regulator.Setting setting) {
    Complex share = part.current(winding, phase, flow).multiply(1000 / regulator.sensor().ctAmps());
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

  private Optional<Action> move(double wanted, double delay) {
    double room = wanted > 0 ? tap.maxPu() - tap.pu() : tap.pu() - tap.minPu();
    if (wanted == 0 || Double.isNaN(wanted) || room < ROUNDING) {
      return Optional.empty();
    }
    // The product and the quotient round as OpenDSS's do, which decides 0.7 of ten steps.
    double steps = Math.floor(SHARE_OF_ERROR * Math.abs(wanted * tap.stepPu()) / tap.stepPu());
    steps = Math.min(Math.max(steps, 1), regulator.timing().mostSteps());
    double moved = tap.pu() + Math.copySign(steps, wanted) * tap.stepPu();
    moved = Math.max(tap.minPu(), Math.min(tap.maxPu(), moved));
    return Optional.of(
        PhaseWiring.change(delay, transformer.withTap(regulator.tapWinding(), moved), backward));
  }

  /** The phase that is measured, counted from 0. */
  private int phase(Reading flow) {
    int choice = regulator.sensor().phase();
    if (choice > 0) {
      return remote.isEmpty() ? choice - 1 : 0;
    }
    double sense = choice == Regulator.Sensor.HIGHEST ? 1 : -1;
    int best = 0;
    for (int k = 1; remote.isEmpty() && k < transformer.phases(); k++) {
      best =
          sense * volts(flow, k, false).abs() > sense * volts(flow, best, false).abs() ? k : best;
    }
    return best;
  }

  /** The voltage at the relay: of a coil, or between the two remote nodes. */
  private Complex volts(Reading flow, int phase, boolean far) {
    int start = far ? remote.get(0) : part.wired.node(winding, phase);
    int end =
        far ? remote.get(1) : part.wired.node(winding, Coils.end(transformer, winding, phase));
    double ratio = far ? regulator.sensor().remotePtRatio() : regulator.sensor().ptRatio();
    return Complex.ofCartesian(flow.re(start) - flow.re(end), flow.im(start) - flow.im(end))
        .multiply(1000 / ratio);
  }

  /**
   * Checks a regulator against its transformer.
   *
   * @return the two nodes between which it measures at a remote bus, or none
   */
  static List<Integer> attach(Regulator regulator, @Nullable Wired wired, Nodes nodes) {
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

package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Capacitor;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.Terminal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;

/** A Capacitor, of one step or more. */
final class CapacitorData extends Bank {
  /** More than any switched bank has. */
  private static final int MOST_STEPS = 100;

  /** The quality of a filter's coil whose resistance is not given. */
  private static final double COIL_QUALITY = 1000;

  // By step.
  private double[] kvar = {1200};
  private double[] microfarads = {0};
  private double[] r = {0};
  private double[] xl = {0};
  private double[] harmonic = {0};
  private double[] states = {1};

  private boolean byFarads;
  private transient boolean tuned;

  CapacitorData(Origin origin) {
    super(origin);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "kvar" -> {
        kvar = bySteps(kvar, value);
        byFarads = false;
      }
      case "cuf" -> {
        microfarads = bySteps(microfarads, value);
        byFarads = true;
      }
      case "r" -> r = bySteps(r, value);
      case "xl" -> {
        xl = bySteps(xl, value);
        tuned = false;
      }
      case "harm" -> {
        harmonic = bySteps(harmonic, value);
        tuned = true;
      }
      case "states" -> states = bySteps(states, value);
      case "numsteps" -> divide(value.integer(1, MOST_STEPS));
      default -> super.set(property, value);
    }
  }

  private static double[] bySteps(double[] before, Value value) {
    double[] given = value.numbers();
    double[] steps = before.clone();
    System.arraycopy(given, 0, steps, 0, Math.min(given.length, steps.length));
    return steps;
  }

  /** Divides a bank of one step into equal ones, all closed. */
  private void divide(int count) {
    if (kvar.length > 1 && count != kvar.length) {
      throw Refusal.notModelled("changing the number of steps twice");
    } else if (kvar.length == 1) {
      double share = byFarads ? 1 : count;
      kvar = equal(count, kvar[0] / count);
      microfarads = equal(count, microfarads[0]);
      r = equal(count, r[0] * share);
      xl = equal(count, xl[0] * share);
      harmonic = equal(count, harmonic[0]);
      states = equal(count, 1);
    }
  }

  private static double[] equal(int count, double value) {
    return DoubleStream.generate(() -> value).limit(count).toArray();
  }

  /** Takes the steps that a solution left closed, unless they are those that it started with. */
  void follow(int closedSteps) {
    int before = isOpen(1) ? 0 : states.length;
    while (before > 0 && states[before - 1] != 1) {
      before--;
    }
    if (closedSteps == before) {
      return;
    }
    states = new double[states.length];
    Arrays.fill(states, 0, Math.min(closedSteps, states.length), 1);
    operate(1, 0, true);
  }

  @Override
  Device device() {
    boolean open = isOpen(1);
    List<Capacitor.Step> steps = new ArrayList<>();
    for (int k = 0; k < states.length; k++) {
      if (!byFarads && kvar[k] != kvar[0]) {
        noteHabit("every step of a capacitor has the kvar of its first");
      }
      double b = byFarads ? 2e-6 * Math.PI * baseHz * microfarads[k] : siemens(kvar[0]);
      double x = !tuned ? xl[k] : harmonic[k] == 0 ? 0 : 1 / (b * harmonic[k] * harmonic[k]);
      double ohms = r[k] == 0 ? Math.abs(x) / COIL_QUALITY : r[k];
      // The filter of a delta is in its lines, which is three times as much in its branches.
      double share = connection == Connection.DELTA && phases == 3 ? 3 : 1;
      double ratio = frequencyRatio();
      boolean closed = states[k] == 1 && !open;
      steps.add(new Capacitor.Step(b * ratio, share * ohms, share * x * ratio, closed));
    }
    // A bank that is wholly open is off, and its control may close it.
    Terminal first = open ? terminal(1).withOpen(Set.of()) : terminal(1);
    if (connection == Connection.DELTA && !first.open().isEmpty()) {
      throw Refusal.notModelled("a delta bank with an open conductor");
    }
    if (connection == Connection.DELTA && phases != 3) {
      note(
          "tool-convention",
          "A delta capacitor without three phases is taken to lie between its nodes, where some versions of OpenDSS put it to ground");
    }
    return new Capacitor(id(), first, second(), phases, steps);
  }
}

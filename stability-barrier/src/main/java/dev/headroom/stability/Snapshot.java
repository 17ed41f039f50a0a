package dev.headroom.stability;

import dev.headroom.internal.Text;
import dev.headroom.network.Feeder;
import dev.headroom.stability.Monitor.Measurement;
import dev.headroom.stability.Reading.Problem;
import dev.headroom.stability.Reading.Problem.Kind;
import dev.headroom.stability.internal.index.LogSum;
import dev.headroom.stability.internal.monitor.MeasuredFlows;
import dev.headroom.stability.internal.monitor.Meters;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Collects the measurements of one time stamp, in any order. A bad one is noted and left out, never
 * thrown. Not safe to share between threads.
 */
public final class Snapshot {
  private static final int MOST_PROBLEMS = 20;

  /** By how much a current may differ from that of its power and voltage: a share, plus amperes. */
  private static final double CURRENT_SHARE = 0.1;

  private static final double CURRENT_AMPERES = 0.5;

  /** By how much a voltage may differ from that which the line above delivers. */
  private static final double DROP_PU = 0.05;

  private final Feeder feeder;
  private final Meters meters;
  final MeasuredFlows flows;
  private final BitSet rejected = new BitSet();
  private final BitSet seen = new BitSet();
  private final List<Problem> problems = new ArrayList<>();
  private long problemCount;
  private int seenCount;

  Snapshot(Meters meters) {
    this.meters = meters;
    feeder = meters.feeder();
    flows = new MeasuredFlows(meters);
  }

  /** Takes a measurement. That of a line which feeds no bus is not needed, and is passed over. */
  public Snapshot add(Measurement measurement) {
    int k = admit(measurement.line());
    if (k < 0) {
      return this;
    }
    double vm = measurement.vmPu();
    double mva = Math.hypot(measurement.pMw(), measurement.qMvar());
    double base = meters.baseAmperes(k);
    double implied = mva / vm * base;
    double amperes = Double.isNaN(measurement.currentA()) ? implied : measurement.currentA();
    if (Double.isNaN(vm) || Double.isNaN(mva)) {
      String what =
          Double.isNaN(vm)
              ? "voltage"
              : Double.isNaN(measurement.pMw()) ? "active power" : "reactive power";
      leaveOut(k, Kind.MISSING, "the " + what + " is missing");
    } else if (!MeasuredFlows.plausible(vm)) {
      leaveOut(k, Kind.IMPLAUSIBLE, "a voltage of " + Text.digits(vm, 4) + " p.u. is implausible");
    } else if (amperes < 0
        || Math.abs(amperes - implied) > CURRENT_SHARE * implied + CURRENT_AMPERES) {
      leaveOut(
          k,
          Kind.IMPLAUSIBLE,
          ("the current is " + Text.digits(amperes, 4) + " A, but the power and voltage give ")
              + (Text.digits(implied, 4) + " A"));
    } else if (!flows.add(k, vm, measurement.pMw(), measurement.qMvar(), amperes / base)) {
      leaveOut(k, Kind.IMPLAUSIBLE, "this flow would leave an implausible voltage at the far end");
    }
    return this;
  }

  /** Notes that a line's measurement came but cannot be used, and why. */
  public Snapshot reject(String line, String reason) {
    int k = admit(line);
    if (k >= 0) {
      leaveOut(k, Kind.IMPLAUSIBLE, reason);
    }
    return this;
  }

  /** Whether every line has been heard of, so that there is nothing to wait for. */
  public boolean isFull() {
    return seenCount == meters.liveLines();
  }

  /** The indices of the measurements so far, in O(n). */
  public Reading read() {
    List<Problem> found = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    LogSum ofPhi = new LogSum();
    int weakest = -1;
    for (int j = feeder.roots(); j < feeder.size(); j++) {
      if (flows.has(j)) {
        ofPhi.add(flows.phi(j));
        weakest = weakest < 0 || flows.phi(j) < flows.phi(weakest) ? j : weakest;
        checkDrop(j, found);
      } else if (!rejected.get(j)) {
        missing.add(feeder.line(j).id());
      }
    }
    if (!missing.isEmpty()) {
      String lines = missing.size() == 1 ? "line " : "lines ";
      found.add(
          0,
          new Problem(
              Kind.MISSING, missing.get(0), lines + Text.list(missing, 10) + ": no measurement"));
    }
    int measured = flows.count();
    Reading.Verdict verdict = Reading.Verdict.INCOMPLETE;
    double vsi = Double.NaN;
    if (measured == feeder.lineCount()) {
      vsi = flows.eliminate().vsi();
      verdict = Double.isNaN(vsi) ? Reading.Verdict.UNSTABLE : Reading.Verdict.STABLE;
    }
    long count = problemCount + found.size();
    found.addAll(0, problems);
    return new Reading(
        verdict,
        ofPhi.value() / measured,
        vsi,
        weakest < 0 ? Optional.empty() : Optional.of(feeder.line(weakest).id()),
        weakest < 0 ? Double.NaN : flows.phi(weakest),
        measured,
        feeder.lineCount(),
        List.copyOf(found.subList(0, Math.min(MOST_PROBLEMS, found.size()))),
        count);
  }

  /** The position of a line whose measurement is wanted, or -1. */
  private int admit(String line) {
    int k = meters.position(line);
    if (k < 0) {
      note(Kind.UNKNOWN, line, "the network has no such line");
    } else if (seen.get(k)) {
      note(Kind.REPEATED, line, "measured twice; the first is used");
    } else if (feeder.nodeOfLine(k) >= 0) {
      seen.set(k);
      seenCount++;
      return k;
    }
    return -1;
  }

  /** Either of two lines may be at fault here, so both are kept. */
  private void checkDrop(int j, List<Problem> found) {
    int i = feeder.parent(j);
    if (!flows.has(i)) {
      return;
    }
    double expected = flows.deliveredVmPu(i);
    double measured = flows.sentVmPu(j);
    if (Math.abs(measured - expected) > DROP_PU) {
      String line = feeder.line(j).id();
      String own = "line " + line + ": the voltage is " + Text.fixed(measured, 3) + " p.u.";
      String above = "line " + feeder.line(i).id() + " delivers " + Text.fixed(expected, 3);
      found.add(new Problem(Kind.IMPLAUSIBLE, line, own + ", but " + above + "; both are used"));
    }
  }

  private void leaveOut(int k, Kind kind, String reason) {
    rejected.set(feeder.nodeOfLine(k));
    note(kind, feeder.network().lines().get(k).id(), reason);
  }

  private void note(Kind kind, String line, String reason) {
    if (problemCount++ < MOST_PROBLEMS) {
      problems.add(new Problem(kind, line, "line " + line + ": " + reason));
    }
  }
}

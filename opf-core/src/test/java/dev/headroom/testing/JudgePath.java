package dev.headroom.testing;

import dev.headroom.testing.JudgeFlow.Mode;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Walks a power flow of the {@link Judge} along a straight line of settings, in short steps that
 * keep the sign of the determinant. It closes in on whatever stops it by bisection. If that is a
 * reactive bound or a release, it switches the generator and goes on. The path ends at a fold, or
 * where a generator can neither hold its voltage nor stay at its bound.
 */
final class JudgePath {
  /** How finely an event or the end is found, as a share of 1 + t. */
  private static final double RESOLUTION = 1e-8;

  /** Next to a fold, rounding can stop a path just short of a bound. It may leap so far. */
  private static final double LEAP = 1e-6;

  /** The most that a step may move a voltage, as a share of it, so that none changes branch. */
  private static final double LONGEST_MOVE = 0.06;

  /** Power fed into a resistance raises the voltage for ever. From here on it is taken to. */
  private static final double ENDLESS_VM_PU = 1e4;

  private static final double ENDLESS_T = 1e9;

  private final JudgeSetting[] from;
  private final JudgeSetting[] to;

  private JudgeFlow flow;
  private double t;
  private double[] slope;

  /** Starts at t = 0, and would have these settings at t = 1. */
  JudgePath(JudgeFlow start, JudgeSetting[] to) {

    this.from = start.settings;
    this.to = to;
    flow = start;
    slope = new double[start.v.length];
  }

  /** The solution under other settings, if the path leads there. */
  static Optional<JudgeFlow> move(JudgeFlow start, JudgeSetting[] to) {
    JudgePath path = new JudgePath(start, to);
    return path.walk(1) == 1 ? Optional.of(path.flow) : Optional.empty();
  }

  /** Goes on as far as the path does, up to {@code most}, and tells how far that is. */
  double walk(double most) {
    double step = Math.min(most, 0.25);
    double wall = Double.POSITIVE_INFINITY;
    while (t < most) {
      if (t > ENDLESS_T || Arrays.stream(flow.v).anyMatch(part -> part > ENDLESS_VM_PU)) {
        return most;
      }
      if (wall - t < RESOLUTION * (1 + t)) {
        if (!cross(wall) && !cross(wall + LEAP * (1 + t))) {
          return t;
        }
        wall = Double.POSITIVE_INFINITY;
        step = 1e-3 * (1 + t);
        continue;
      }
      double next = Math.min(Math.min(t + step, (t + wall) / 2), most);
      Optional<JudgeFlow> found = solve(next, flow.modes).filter(each -> each.sign == flow.sign);
      if (found.isPresent() && found.get().consistent()) {
        double length = next - t;
        double[] before = flow.v;
        flow = found.get();
        Arrays.setAll(slope, k -> (flow.v[k] - before[k]) / length);
        t = next;
        step = 1.5 * length;
      } else if (found.isEmpty() && next - t > 1e-3 * (1 + t)) {
        // A long step may fail on an open road, so it proves no wall.
        step = (next - t) / 2;
      } else {
        wall = next;
      }
    }
    return most;
  }

  /** Steps just past an obstacle, with whichever modes agree with the solution there. */
  private boolean cross(double wall) {
    slope = new double[slope.length];
    Set<List<Mode>> tried = new HashSet<>();
    for (List<Mode> choice : flow.choices()) {
      List<Mode> modes = choice;
      while (tried.add(modes)) {
        JudgeFlow found = solve(wall, modes).orElse(null);
        if (found == null || (found.consistent() && found.sign != flow.sign)) {
          break;
        } else if (found.consistent()) {
          flow = found;
          t = wall;
          return true;
        }
        modes = found.switched();
      }
    }
    return false;
  }

  private Optional<JudgeFlow> solve(double next, List<Mode> modes) {
    double[] guess = new double[slope.length];
    Arrays.setAll(guess, k -> flow.v[k] + (next - t) * slope[k]);
    return JudgeFlow.near(flow.grid, settingsAt(next), modes, guess).filter(this::isClose);
  }

  private JudgeSetting[] settingsAt(double next) {
    JudgeSetting[] settings = new JudgeSetting[from.length];
    Arrays.setAll(settings, k -> from[k].toward(to[k], next));
    return settings;
  }

  private boolean isClose(JudgeFlow other) {
    for (int k = 0; k < flow.v.length; k++) {
      if (Math.abs(other.v[k] - flow.v[k]) > LONGEST_MOVE * flow.vm(k / 2)) {
        return false;
      }
    }
    return true;
  }
}

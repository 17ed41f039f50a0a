package dev.headroom.testing;

import dev.headroom.testing.JudgeFlow.Mode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a {@link JudgePath} ends for want of control and not of voltage, finds the stable state in
 * which the regulators come to rest.
 */
final class JudgeSettling {
  /** A state whose voltages are farther than this, in p.u., is a collapse. */
  private static final double FARTHEST_PU = 0.02;

  private JudgeSettling() {}

  static Optional<JudgeFlow> from(JudgeFlow flow, JudgeSetting[] settings) {
    Stream<JudgeFlow> atBounds =
        IntStream.range(0, settings.length)
            .boxed()
            .flatMap(
                node ->
                    Stream.of(Mode.AT_MAX, Mode.AT_MIN)
                        .flatMap(mode -> runTo(flow, settings, node, mode).stream()));
    Stream<JudgeFlow> acrossFolds =
        flow.choices().stream()
            .flatMap(modes -> twins(flow, settings, modes))
            .filter(
                twin ->
                    IntStream.range(0, settings.length)
                        .allMatch(k -> Math.abs(twin.vm(k) - flow.vm(k)) < FARTHEST_PU));
    return Stream.concat(atBounds, acrossFolds)
        .filter(each -> each.sign == flow.sign && each.consistent())
        .findFirst();
  }

  /** Walks the reactive power of one node to a bound, through stable states only. */
  private static Optional<JudgeFlow> runTo(
      JudgeFlow flow, JudgeSetting[] settings, int node, Mode mode) {
    JudgeSetting at = settings[node];
    double bound = mode == Mode.AT_MAX ? at.maxQ() : at.minQ();
    if (!at.holds() || Double.isInfinite(bound) || mode == flow.modes.get(node)) {
      return Optional.empty();
    }
    JudgeSetting[] end = settings.clone();
    end[node] = at.holding(Double.NaN, bound, bound);
    return flow.withoutControl(node)
        .filter(free -> free.sign == flow.sign)
        .flatMap(free -> JudgePath.move(free, end, false))
        .flatMap(there -> there.with(node, at, mode));
  }

  /** Next to a fold there is a second solution, in the direction in which the first one moves. */
  private static Stream<JudgeFlow> twins(
      JudgeFlow flow, JudgeSetting[] settings, List<Mode> modes) {
    double[] move =
        JudgeFlow.near(flow.grid, settings, modes, flow.v)
            .map(each -> each.v)
            .orElse(flow.v)
            .clone();
    Arrays.setAll(move, k -> move[k] - flow.v[k]);
    double length = Arrays.stream(move).map(Math::abs).max().orElse(0);
    return DoubleStream.iterate(1e-4, pu -> pu < 0.3 && length > 0, pu -> 2 * pu)
        .flatMap(pu -> DoubleStream.of(pu, -pu))
        .mapToObj(
            pu -> {
              double[] guess = new double[move.length];
              Arrays.setAll(guess, k -> flow.v[k] + pu * move[k] / length);
              return JudgeFlow.near(flow.grid, settings, modes, guess);
            })
        .flatMap(Optional::stream);
  }
}

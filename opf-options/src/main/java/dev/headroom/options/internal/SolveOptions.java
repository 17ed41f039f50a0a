package dev.headroom.options.internal;

import dev.headroom.network.InputException;
import dev.headroom.opf.Engine;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.stability.Barrier;
import java.time.Duration;

/** The limits, the barrier and the engine of an OPF. */
public final class SolveOptions {
  private enum Limits {
    ALL,
    NONE
  }

  private final Value<Limits> limits;
  private final Value<Barrier.Kind> kind;
  private final Value<Double> margin;
  private final Value<Double> weight;
  private final Value<Double> floor;
  private final Value<Engine> engine;
  private final Value<Double> seconds;

  public SolveOptions(Options options) {
    limits =
        options.choice(
            "--limits",
            Limits.values(),
            "With none, ignore the limits on voltages, lines and the source's power. Default: all.");
    kind =
        options.choice(
            "--barrier",
            Barrier.Kind.values(),
            "What keeps the answer from collapse. Default: vsia.");
    margin =
        options.number(
            "--min-margin",
            "PERCENT",
            0,
            "Use the smallest weight that keeps this load margin. Default: 5, unless a weight or a floor is given.");
    weight = options.number("--weight", "W", 0, "The weight of the barrier.");
    floor =
        options.number(
            "--min-vsia", "B", Double.NEGATIVE_INFINITY, "Require VSIA to be at least B.");
    engine = options.choice("--solver", Engine.values(), "The engine. Default: interior-point.");
    seconds = options.number("--time-limit", "SECONDS", 0, "Give up a solve after this long.");
  }

  /** Declares what a dispatch minimises. */
  public static Value<Objective> objective(Options options) {
    return options.choice("--objective", Objective.values(), "What to minimise. Default: cost.");
  }

  /** Declares how many solves run at once. */
  public static Value<Integer> threads(Options options) {
    return options.count("--threads", "N", 1, "The number of threads. Default: one for each core.");
  }

  /** Their number unless it is given. */
  public static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  public Barrier barrier() {
    Barrier barrier = Barrier.of(kind.or(Barrier.Kind.VSIA));
    if (barrier.kind() == Barrier.Kind.NONE
        && (margin.given() || weight.given() || floor.given())) {
      throw new InputException(
          "--barrier none cannot go with --min-margin, --weight or --min-vsia");
    }
    barrier = weight.given() ? barrier.withWeight(weight.value()) : barrier;
    barrier = floor.given() ? barrier.withMinVsia(floor.value()) : barrier;
    return margin.given() ? barrier.withMinMargin(margin.value()) : barrier;
  }

  public Engine engine() {
    return engine.or(Engine.INTERIOR_POINT);
  }

  public Opf apply(Opf study) {
    Opf opf =
        (limits.or(Limits.ALL) == Limits.ALL ? study : study.withoutLimits()).withEngine(engine());
    return seconds.given()
        ? opf.withTimeLimit(Duration.ofNanos((long) (seconds.value() * 1e9)))
        : opf;
  }
}

package dev.headroom.options.internal;

import dev.headroom.internal.names.Ids;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.network.Switch;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.series.data.Scales;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The state in which a network is studied: its switches, powers, limits and controls. */
final class ScenarioOptions {
  private enum Controls {
    ON,
    OFF
  }

  /** A voltage limit from here up was meant in percent or in volts. */
  private static final double NOT_PER_UNIT = 50;

  /** Under any rounding error that a script may pass for zero, yet its square is a number. */
  private static final double LEAST_FACTOR = 1e-30;

  private final Value<Double> loadScale;
  private final Value<Double> generationScale;
  private final Value<Ids> open;
  private final Value<Ids> close;
  private final Value<Double> minVoltage;
  private final Value<Double> maxVoltage;
  private final Value<Double> maxLoading;
  private final Value<ReactiveLimits> reactiveLimits;
  private final Value<Controls> controls;

  ScenarioOptions(Options options) {
    loadScale = scale(options, "--load-scale", "Multiply every load by X first.");
    generationScale =
        scale(options, "--generation-scale", "Multiply the power of every generator by X first.");
    open = options.ids("--open", "Open these lines or switches first, by id or name.");
    close = options.ids("--close", "Close these lines or switches first.");
    minVoltage =
        voltage(options, "--min-voltage", "The lower limit of all buses but the sources'.");
    maxVoltage = voltage(options, "--max-voltage", "The upper limit of those buses.");
    maxLoading =
        options.value(
            "--max-loading",
            "PERCENT|none",
            "a percentage above 0, or none",
            ScenarioOptions::loading,
            "The permitted share of every rating. Default: the file's.");
    reactiveLimits =
        options.choice(
            "--q-limits",
            ReactiveLimits.values(),
            "Where generators that hold a voltage obey their reactive bounds: in the load margin,"
                + " in the power flow too, or nowhere. Default: margin; always for Power Grid Model.");
    controls =
        options.choice(
            "--controls",
            Controls.values(),
            "Whether tap and capacitor controllers act. Default: off; on for OpenDSS.");
  }

  Scales scales() {
    return new Scales(loadScale.or(1.0), generationScale.or(1.0));
  }

  /** Applies all but the {@link #scales}, which come after a profile's columns. */
  Network apply(Network read) {
    List<String> toClose = close.given() ? close.value().branches(read) : List.of();
    List<String> toOpen = open.given() ? open.value().branches(read) : List.of();
    requireConsistent(read, toClose, toOpen);
    Network network = toClose.isEmpty() ? read : read.withClosed(toClose);
    network = toOpen.isEmpty() ? network : network.withOpen(toOpen);
    if (minVoltage.given() || maxVoltage.given()) {
      network = network.withVoltageLimits(minVoltage.or(Double.NaN), maxVoltage.or(Double.NaN));
    }
    network = maxLoading.given() ? network.withMaxLoading(maxLoading.value()) : network;
    network = reactiveLimits.given() ? network.withReactiveLimits(reactiveLimits.value()) : network;
    return controls.given() ? network.withControls(controls.value() == Controls.ON) : network;
  }

  private void requireConsistent(Network network, List<String> toClose, List<String> toOpen) {
    for (String text : toClose) {
      for (String other : toOpen) {
        if (other.equals(text)
            || isNameOf(network, text, other)
            || isNameOf(network, other, text)) {
          throw new InputException("--open and --close both name " + text);
        }
      }
    }
    if (minVoltage.or(0.0) > maxVoltage.or(NOT_PER_UNIT)) {
      throw new InputException("--min-voltage is above --max-voltage");
    }
  }

  /** Whether a text stands for this id: it is that element's name, and the id of no other. */
  private static boolean isNameOf(Network network, String text, String id) {
    return Stream.of(ElementKind.LINE, ElementKind.SWITCH)
            .anyMatch(kind -> network.nameOf(kind, id).filter(text::equals).isPresent())
        && network.lines().stream().map(Line::id).noneMatch(text::equals)
        && network.switches().stream().map(Switch::id).noneMatch(text::equals);
  }

  private static Value<Double> scale(Options options, String name, String description) {
    return options.value(
        name,
        "X",
        "a number from 0 up: 0, or from " + LEAST_FACTOR + " to " + Scales.MOST,
        text -> Optional.of(Options.parse(text)).filter(scale -> scale == 0 || isSane(scale)),
        description);
  }

  private static boolean isSane(double factor) {
    return factor >= LEAST_FACTOR && factor <= Scales.MOST;
  }

  private static Value<Double> voltage(Options options, String name, String description) {
    return options.value(
        name,
        "PU",
        "a voltage in per unit, such as 0.95 or 1.05",
        text -> Optional.of(Options.parse(text)).filter(pu -> pu >= 0 && pu < NOT_PER_UNIT),
        description);
  }

  private static Optional<Double> loading(String text) {
    return text.equalsIgnoreCase("none")
        ? Optional.of(Double.POSITIVE_INFINITY)
        : Optional.of(Options.parsePercent(text)).filter(ScenarioOptions::isSane);
  }
}

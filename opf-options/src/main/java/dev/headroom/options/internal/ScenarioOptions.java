package dev.headroom.options.internal;

import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.ReactiveLimits;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.series.internal.Scales;
import java.util.List;
import java.util.Optional;

/** The state in which a network is studied: its switches, powers, limits and controls. */
final class ScenarioOptions {
  private enum Controls {
    ON,
    OFF
  }

  /** A voltage limit from here up was meant in percent or in volts. */
  private static final double NOT_PER_UNIT = 50;

  private final Value<Double> loadScale;
  private final Value<Double> generationScale;
  private final Value<List<String>> open;
  private final Value<List<String>> close;
  private final Value<Double> minVoltage;
  private final Value<Double> maxVoltage;
  private final Value<Double> maxLoading;
  private final Value<ReactiveLimits> reactiveLimits;
  private final Value<Controls> controls;

  ScenarioOptions(Options options) {
    loadScale = options.number("--load-scale", "X", 0, "Multiply every load by X first.");
    generationScale =
        options.number(
            "--generation-scale", "X", 0, "Multiply the power of every generator by X first.");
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
    requireConsistent();
    Network network = close.given() ? read.withClosed(close.value()) : read;
    network = open.given() ? network.withOpen(open.value()) : network;
    if (minVoltage.given() || maxVoltage.given()) {
      network = network.withVoltageLimits(minVoltage.or(Double.NaN), maxVoltage.or(Double.NaN));
    }
    network = maxLoading.given() ? network.withMaxLoading(maxLoading.value()) : network;
    network = reactiveLimits.given() ? network.withReactiveLimits(reactiveLimits.value()) : network;
    return controls.given() ? network.withControls(controls.value() == Controls.ON) : network;
  }

  private void requireConsistent() {
    for (String id : close.or(List.of())) {
      if (open.or(List.of()).contains(id)) {
        throw new InputException("--open and --close both name " + id);
      }
    }
    if (minVoltage.or(0.0) > maxVoltage.or(NOT_PER_UNIT)) {
      throw new InputException("--min-voltage is above --max-voltage");
    }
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
        : Optional.of(Options.parsePercent(text)).filter(percent -> percent > 0);
  }
}

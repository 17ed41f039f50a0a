package dev.headroom.series.internal;

import dev.headroom.network.Network;
import java.util.List;

/** A network at each step of a profile, for a study that is not a series. Immutable. */
public final class Scenarios {
  private final Network network;
  private final Fitting fitting;
  private final List<Step> steps;
  private final List<String> warnings;

  /**
   * Fits a profile to a network, and keeps its steps in memory.
   *
   * @throws InputException if a column names nothing in the network
   */
  public Scenarios(Network network, Profile profile, Scales scales) {
    this.network = network;
    fitting = new Fitting(network, profile.outline(), scales);
    Fleet fleet = new Fleet(profile.outline());
    fleet.match(network.name(), fitting.matched(), fitting.hint(), fitting.warnings());
    fleet.requireKnownColumns();
    warnings = fleet.warnings();
    steps = profile.next(Math.toIntExact(profile.outline().steps()));
  }

  /** The network before any step is applied. */
  public Network network() {
    return network;
  }

  public int size() {
    return steps.size();
  }

  public String time(int step) {
    return steps.get(step).time();
  }

  /** The network at a step, made on each call. */
  public Network at(int step) {
    return fitting.at(steps.get(step).values());
  }

  /** Those about the profile. */
  public List<String> warnings() {
    return warnings;
  }
}

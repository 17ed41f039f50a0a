package dev.headroom.unbalanced;

import dev.headroom.network.InputException;
import dev.headroom.network.Location;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.unbalanced.internal.Assembly;
import dev.headroom.unbalanced.internal.Check;
import dev.headroom.unbalanced.internal.Plan;
import dev.headroom.unbalanced.internal.Revision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable network of devices and their controls. A bus exists because a terminal names it.
 * Every study takes the {@link Network} that {@link #toNetwork} gives.
 */
public final class ThreePhaseNetwork {
  private final Plan plan;

  /** Null unless it came from a network. */
  private final @Nullable Revision revision;

  private ThreePhaseNetwork(Plan plan, @Nullable Revision revision) {
    this.plan = plan;
    this.revision = revision;
  }

  /**
   * The devices of a network by phase, such as one from an OpenDSS file, with the powers, taps and
   * steps that they have in it. {@link #toNetwork} keeps its limits, its costs and its switching.
   *
   * @throws InputException if the network is balanced
   */
  public static ThreePhaseNetwork of(Network network) {
    return new ThreePhaseNetwork(Revision.plan(network), new Revision(network, Set.of()));
  }

  /** This network with a device in service, in place of any that has its id. */
  public ThreePhaseNetwork with(Device device) {
    List<Device> devices = new ArrayList<>(plan.devices());
    devices.replaceAll(each -> each.id().equals(device.id()) ? device : each);
    if (!devices.contains(device)) {
      devices.add(device);
    }
    Set<String> spare = new HashSet<>(plan.spare());
    spare.remove(device.id());
    Set<String> changed = new HashSet<>(revision == null ? Set.of() : revision.changed());
    changed.add(device.id());
    return new ThreePhaseNetwork(
        plan.with(devices, spare),
        revision == null ? null : new Revision(revision.origin(), changed));
  }

  /** Starts a network. Messages about it begin with its name. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** The devices in service, in the order in which they were added. */
  public List<Device> devices() {
    return plan.devices().stream().filter(device -> !plan.spare().contains(device.id())).toList();
  }

  /** The controls of the transformers' taps. */
  public List<Regulator> regulators() {
    return plan.regulators();
  }

  /** The controls of the capacitors' steps. */
  public List<CapacitorControl> capacitorControls() {
    return plan.capacitorControls();
  }

  /**
   * The network that studies take, with its controls on. It has a line for each device that joins
   * two buses, a load for each load, and a generator for each source and generator, under the same
   * ids. Its voltage limits are 0.95 and 1.05 p.u.
   *
   * @throws InputException if there is no source, an id is used twice or names nothing, or an
   *     impedance is zero
   */
  public Network toNetwork() {
    Network made = Assembly.network(plan);
    return revision == null ? made : revision.carriedTo(made);
  }

  /** Collects devices and controls in any order. */
  public static final class Builder {
    private final String name;
    private final List<Device> devices = new ArrayList<>();
    private final Set<String> spare = new HashSet<>();
    private final List<Regulator> regulators = new ArrayList<>();
    private final List<CapacitorControl> capacitorControls = new ArrayList<>();
    private final List<Double> levelsKv = new ArrayList<>();
    private final Map<String, Double> basesKv = new HashMap<>();
    private final Map<String, Location> locations = new HashMap<>();
    private final Map<String, String> names = new HashMap<>();
    private final List<Notice> notices = new ArrayList<>();

    private Builder(String name) {
      this.name = name;
    }

    /** Adds a device in service. */
    public Builder add(Device device) {
      devices.add(device);
      return this;
    }

    /** Adds the control of a transformer's tap. */
    public Builder add(Regulator regulator) {
      regulators.add(regulator);
      return this;
    }

    /** Adds the control of a capacitor. */
    public Builder add(CapacitorControl control) {
      capacitorControls.add(control);
      return this;
    }

    /** Adds a device that is out of service, such as a tie that a study may close. */
    public Builder addSpare(Device device) {
      spare.add(device.id());
      return add(device);
    }

    /**
     * Adds a voltage level, in kV between phases. Each bus takes as its base the level nearest to
     * its voltage with no load. Without levels it takes the rating of the winding that feeds it.
     */
    public Builder level(double kv) {
      Check.positive(name, "a voltage level", kv);
      levelsKv.add(kv);
      return this;
    }

    /** Fixes the base of one bus, in kV between phases. */
    public Builder base(String bus, double kv) {
      Check.positive(bus, "the base voltage", kv);
      basesKv.put(bus, kv);
      return this;
    }

    /** Gives a bus its coordinates. Those of a bus that does not exist are passed over. */
    public Builder locate(String bus, Location location) {
      locations.put(bus, location);
      return this;
    }

    /** Gives a device a name beside its id. */
    public Builder name(String id, String deviceName) {
      names.put(id, deviceName);
      return this;
    }

    /** Adds to {@link Network#notices()}. */
    public Builder warn(Notice notice) {
      notices.add(notice);
      return this;
    }

    /** The same with the code "note". */
    public Builder warn(String warning) {
      return warn(Notice.of("note", warning));
    }

    /** Makes the network, which {@link ThreePhaseNetwork#toNetwork} then checks. */
    public ThreePhaseNetwork build() {
      return new ThreePhaseNetwork(
          new Plan(
              name,
              List.copyOf(devices),
              new HashSet<>(spare),
              List.copyOf(regulators),
              List.copyOf(capacitorControls),
              List.copyOf(levelsKv),
              new HashMap<>(basesKv),
              new HashMap<>(locations),
              new HashMap<>(names),
              List.copyOf(notices)),
          null);
    }
  }
}

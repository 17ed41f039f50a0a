package dev.headroom.network;

import dev.headroom.internal.Internal;
import dev.headroom.internal.device.PhaseDevices;
import dev.headroom.internal.device.Positions;
import dev.headroom.internal.grid.Law;
import dev.headroom.network.NetworkState.Controls;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable network. Elements keep the order in which they were added, and ids are unique among
 * the elements of one kind. Names, coordinates and other details stand beside the elements, by id,
 * and stay when loads or generators are replaced.
 */
public final class Network {
  final Equipment equipment;
  final NetworkState state;
  final Placement placement;

  // The equipment's, as the taps of a balanced network leave them.
  private final List<Line> lines;
  private final List<TapChanger> tapChangers;

  private Network(Equipment equipment, NetworkState state) {
    this.equipment = equipment;
    this.state = state;
    lines = equipment.lines;
    tapChangers = equipment.tapChangers;
    placement = new Placement(equipment, state);
  }

  private Network(Network base, NetworkState state) {
    equipment = base.equipment;
    this.state = state;
    placement = base.placement.after(base.state, state);
    boolean tapped = !base.tapChangers.isEmpty() && !state.positions().sameAs(base.positions());
    tapChangers =
        tapped ? TapChanger.at(equipment.tapChangers, state.positions()) : base.tapChangers;
    lines = tapped ? TapChanger.applied(tapChangers, equipment, placement) : base.lines;
    if (equipment.devices != null && placement != base.placement) {
      PhaseEdits.checkInjections(this, equipment.devices);
    }
  }

  /** Starts a network. Messages about it begin with its name; a reader gives the file's. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** The name with which messages about it begin. */
  public String name() {
    return equipment.name;
  }

  /** Its buses; by phase, those that its devices name. */
  public List<Bus> buses() {
    return equipment.buses;
  }

  /** Its lines and transformers; if it is balanced, at their present taps. */
  public List<Line> lines() {
    return lines;
  }

  /** Its switches. By phase there are none, as a switch is a line. */
  public List<Switch> switches() {
    return equipment.switches;
  }

  /** Its shunts. By phase there are none, as a capacitor is a device. */
  public List<Shunt> shunts() {
    return equipment.shunts;
  }

  /** Its loads, at their nominal power. */
  public List<Load> loads() {
    return state.loads();
  }

  /** Its sources, generators and controllable loads. */
  public List<Generator> generators() {
    return state.generators();
  }

  /** What the reader of the file wants the user to know. Every result repeats these. */
  public List<Notice> notices() {
    return notices(NoteKind.WARNING);
  }

  /** The texts of the {@link #notices()}. */
  public List<String> warnings() {
    return notes(NoteKind.WARNING);
  }

  /**
   * Features of the file that would change an OPF's answer and are not modelled. An OPF refuses a
   * network that has any; a power flow does not.
   */
  public List<String> unmodelled() {
    return notes(NoteKind.UNMODELLED);
  }

  /** What the reader of the file has to say to the studies that this kind of note concerns. */
  public List<Notice> notices(NoteKind kind) {
    List<Notice> found = new ArrayList<>();
    for (Equipment.Note note : equipment.notes) {
      if (note.kind() == kind) {
        found.add(note.notice());
      }
    }
    found.addAll(kind == NoteKind.WARNING ? state.notices() : List.of());
    return List.copyOf(found);
  }

  /** The texts of the {@link #notices(NoteKind)}. */
  public List<String> notes(NoteKind kind) {
    return Notice.texts(notices(kind));
  }

  /**
   * The position of a bus in {@link #buses}, by its id or else its name.
   *
   * @throws InputException if there is no such bus
   */
  public int busIndex(String id) {
    int index = placement.busIndex.of(id);
    return index != IdIndex.NONE ? index : busIndex(idOf(ElementKind.BUS, id));
  }

  /** The same for a line. */
  public int lineIndex(String id) {
    int index = placement.lineIndex.of(id);
    return index != IdIndex.NONE ? index : lineIndex(idOf(ElementKind.LINE, id));
  }

  /** Whether the line at this position is a transformer, or a winding of one. */
  public boolean isTransformer(int line) {
    return equipment.details.transformers.contains(lines.get(line).id());
  }

  /** Whether the bus at this position lies inside a transformer, where no voltage limit is set. */
  public boolean isStarPoint(int bus) {
    return equipment.details.starPoints.contains(buses().get(bus).id());
  }

  /**
   * The id of the element that has this id or, if none has, this name.
   *
   * @throws InputException with the nearest names if there is none, or if several share the name
   */
  public String idOf(ElementKind kind, String idOrName) {
    return kind == ElementKind.BUS && placement.busIndex.of(idOrName) != IdIndex.NONE
        ? idOrName
        : Lookup.find(this, List.of(kind), idOrName, "").id();
  }

  /** The name that an element has beside its id. */
  public Optional<String> nameOf(ElementKind kind, String id) {
    return Optional.ofNullable(equipment.details.names.getOrDefault(kind, Map.of()).get(id));
  }

  /** The coordinates of a bus, by its id. */
  public Optional<Location> location(String bus) {
    return Optional.ofNullable(equipment.details.locations.get(bus));
  }

  /** How the load at this position varies with its voltage. */
  public VoltageDependence loadDependence(int load) {
    return equipment.details.loadDependence.getOrDefault(
        loads().get(load).id(), VoltageDependence.NONE);
  }

  /** How the generator at this position varies with its voltage, if it controls its power. */
  public VoltageDependence generatorDependence(int generator) {
    Generator element = generators().get(generator);
    return element.control() == Generator.Control.POWER
        ? equipment.details.generatorDependence.getOrDefault(element.id(), VoltageDependence.NONE)
        : VoltageDependence.NONE;
  }

  /**
   * Whether the generator at this position is a controllable load. A dispatch moves it within its
   * bounds. To every other study, and to every load margin, it is a load.
   */
  public boolean consumes(int generator) {
    Generator element = generators().get(generator);
    return element.control() == Generator.Control.POWER
        && (element.capability().constantPowerFactor()
            || equipment.details.consumers.contains(element.id()));
  }

  /**
   * The full rating of the line at this position. Unless one was given, it is the permitted one.
   */
  public Rating rating(int line) {
    Rating full = equipment.details.ratings.get(lines.get(line).id());
    double permitted = lines.get(line).limits().ratingMva();
    return full != null ? full : new Rating(permitted, permitted);
  }

  /** What one end of the line at this position may carry: infinite if there is no limit. */
  public double permittedMva(int line, boolean fromEnd) {
    Rating full = equipment.details.ratings.get(lines.get(line).id());
    double permitted = lines.get(line).limits().ratingMva();
    return full == null || Double.isInfinite(full.leastMva())
        ? permitted
        : permitted * ((fromEnd ? full.fromMva() : full.toMva()) / full.leastMva());
  }

  /** The tap changers of a balanced network, each at its present position. */
  public List<TapChanger> tapChangers() {
    return tapChangers;
  }

  /** Whether tap and capacitor controllers act in a power flow. */
  public boolean controls() {
    return state.controls() == Controls.ACTING;
  }

  /** Where generators keep to their reactive bounds. */
  public ReactiveLimits reactiveLimits() {
    return state.reactiveLimits();
  }

  /**
   * Whether the network is modelled conductor by conductor. Its elements are then views of its
   * devices. An edit of their limits, their powers or what is in service takes effect, and so does
   * a new load or generator. Any other edit throws an {@link InputException} that says how to make
   * it.
   */
  public boolean byPhase() {
    return equipment.devices != null;
  }

  /** This network with other buses. */
  public Network withBuses(List<Bus> others) {
    if (byPhase()) {
      PhaseEdits.checkBuses(this, others);
    }
    Builder copy = toBuilder();
    copy.buses.clear();
    copy.buses.addAll(others);
    return copy.build();
  }

  /** This network with other lines. */
  public Network withLines(List<Line> others) {
    if (byPhase()) {
      PhaseEdits.checkLines(this, others);
    }
    Builder copy = toBuilder();
    copy.lines.clear();
    copy.lines.addAll(others);
    return copy.build();
  }

  /** This network with other loads. It shares the compiled grid. */
  public Network withLoads(List<Load> loads) {
    return new Network(this, state.withInjections(loads, generators()));
  }

  /** This network with other generators. It shares the compiled grid if the sources stay. */
  public Network withGenerators(List<Generator> generators) {
    return new Network(this, state.withInjections(loads(), generators));
  }

  /**
   * This network with every load multiplied at constant power factor. A controllable load keeps its
   * bounds.
   */
  public Network withLoadScale(double scale) {
    return Scenarios.loadScale(this, scale);
  }

  /** This network with every generator {@link Generator#scaled scaled}, but sources and loads. */
  public Network withGenerationScale(double scale) {
    return Scenarios.generationScale(this, scale);
  }

  /**
   * This network with these switches open and these lines out of service, by id or name.
   *
   * @throws InputException if a text means neither, or both
   */
  public Network withOpen(Collection<String> ids) {
    return Scenarios.switchedByName(this, ids, false);
  }

  /** The opposite of {@link #withOpen}. The switches at the ends of a named line close with it. */
  public Network withClosed(Collection<String> ids) {
    return Scenarios.switchedByName(this, ids, true);
  }

  /** This network with these limits at all buses but the sources'. NaN keeps a bus's own. */
  public Network withVoltageLimits(double minVmPu, double maxVmPu) {
    return Scenarios.voltageLimits(this, minVmPu, maxVmPu);
  }

  /** This network with this share of every full rating permitted; if infinite, with no limit. */
  public Network withMaxLoading(double percent) {
    return Scenarios.maxLoading(this, percent);
  }

  /** This network with its tap and capacitor controllers acting, or not. */
  public Network withControls(boolean on) {
    return new Network(
        this,
        state.withControls(on ? Controls.ACTING : Controls.OFF, on ? List.of() : state.notices()));
  }

  /** This network with its generators keeping to their reactive bounds there. */
  public Network withReactiveLimits(ReactiveLimits where) {
    return new Network(this, state.withRules(where, state.laws()));
  }

  /** The devices of a network by phase; null for a balanced one. */
  @Internal
  public @Nullable PhaseDevices devices() {
    return equipment.devices;
  }

  /** Where its taps and capacitors stand. */
  @Internal
  public Positions positions() {
    return state.positions();
  }

  /** This network at other taps and steps. It shares the compiled grid. */
  @Internal
  public Network withPositions(Positions positions) {
    return new Network(this, state.withPositions(positions));
  }

  /** This network with its controllers staying where they are, and what there is to say of that. */
  @Internal
  public Network settled(List<Notice> notices) {
    return new Network(this, state.withControls(Controls.SETTLED, notices));
  }

  /** This network with every load and generator by phase under this form of its law. */
  @Internal
  public Network withLaws(Law.Form form) {
    return new Network(this, state.withRules(state.reactiveLimits(), form));
  }

  /** This network with one line or switch, by its id, closed or open. */
  @Internal
  public Network withSwitched(ElementKind kind, String id, boolean closed) {
    return Scenarios.switched(this, Set.of(new Lookup.Found(kind, id)), closed);
  }

  /** These buses of a balanced network, with the elements that lie on them and no controllers. */
  @Internal
  public Network part(BitSet buses) {
    return Scenarios.part(this, buses);
  }

  /** A generator whose power was changed, within the kVA of its inverter again. */
  @Internal
  public Generator withinRating(Generator generator) {
    return Scenarios.withinRating(
        generator, equipment.devices == null ? null : equipment.devices.inverter(generator.id()));
  }

  Builder toBuilder() {
    Builder builder = emptied();
    builder.buses.addAll(buses());
    builder.lines.addAll(lines);
    builder.switches.addAll(switches());
    builder.shunts.addAll(shunts());
    builder.loads.addAll(loads());
    builder.generators.addAll(generators());
    builder.tapChangers.addAll(tapChangers);
    return builder;
  }

  /** A builder with all of this network but its elements. */
  Builder emptied() {
    Builder builder = new Builder(name());
    builder.notes.addAll(equipment.notes);
    builder.details = equipment.details;
    builder.detailsShared = true;
    builder.devices = equipment.devices;
    builder.state = state;
    return builder;
  }

  /** Collects elements in any order. */
  public static final class Builder {
    final String name;
    final List<Bus> buses = new ArrayList<>();
    final List<Line> lines = new ArrayList<>();
    final List<Switch> switches = new ArrayList<>();
    final List<Shunt> shunts = new ArrayList<>();
    final List<TapChanger> tapChangers = new ArrayList<>();
    final List<Equipment.Note> notes = new ArrayList<>();
    Details details = new Details();
    @Nullable PhaseDevices devices;
    private final List<Load> loads = new ArrayList<>();
    private final List<Generator> generators = new ArrayList<>();
    private NetworkState state = NetworkState.EMPTY;

    /** Whether a network has these details too, so that a change needs a copy. */
    private boolean detailsShared;

    private Builder(String name) {
      this.name = name;
    }

    /** Adds a bus. */
    public Builder add(Bus bus) {
      buses.add(bus);
      return this;
    }

    /** Adds a line, or with {@link #transformer} a transformer. */
    public Builder add(Line line) {
      lines.add(line);
      return this;
    }

    /** Adds a switch. */
    public Builder add(Switch element) {
      switches.add(element);
      return this;
    }

    /** Adds a shunt. */
    public Builder add(Shunt shunt) {
      shunts.add(shunt);
      return this;
    }

    /** Adds a load. */
    public Builder add(Load load) {
      loads.add(load);
      return this;
    }

    /** Adds a source or a generator. */
    public Builder add(Generator generator) {
      generators.add(generator);
      return this;
    }

    /** Adds the controller of a transformer's tap. */
    public Builder add(TapChanger changer) {
      tapChangers.add(changer);
      return this;
    }

    /** Makes the elements views of these devices. */
    @Internal
    public Builder byPhase(PhaseDevices truth) {
      devices = truth;
      state = state.withPositions(truth.positions());
      return this;
    }

    /** Gives an element a name beside its id. A blank name is none. */
    public Builder name(ElementKind kind, String id, String elementName) {
      if (!elementName.isBlank()) {
        details().names.computeIfAbsent(kind, key -> new HashMap<>()).put(id, elementName);
      }
      return this;
    }

    /** Gives a bus its coordinates. */
    public Builder locate(String bus, Location location) {
      details().locations.put(bus, location);
      return this;
    }

    /** Makes a load vary with its voltage. */
    public Builder loadDependence(String load, VoltageDependence dependence) {
      details().loadDependence.put(load, dependence);
      return this;
    }

    /** Makes a generator that controls its power vary with its voltage. */
    public Builder generatorDependence(String generator, VoltageDependence dependence) {
      details().generatorDependence.put(generator, dependence);
      return this;
    }

    /** Marks a generator as a controllable load: see {@link Network#consumes}. */
    public Builder consumer(String generator) {
      details().consumers.add(generator);
      return this;
    }

    /** Marks a line as a transformer. */
    public Builder transformer(String line) {
      details().transformers.add(line);
      return this;
    }

    /** Marks a bus as the star point of a transformer with three windings. */
    public Builder starPoint(String bus) {
      details().starPoints.add(bus);
      return this;
    }

    /** Gives a line a full rating that differs from the permitted one, or between its ends. */
    public Builder rate(String line, Rating full) {
      details().ratings.put(line, full);
      return this;
    }

    /** Drops the notices of this code, whose assumption no longer holds. */
    void withdraw(String code) {
      notes.removeIf(note -> note.notice().code().equals(code));
    }

    private Details details() {
      details = detailsShared ? details.copy() : details;
      detailsShared = false;
      return details;
    }

    /** Adds to {@link Network#notices()}. */
    public Builder warn(Notice notice) {
      return note(NoteKind.WARNING, notice);
    }

    /** The same with the code "note". */
    public Builder warn(String warning) {
      return note(NoteKind.WARNING, warning);
    }

    /** Adds to {@link Network#unmodelled}. */
    public Builder unmodelled(String feature) {
      return note(NoteKind.UNMODELLED, feature);
    }

    /** Adds to {@link Network#notices(NoteKind)}. */
    public Builder note(NoteKind kind, Notice notice) {
      notes.add(new Equipment.Note(kind, notice));
      return this;
    }

    /** The same with the code "note". */
    public Builder note(NoteKind kind, String text) {
      return note(kind, Notice.of("note", text));
    }

    /**
     * Makes the network.
     *
     * @throws InputException if an id is used twice or names nothing
     */
    public Network build() {
      detailsShared = true;
      Equipment equipment = new Equipment(this);
      NetworkState given = state.withInjections(loads, generators);
      return new Network(
          equipment, devices != null ? given : given.withPositions(equipment.positions));
    }
  }
}

package dev.headroom.network;

import dev.headroom.internal.Remedy;
import dev.headroom.internal.network.Internals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An immutable network. Elements keep the order in which they were added, and ids are unique among
 * the elements of one kind. Names, coordinates and other details stand beside the elements, by id,
 * and stay when loads or generators are replaced.
 */
public final class Network {
  private record Note(NoteKind kind, Notice notice) {}

  private final String name;
  private final List<Bus> buses;
  private final List<Line> lines;
  private final List<Switch> switches;
  private final List<Shunt> shunts;
  private final List<Load> loads;
  private final List<Generator> generators;
  private final List<Note> notes;
  final Details details;
  final Operation operation;
  final Placement placement;

  static {
    Internals.grant(new Access());
  }

  private Network(Builder builder) {
    name = builder.name;
    buses = List.copyOf(builder.buses);
    lines = List.copyOf(builder.lines);
    switches = List.copyOf(builder.switches);
    shunts = List.copyOf(builder.shunts);
    loads = List.copyOf(builder.loads);
    generators = List.copyOf(builder.generators);
    notes = List.copyOf(builder.notes);
    details = builder.details;
    operation = builder.operation;
    placement = new Placement(this);
  }

  private Network(Network base, List<Load> newLoads, List<Generator> newGenerators, Operation how) {
    name = base.name;
    buses = base.buses;
    lines = base.lines;
    switches = base.switches;
    shunts = base.shunts;
    loads = List.copyOf(newLoads);
    generators = List.copyOf(newGenerators);
    notes = base.notes;
    details = base.details;
    operation = how;
    placement = new Placement(base, loads, generators);
  }

  /** Starts a network. Messages about it begin with its name; a reader gives the file's. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  public String name() {
    return name;
  }

  public List<Bus> buses() {
    return buses;
  }

  public List<Line> lines() {
    return lines;
  }

  public List<Switch> switches() {
    return switches;
  }

  public List<Shunt> shunts() {
    return shunts;
  }

  public List<Load> loads() {
    return loads;
  }

  public List<Generator> generators() {
    return generators;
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
    return notes.isEmpty()
        ? List.of()
        : notes.stream().filter(note -> note.kind() == kind).map(Note::notice).toList();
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
    return details.transformers.contains(lines.get(line).id());
  }

  /** Whether the bus at this position lies inside a transformer, where no voltage limit is set. */
  public boolean isStarPoint(int bus) {
    return details.starPoints.contains(buses.get(bus).id());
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
    return Optional.ofNullable(details.names.getOrDefault(kind, Map.of()).get(id));
  }

  /** The coordinates of a bus, by its id. */
  public Optional<Location> location(String bus) {
    return Optional.ofNullable(details.locations.get(bus));
  }

  /** How the load at this position varies with its voltage. */
  public VoltageDependence loadDependence(int load) {
    return details.loadDependence.getOrDefault(loads.get(load).id(), VoltageDependence.NONE);
  }

  /** How the generator at this position varies with its voltage, if it controls its power. */
  public VoltageDependence generatorDependence(int generator) {
    Generator element = generators.get(generator);
    return element.control() == Generator.Control.POWER
        ? details.generatorDependence.getOrDefault(element.id(), VoltageDependence.NONE)
        : VoltageDependence.NONE;
  }

  /**
   * Whether the generator at this position is a controllable load. A dispatch moves it within its
   * bounds. To every other study, and to every load margin, it is a load.
   */
  public boolean consumes(int generator) {
    Generator element = generators.get(generator);
    return element.control() == Generator.Control.POWER
        && (element.capability().constantPowerFactor() || details.consumers.contains(element.id()));
  }

  /**
   * The full rating of the line at this position. Unless one was given, it is the permitted one.
   */
  public Rating rating(int line) {
    Rating full = details.ratings.get(lines.get(line).id());
    double permitted = lines.get(line).limits().ratingMva();
    return full != null ? full : new Rating(permitted, permitted);
  }

  /** What one end of the line at this position may carry: infinite if there is no limit. */
  public double permittedMva(int line, boolean fromEnd) {
    Rating full = details.ratings.get(lines.get(line).id());
    double permitted = lines.get(line).limits().ratingMva();
    return full == null || Double.isInfinite(full.leastMva())
        ? permitted
        : permitted * ((fromEnd ? full.fromMva() : full.toMva()) / full.leastMva());
  }

  public List<TapChanger> tapChangers() {
    return operation.tapChangers();
  }

  /** Whether tap and capacitor controllers act in a power flow. */
  public boolean controls() {
    return operation.controls() == Operation.Controls.ACTING;
  }

  public ReactiveLimits reactiveLimits() {
    return operation.reactiveLimits();
  }

  /**
   * Whether the network is modelled conductor by conductor. Its elements then give ids, limits and
   * total powers, but not its impedances.
   */
  public boolean byPhase() {
    return operation.wiring() != null;
  }

  public Network withBuses(List<Bus> others) {
    Builder copy = toBuilder();
    copy.buses.clear();
    copy.buses.addAll(others);
    return copy.build();
  }

  public Network withLines(List<Line> others) {
    Builder copy = toBuilder();
    copy.lines.clear();
    copy.lines.addAll(others);
    return copy.build();
  }

  public Network withLoads(List<Load> loads) {
    return new Network(this, loads, generators, operation);
  }

  public Network withGenerators(List<Generator> generators) {
    return new Network(this, loads, generators, operation);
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

  public Network withControls(boolean on) {
    return with(operation.withControls(on ? Operation.Controls.ACTING : Operation.Controls.OFF));
  }

  public Network withReactiveLimits(ReactiveLimits where) {
    return with(operation.withReactiveLimits(where));
  }

  Network with(Operation other) {
    return new Network(this, loads, generators, other);
  }

  Builder toBuilder() {
    Builder builder = emptied();
    builder.buses.addAll(buses);
    builder.lines.addAll(lines);
    builder.switches.addAll(switches);
    builder.shunts.addAll(shunts);
    builder.loads.addAll(loads);
    builder.generators.addAll(generators);
    return builder;
  }

  /** A builder with all of this network but its elements. */
  Builder emptied() {
    Builder builder = new Builder(name);
    builder.notes.addAll(notes);
    builder.details = details;
    builder.detailsShared = true;
    builder.operation = operation;
    return builder;
  }

  /** Collects elements in any order. */
  public static final class Builder {
    private final String name;
    final List<Bus> buses = new ArrayList<>();
    final List<Line> lines = new ArrayList<>();
    final List<Switch> switches = new ArrayList<>();
    private final List<Shunt> shunts = new ArrayList<>();
    private final List<Load> loads = new ArrayList<>();
    private final List<Generator> generators = new ArrayList<>();
    private final List<Note> notes = new ArrayList<>();

    Operation operation = Operation.PLAIN;
    private Details details = new Details();

    /** Whether a network has these details too, so that a change needs a copy. */
    private boolean detailsShared;

    private Builder(String name) {
      this.name = name;
    }

    public Builder add(Bus bus) {
      buses.add(bus);
      return this;
    }

    public Builder add(Line line) {
      lines.add(line);
      return this;
    }

    public Builder add(Switch element) {
      switches.add(element);
      return this;
    }

    public Builder add(Shunt shunt) {
      shunts.add(shunt);
      return this;
    }

    public Builder add(Load load) {
      loads.add(load);
      return this;
    }

    public Builder add(Generator generator) {
      generators.add(generator);
      return this;
    }

    public Builder add(TapChanger changer) {
      List<TapChanger> changers = new ArrayList<>(operation.tapChangers());
      changers.add(changer);
      operation = operation.withTapChangers(changers);
      return this;
    }

    /** Gives an element a name beside its id. A blank name is none. */
    public Builder name(ElementKind kind, String id, String elementName) {
      if (!elementName.isBlank()) {
        details().names.computeIfAbsent(kind, key -> new HashMap<>()).put(id, elementName);
      }
      return this;
    }

    public Builder locate(String bus, Location location) {
      details().locations.put(bus, location);
      return this;
    }

    public Builder loadDependence(String load, VoltageDependence dependence) {
      details().loadDependence.put(load, dependence);
      return this;
    }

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
      notes.removeIf(
          note ->
              note.notice().code().equals(code)
                  || (note.kind() == NoteKind.LIMIT_WARNING
                      && note.notice()
                          .text()
                          .contains(
                              (code.equals("assumed-loading")
                                      ? Remedy.MAX_LOADING
                                      : Remedy.VOLTAGE_LIMITS)
                                  .toString())));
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
      notes.add(new Note(kind, notice));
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
      return new Network(this);
    }
  }
}

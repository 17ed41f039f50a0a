package dev.headroom.io.internal.opendss;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.internal.Check;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One circuit, from Clear to Clear, and the commands that change it. */
final class Session {
  final Catalogue catalogue;

  private final Quota.Budget budget;
  private @Nullable Kind lastKind;
  private @Nullable Definition active;
  private boolean hasCircuit;

  /** The levels at the last CalcVoltageBases. The bases are found on the finished circuit. */
  double[] levelsKv = {};

  /** A Solve whose controls have yet to act. They need to only if the script then goes on. */
  private @Nullable Place solved;

  Session(ScriptFiles files, double defaultHz) {
    budget = files.budget;
    catalogue = new Catalogue(new Options(defaultHz), files);
  }

  /** New. */
  void create(Tokens tokens, Place place) {
    String object = tokens.require("the class and name").text();
    budget.spend(Quota.OBJECTS, 1);
    if (isCircuit(object)) {
      if (hasCircuit) {
        throw new Refusal("a second circuit needs Clear before it");
      }
      hasCircuit = true;
      Definition source = catalogue.create(Kind.VSOURCE, "source", place);
      source.set("bus1", new Value("sourcebus", false));
      edit(source, tokens);
      return;
    }
    Kind kind = kindOf(object);
    if (!hasCircuit && kind.inCircuit) {
      throw new Refusal(
          "New Circuit must come before the elements of the circuit; is this the master file?");
    }
    beforeChange(kind);
    edit(catalogue.create(kind, nameOf(object).text(), place), tokens);
  }

  /** Makes an object the one that later assignments go to. */
  Definition select(String object) {
    Kind kind = isCircuit(object) ? Kind.VSOURCE : kindOf(object);
    active = catalogue.find(kind, isCircuit(object) ? new Value("source", false) : nameOf(object));
    return active;
  }

  Definition active() {
    if (active == null) {
      throw new Refusal("there is no object to go on with");
    }
    return active;
  }

  void edit(Definition definition, Tokens tokens) {
    beforeChange(definition.kind);
    active = definition;
    lastKind = definition.kind;
    definition.edit(tokens);
  }

  /** A line that starts with an assignment: to class.name.property, name.property or property. */
  void assign(String target, Tokens whole) {
    int dot = target.lastIndexOf('.');
    edit(dot < 0 ? active() : select(target.substring(0, dot)), whole.rest(dot + 1));
  }

  /** BatchEdit. */
  void editAll(Tokens tokens) {
    String object = tokens.require("the class and pattern").text();
    Kind kind = kindOf(object);
    NamePattern pattern = new NamePattern(nameOf(object).text());
    for (Definition definition : catalogue.of(kind).values()) {
      if (pattern.matches(definition.name, budget)) {
        budget.spend(Quota.WORK, tokens.remaining());
        edit(definition, tokens.rest(0));
      }
    }
  }

  /** Enable and Disable, of one object or with a star of its whole class. */
  void enable(Tokens tokens, boolean enabled) {
    String object = tokens.require("the class and name").text();
    Kind kind = kindOf(object);
    beforeChange(kind);
    boolean all = nameOf(object).text().equals("*");
    for (Definition definition : all ? catalogue.of(kind).values() : List.of(select(object))) {
      budget.spend(Quota.WORK, object.length());
      definition.enabled = enabled;
    }
  }

  /** Open and Close: an element, a terminal and a conductor, whatever they are named. */
  void operate(Tokens tokens, boolean closed) {
    Definition definition = select(tokens.require("the element").text());
    if (!(definition instanceof Element element) || !element.kind.inCircuit) {
      throw new Refusal(definition + " has no conductors to switch");
    }
    beforeChange(element.kind);
    int terminal = tokens.next() ? tokens.value().integer(0, Check.MOST_PHASES) : 1;
    int conductor = tokens.next() ? tokens.value().integer(0, Check.MOST_PHASES) : 0;
    element.operate(Math.max(terminal, 1), conductor, closed);
  }

  /** Set, and the options of Solve. */
  void set(Tokens tokens, Place place) {
    Vocabulary names = catalogue.options.names;
    for (int position = -1; tokens.next(); ) {
      position = tokens.name().isEmpty() ? position + 1 : names.find(tokens.name(), "option");
      if (position >= names.size()) {
        throw new Refusal("no option is left for " + Refusal.quote(tokens.value().text()));
      } else if (!names.inert(position)) {
        set(names.name(position), tokens.value(), place);
      }
    }
  }

  private void set(String option, Value value, Place place) {
    switch (option) {
      case "type", "class" -> lastKind = Kind.of(value.lower());
      case "element", "object" -> select(value.text());
      case "datapath" -> catalogue.files.enter(value.text());
      case "voltagebases", "normvminpu", "normvmaxpu" ->
          catalogue.options.set(option, value, place);
      case "allocationfactors", "cfactors" -> {
        beforeChange(Kind.LOAD);
        for (Definition load : catalogue.of(Kind.LOAD).values()) {
          budget.spend(Quota.WORK, option.length());
          load.set(option.startsWith("a") ? "allocationfactor" : "cfactor", value);
          load.finish();
        }
      }
      default -> {
        settle();
        catalogue.options.set(option, value, place);
      }
    }
  }

  void solve(Place place) {
    Options options = catalogue.options;
    if (options.otherStudy) {
      catalogue.note(
          "ignored-data", "Fault and harmonic studies are passed over", place.toString());
      return;
    }
    if (hasControls() || !catalogue.of(Kind.STORAGE).isEmpty()) {
      // Without these a solution leaves nothing behind, so only the last settings count.
      options.requireModelled();
    }
    solved = hasCircuit && options.controls ? place : null;
  }

  private boolean hasControls() {
    return !catalogue.of(Kind.REGCONTROL).isEmpty() || !catalogue.of(Kind.CAPCONTROL).isEmpty();
  }

  /** Reset, which returns capacitors and switches to where they started, unless it names meters. */
  void reset(Tokens tokens) {
    boolean controls = !tokens.next() || tokens.value().lower().startsWith("c");
    if (controls && solved != null && !catalogue.of(Kind.CAPCONTROL).isEmpty()) {
      throw Refusal.notModelled("resetting capacitor controls after a solution");
    }
  }

  private void beforeChange(Kind kind) {
    if (solved != null && !kind.inert && kind != Kind.LOADSHAPE) {
      settle();
    }
  }

  /** Leaves taps and capacitors where the last Solve would have, since they start from there. */
  private void settle() {
    Place place = solved;
    solved = null;
    if (place == null || !hasControls()) {
      return;
    }
    budget.spend(Quota.SOLVES, 1);
    Translation translation = new Translation(catalogue, levelsKv);
    Network network = translation.network();
    List<ControlState> states;
    try {
      states = PowerFlow.solve(network).point().map(OperatingPoint::controls).orElse(List.of());
    } catch (InputException e) {
      throw place.locate(e);
    }
    Iterator<RegulatorData> regulators = translation.regulators.iterator();
    for (ControlState state : states) {
      Boolean closed = state.closed();
      if (closed == null) {
        regulators.next().moveTo(state.tap());
      } else {
        Value bank = new Value(state.id().substring(state.id().indexOf(':') + 1), false);
        int steps = Double.isNaN(state.tap()) ? (closed ? 1 : 0) : (int) state.tap();
        ((CapacitorData) catalogue.find(Kind.CAPACITOR, bank)).follow(steps);
      }
    }
  }

  /** The circuit as the script leaves it. */
  Translation finish() {
    if (!hasCircuit) {
      throw new Refusal(
          "the script defines no circuit; give the master file, which has New Circuit");
    }
    catalogue.options.requireModelled();
    catalogue.options.constantPower = catalogue.files.reading.constantPower();
    return new Translation(catalogue, levelsKv.length > 0 ? levelsKv : catalogue.options.levelsKv);
  }

  /** The class of class.name, or the one last used. */
  private Kind kindOf(String object) {
    int dot = object.indexOf('.');
    Kind kind = dot < 0 ? lastKind : Kind.of(object.substring(0, dot).toLowerCase(Locale.ROOT));
    if (kind == null) {
      throw new Refusal(Refusal.quote(object) + " has no class before its name");
    }
    return kind;
  }

  private static Value nameOf(String object) {
    if (object.endsWith(".")) {
      throw new Refusal(Refusal.quote(object) + " has no name after its class");
    }
    return new Value(object.substring(object.indexOf('.') + 1), false);
  }

  private static boolean isCircuit(String object) {
    return object.regionMatches(true, 0, "circuit.", 0, "circuit.".length());
  }
}

package dev.headroom.io.internal.opendss;

import dev.headroom.internal.Nearest;
import dev.headroom.io.internal.Findings;
import dev.headroom.network.Location;
import dev.headroom.network.NoteKind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The objects and the options of one circuit. */
final class Catalogue {
  final Options options;
  final ScriptFiles files;
  final Findings findings;
  final Map<String, Location> locations = new HashMap<>();
  final Map<String, Double> basesKv = new HashMap<>();

  /** Every object, in the order of its making. */
  final List<Definition> all = new ArrayList<>();

  private final Map<Kind, Map<String, Definition>> byName = new EnumMap<>(Kind.class);
  private final Map<Kind, Vocabulary> properties = new EnumMap<>(Kind.class);

  /** By cross-section. They must be cleared when conductors may have been edited. */
  final Map<List<Object>, PerLength> constants = new HashMap<>();

  Catalogue(Options options, ScriptFiles files) {
    this.options = options;
    this.files = files;
    findings = new Findings(files.reading);
  }

  Vocabulary properties(Kind kind) {
    return properties.computeIfAbsent(kind, key -> new Vocabulary(key.properties));
  }

  /** The objects of a class, by their names in lower case. */
  Map<String, Definition> of(Kind kind) {
    return byName.computeIfAbsent(kind, key -> new LinkedHashMap<>());
  }

  /** Makes an object. Naming a code or a meter again edits it, as in OpenDSS. */
  Definition create(Kind kind, String name, Place place) {
    String key = name.toLowerCase(Locale.ROOT);
    Definition known = of(kind).get(key);
    if (known != null && kind.inCircuit) {
      throw new Refusal(known + " is already defined, at " + known.place);
    } else if (known != null) {
      return known;
    }
    Definition made = kind.create(new Definition.Origin(kind, name, place, this));
    of(kind).put(key, made);
    all.add(made);
    return made;
  }

  Definition find(Kind kind, Value name) {
    Definition found = of(kind).get(name.lower());
    if (found == null) {
      String hint = Nearest.hint(name.lower(), of(kind).keySet());
      throw new Refusal("there is no " + kind.word + " " + Refusal.quote(name.text()) + hint);
    }
    return found;
  }

  /** The element that a text such as {@code Line.sw1} names. */
  Element element(Value fullName) {
    String text = fullName.lower();
    int dot = text.indexOf('.');
    Kind kind = dot < 0 ? null : Kind.of(text.substring(0, dot));
    Definition found = kind == null ? null : find(kind, new Value(text.substring(dot + 1), false));
    if (found instanceof Element element && element.kind.inCircuit) {
      return element;
    }
    throw new Refusal(
        Refusal.quote(fullName.text()) + " is not the class and name of a circuit element");
  }

  /** The constants of a cross-section, which many lines share. */
  PerLength constants(CrossSection section, int kept) {
    return constants.computeIfAbsent(List.of(section, kept), key -> compute(section, kept));
  }

  private PerLength compute(CrossSection section, int kept) {
    long conductors = section.conductors().size();
    files.budget.spend(Quota.WORK, conductors * conductors * conductors);
    return section.constants(kept);
  }

  /** Adds a file, a line or a name to a warning, which is given once with all its subjects. */
  void note(String code, String words, String subject) {
    findings.note(NoteKind.WARNING, code, words, subject, "");
  }
}

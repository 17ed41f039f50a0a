package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.internal.Check;
import java.util.Locale;

/** An object of a script. Assignments act from left to right, and some reset others. */
abstract class Definition {
  /** What an object is made with. Its name is as the script writes it. */
  record Origin(Kind kind, String name, Place place, Catalogue catalogue) {}

  final Kind kind;
  final String name;
  final Catalogue catalogue;

  /** Where it was made. */
  final Place place;

  boolean enabled = true;

  Definition(Origin origin) {
    kind = origin.kind();
    name = origin.name();
    place = origin.place();
    catalogue = origin.catalogue();
  }

  /** Assigns to a property, by its full name. */
  abstract void set(String property, Value value);

  /** Takes the data of another object of its class, but not its buses. */
  abstract void copy(Definition other);

  /** Follows the assignments of each command. */
  void finish() {}

  /** Adds what it stands for to a network. */
  void translate(Translation network) {}

  /** The id of its device. */
  final String id() {
    return kind.word + ":" + name.toLowerCase(Locale.ROOT);
  }

  final Refusal unread(String property) {
    return Refusal.notModelled("this property, " + property + ",");
  }

  /** Runs the assignments of a command. An unnamed value goes to the next property. */
  void edit(Tokens tokens) {
    int position = -1;
    while (tokens.next()) {
      position = assign(tokens.name(), position, tokens.value());
    }
    if (tokens.hidesMore()) {
      catalogue.note("As in OpenDSS, what follows an empty value is passed over", toString());
    }
    finish();
  }

  /** One assignment; without a name, to the property after the given one. Returns its position. */
  final int assign(String property, int before, Value value) {
    Vocabulary properties = catalogue.properties(kind);
    int position = before + 1;
    try {
      if (!property.isEmpty()) {
        position = properties.find(property, "property");
      } else if (position >= properties.size()) {
        throw new Refusal("no property is left for " + Refusal.quote(value.text()));
      }
    } catch (Refusal e) {
      throw new Refusal(this + ": " + e.getMessage());
    }
    String full = properties.name(position);
    try {
      if (full.equals("like")) {
        copy(catalogue.find(kind, value));
        enabled = true;
      } else if (full.equals("enabled")) {
        enabled = value.yes();
      } else if (!properties.inert(position)) {
        set(full, value);
      }
    } catch (Refusal | Check.Fault e) {
      throw new Refusal(this + ", " + full + ": " + e.getMessage());
    }
    return position;
  }

  @Override
  public final String toString() {
    return kind.word + "." + name;
  }
}

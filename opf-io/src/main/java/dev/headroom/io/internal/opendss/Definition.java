package dev.headroom.io.internal.opendss;

import dev.headroom.network.NoteKind;
import dev.headroom.unbalanced.internal.Check;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** An object of a script. Assignments act from left to right, and some reset others. */
abstract class Definition {
  /** What an object is made with. Its name is as the script writes it. */
  record Origin(Kind kind, String name, Place place, Catalogue catalogue) {}

  /** A number that is declared once: an assignment finds it by its property's name. */
  static final class Numeric {
    private final String property;
    double value;

    private Numeric(String property, double initial) {
      this.property = property;
      value = initial;
    }
  }

  private static final Map<Class<?>, List<Field>> COPIED = new ConcurrentHashMap<>();

  final Kind kind;
  final String name;
  final Catalogue catalogue;

  /** Where it was made. */
  final Place place;

  boolean enabled = true;
  private final List<Numeric> declared = new ArrayList<>();

  Definition(Origin origin) {
    kind = origin.kind();
    name = origin.name();
    place = origin.place();
    catalogue = origin.catalogue();
  }

  /** Declares a property that is a number, with its default. */
  final Numeric numeric(String property, double initial) {
    declared.add(new Numeric(property, initial));
    return declared.get(declared.size() - 1);
  }

  /** Assigns to a property, by its full name. */
  void set(String property, Value value) {
    for (Numeric number : declared) {
      if (number.property.equals(property)) {
        number.value = value.number();
        return;
      }
    }
    throw unread(property);
  }

  /**
   * Follows like=, which takes the data of another object of its class: every {@link Numeric}, and
   * every field that is not final. What OpenDSS passes over is marked transient.
   */
  void copy(Definition other) {
    try {
      for (Field field : COPIED.computeIfAbsent(getClass(), Definition::copied)) {
        if (!Modifier.isFinal(field.getModifiers())) {
          field.set(this, field.get(other));
        } else if (field.get(this) instanceof Numeric own) {
          own.value = ((Numeric) field.get(other)).value;
        }
      }
    } catch (IllegalAccessException e) {
      throw new LinkageError(this + " cannot be copied", e);
    }
  }

  private static List<Field> copied(Class<?> type) {
    return Stream.<Class<?>>iterate(type, each -> each != Definition.class, Class::getSuperclass)
        .flatMap(each -> Stream.of(each.getDeclaredFields()))
        .filter(field -> !Modifier.isTransient(field.getModifiers()) && field.trySetAccessible())
        .toList();
  }

  /** Follows the assignments of each command. */
  void finish() {}

  /** Adds what it stands for to a network. */
  void translate(Translation network) {}

  /** The id of its device. */
  final String id() {
    return kind.word + ":" + name.toLowerCase(Locale.ROOT);
  }

  /** Adds this object to a warning, which is given once with all its subjects. */
  final void note(String code, String words) {
    catalogue.findings.note(NoteKind.WARNING, code, words, toString(), id());
  }

  /** The same for a surprising habit of OpenDSS that is followed. */
  final void noteHabit(String words) {
    note("tool-convention", "As in OpenDSS, " + words);
  }

  /** Refuses a property that is only modelled at some of its values. */
  final void refuseIf(boolean unmodelled, String property) {
    if (unmodelled) {
      throw unread(property);
    }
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
      noteHabit("what follows an empty value is passed over");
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
      throw new Refusal(toString(), e);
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
      throw new Refusal(this + ", " + full, e);
    }
    return position;
  }

  @Override
  public final String toString() {
    return kind.word + "." + name;
  }
}

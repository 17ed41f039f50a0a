package dev.headroom.io.internal.json;

import dev.headroom.internal.Text;
import dev.headroom.io.internal.Names;
import dev.headroom.io.internal.Salvage;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.VoltageDependence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Gathers the elements that are refused or changed, so that one message names all of a kind. */
public final class Findings {
  private record Refusal(String what, String wayOut) {}

  private static final String LEFT_OUT = "damaged elements that are out of service are left out";

  /** A default limit mostly applies to every element, so a few of them say enough. */
  private static final int EXAMPLES = 3;

  private final String file;
  private final boolean constantPower;
  private final Salvage.Ledger damage;
  private final Map<Refusal, Set<String>> refused = new LinkedHashMap<>();
  private final Map<String, Set<String>> warnings = new LinkedHashMap<>();
  private final Map<String, Set<String>> limitWarnings = new LinkedHashMap<>();

  /** Starts on a file, whose voltage-dependent elements may have to be read as constant power. */
  public Findings(String file, boolean constantPower) {
    this.file = file;
    this.constantPower = constantPower;
    damage = new Salvage.Ledger(file);
  }

  public void refuse(Element element, String what, String wayOut) {
    add(refused, new Refusal(what, wayOut), element);
  }

  public void warn(Element element, String warning) {
    add(warnings, warning, element);
  }

  /** A warning for the studies that obey limits. */
  public void warnOfLimits(Element element, String warning) {
    add(limitWarnings, warning, element);
  }

  private static <K> void add(Map<K, Set<String>> lists, K key, Element element) {
    lists.computeIfAbsent(key, absent -> new LinkedHashSet<>()).add(element.id());
  }

  /** A reader that leaves out, with a warning, what is both damaged and out of service. */
  public Consumer<Element> forgiving(Predicate<Element> inService, Consumer<Element> reader) {
    return element -> {
      try {
        reader.accept(element);
      } catch (InputException e) {
        if (inService.test(element)) {
          throw e;
        }
        add(warnings, LEFT_OUT, element);
      }
    };
  }

  /** Whether a {@link #forgiving} reader has left out the element with this id. */
  public boolean leftOut(String id) {
    return warnings.getOrDefault(LEFT_OUT, Set.of()).contains(id);
  }

  /** Reads the limits and costs of an element. */
  public Salvage salvage(Element element, boolean inService) {
    return damage.at(element::id, inService);
  }

  public Salvage.Ledger damage() {
    return damage;
  }

  /** The dependence that an element is read with, given the one in its file. */
  public VoltageDependence dependence(Element element, VoltageDependence own, boolean inService) {
    if (constantPower && inService && !own.constant()) {
      warn(element, "voltage-dependent elements are treated as constant power");
    }
    return constantPower ? VoltageDependence.NONE : own;
  }

  /** Notes an element in service that the file gives by phase. */
  public void summed(Element element) {
    warn(element, "the phases of unbalanced elements are summed, so the worst phase is not seen");
  }

  /** Throws if anything was refused, and otherwise hands over the warnings. */
  public void settle(Network.Builder network) {
    List<String> causes = new ArrayList<>();
    refused.forEach(
        (refusal, ids) ->
            causes.add(
                refusal.what() + " are not modelled (" + some(ids) + "): " + refusal.wayOut()));
    if (!causes.isEmpty()) {
      throw new InputException(
          file + ":" + (causes.size() > 1 ? "\n  " : " ") + String.join("\n  ", causes));
    }
    warnings.forEach((warning, ids) -> network.warn(warning + ": " + some(ids)));
    limitWarnings.forEach(
        (warning, ids) ->
            network.note(
                NoteKind.LIMIT_WARNING, warning + ": " + Text.list(List.copyOf(ids), EXAMPLES)));
    damage.settle(network);
  }

  private static String some(Set<String> ids) {
    return Names.some(List.copyOf(ids));
  }
}

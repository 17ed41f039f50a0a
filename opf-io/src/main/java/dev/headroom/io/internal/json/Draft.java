package dev.headroom.io.internal.json;

import dev.headroom.io.internal.Findings;
import dev.headroom.io.internal.Names;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Reading;
import dev.headroom.io.internal.Salvage;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Shunt;
import dev.headroom.network.Switch;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** A network in the making, from the elements of a JSON format. */
public final class Draft {
  private record Refusal(String what, String wayOut) {
    String of(Set<String> ids) {
      return what + " are not modelled (" + Names.some(List.copyOf(ids)) + "): " + wayOut;
    }
  }

  public final Network.Builder network;
  public final Findings findings;
  private final String file;

  /** They reach the network last, since other elements may narrow their limits. */
  public final Map<String, Bus> buses = new LinkedHashMap<>();

  private final Map<Refusal, Set<String>> refused = new LinkedHashMap<>();
  private final Set<String> leftOut = new HashSet<>();

  public Draft(Reading reading) {
    file = reading.name();
    network = Network.builder(file);
    findings = new Findings(reading);
  }

  /** The bus that a field of an element names. */
  public Bus bus(Element row, String field) {
    Bus bus = buses.get(row.reference(field));
    if (bus == null) {
      throw new InputException(
          row.located(field) + " is " + row.reference(field) + ", which does not exist");
    }
    return bus;
  }

  public Bus add(Bus bus) {
    if (buses.putIfAbsent(bus.id(), bus) != null) {
      throw new InputException("the id is used twice");
    }
    return bus;
  }

  /** Adds a line with the name of its row, and so for the other elements. */
  public void add(Element row, Line line) {
    network.add(line).name(ElementKind.LINE, line.id(), row.name());
  }

  public void add(Element row, Switch element) {
    network.add(element).name(ElementKind.SWITCH, row.id(), row.name());
  }

  public void add(Element row, Generator generator) {
    network.add(generator).name(ElementKind.GENERATOR, row.id(), row.name());
  }

  public void addLoad(Element row, Bus bus, double pMw, double qMvar, boolean inService) {
    network.add(new Load(row.id(), bus.id(), pMw, qMvar, inService));
    network.name(ElementKind.LOAD, row.id(), row.name());
  }

  public void addShunt(Element row, Bus bus, double pMw, double qMvar, boolean inService) {
    network.add(new Shunt(row.id(), bus.id(), pMw + 0.0, qMvar + 0.0, inService));
    network.name(ElementKind.SHUNT, row.id(), row.name());
  }

  /** Adds a bus within an element, whose voltage limits nothing. */
  public Bus addStarPoint(Element row, double baseKv, boolean inService) {
    network.starPoint(row.id());
    return add(Range.STAR_POINT.bus(row.id(), baseKv, inService));
  }

  public void refuse(Element row, String what, String wayOut) {
    refused.computeIfAbsent(new Refusal(what, wayOut), key -> new LinkedHashSet<>()).add(row.id());
  }

  public void warn(Element row, String code, String words) {
    findings.note(NoteKind.WARNING, code, words, row.id(), row.idInNetwork());
  }

  /** A warning for the studies that obey limits. */
  public void warnOfLimits(Element row, String code, String words) {
    findings.note(NoteKind.LIMIT_WARNING, code, words, row.id(), row.idInNetwork());
  }

  /** Notes an element in service that the file gives by phase. */
  public void summed(Element row) {
    String words = "the phases of unbalanced elements are summed, so the worst phase is not seen";
    warn(row, "approximated", words);
  }

  /** A reader that leaves out, with a warning, what is both damaged and out of service. */
  public Consumer<Element> forgiving(Predicate<Element> inService, Consumer<Element> reader) {
    return row -> {
      try {
        reader.accept(row);
      } catch (InputException e) {
        if (inService.test(row)) {
          throw e;
        }
        leftOut.add(row.id());
        warn(row, "ignored-element", "damaged elements that are out of service are left out");
      }
    };
  }

  /** Whether a {@link #forgiving} reader has left out the element with this id. */
  public boolean leftOut(String id) {
    return leftOut.contains(id);
  }

  /** Reads the limits and costs of an element. */
  public Salvage salvage(Element row, boolean inService) {
    return new Salvage(findings, row::id, row.idInNetwork(), inService);
  }

  /** Throws if anything was refused, and otherwise completes the network. */
  public Network.Builder finish() {
    List<String> causes = new ArrayList<>();
    refused.forEach((refusal, ids) -> causes.add(refusal.of(ids)));
    if (!causes.isEmpty()) {
      throw new InputException(
          file + ":" + (causes.size() > 1 ? "\n  " : " ") + String.join("\n  ", causes));
    }
    buses.values().forEach(network::add);
    findings.settle(network::note);
    return network;
  }
}

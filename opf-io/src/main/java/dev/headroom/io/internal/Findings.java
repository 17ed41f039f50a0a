package dev.headroom.io.internal;

import dev.headroom.internal.Text;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import dev.headroom.network.VoltageDependence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Gathers what a reader has to say, so that one notice names all the elements that it holds for.
 */
public final class Findings {
  /** What is said. Its subjects are names, or else faults with their places. */
  private record Topic(NoteKind kind, String code, String words, boolean ofFaults) {}

  /** A fault fills a line, and a default limit mostly applies to all, so a few say enough. */
  private static final int FEW = 3;

  final Reading reading;

  /** The subjects of each topic, each with the id of its element or else an empty text. */
  private final Map<Topic, Map<String, String>> topics = new LinkedHashMap<>();

  public Findings(Reading reading) {
    this.reading = reading;
  }

  /** Adds a subject, which is called as in the file, and whose id is empty if it is no element. */
  public void note(NoteKind kind, String code, String words, String subject, String id) {
    subjects(new Topic(kind, code, words, false)).put(subject, id);
  }

  /** Adds an element to a warning. */
  public void warn(String code, String words, String id) {
    note(NoteKind.WARNING, code, words, id, id);
  }

  void damage(NoteKind kind, String words, String fault, String id) {
    subjects(new Topic(kind, "damaged-data", words, true)).put(fault, id);
  }

  private Map<String, String> subjects(Topic topic) {
    return topics.computeIfAbsent(topic, key -> new LinkedHashMap<>());
  }

  /** The dependence that an element is read with, given the one in its file. */
  public VoltageDependence dependence(String id, VoltageDependence own, boolean inService) {
    if (reading.constantPower() && inService && !own.constant()) {
      String words = "voltage-dependent elements are treated as constant power";
      warn("voltage-dependent-loads", words, id);
    }
    return reading.constantPower() ? VoltageDependence.NONE : own;
  }

  /** Hands over a notice for each topic, those of damage last. */
  public void settle(BiConsumer<NoteKind, Notice> network) {
    List<Topic> order = new ArrayList<>(topics.keySet());
    order.sort(Comparator.comparing(Topic::ofFaults));
    for (Topic topic : order) {
      Stream<String> named = subjects(topic).values().stream().filter(id -> !id.isEmpty());
      String text = text(topic, List.copyOf(subjects(topic).keySet()));
      network.accept(topic.kind(), new Notice(topic.code(), named.distinct().toList(), text));
    }
  }

  private static String text(Topic topic, List<String> subjects) {
    if (!topic.ofFaults()) {
      boolean few = topic.kind() == NoteKind.LIMIT_WARNING;
      return topic.words() + ": " + (few ? Text.list(subjects, FEW) : Names.some(subjects));
    }
    String faults =
        String.join("; ", subjects.subList(0, Math.min(subjects.size(), FEW)))
            + (subjects.size() > FEW ? "; and " + (subjects.size() - FEW) + " more" : "");
    return topic.words() + (topic.kind() == NoteKind.WARNING ? ": " + faults : " (" + faults + ")");
  }
}

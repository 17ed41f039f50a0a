package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.Migration;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The table of notes, with the elements that each is about. A reader that passes over what a note
 * concerns is only stricter. A row of the kind {@code version} makes a reader refuse a folder of
 * later tables than it knows.
 */
final class Notes {
  static final String VERSION = "version";

  private static final String WARNING = "warning";
  private static final String UNMODELLED = "unmodelled";

  private final List<Cells> notes = new ArrayList<>();
  private final Map<String, List<Cells>> elements = new LinkedHashMap<>();

  void addNote(Cells cells) {
    notes.add(cells);
  }

  void addElement(Cells cells) {
    elements.computeIfAbsent(cells.text("note"), key -> new ArrayList<>()).add(cells);
  }

  void finish(Network.Builder network) {
    for (Cells cells : notes) {
      String word = cells.choice("kind", WARNING, UNMODELLED, VERSION);
      if (!word.equals(VERSION)) {
        NoteKind kind = kind(word, CsvInput.key(cells.text("concerns", "")));
        String text = cells.text("text", "");
        List<Cells> about =
            Objects.requireNonNullElse(elements.remove(cells.text("id", "")), List.of());
        List<String> ids = about.stream().map(row -> row.text("element", "")).toList();
        network.note(kind, new Notice(cells.text("code", Migration.code(kind, text)), ids, text));
      }
    }
    for (List<Cells> rows : elements.values()) {
      throw rows.get(0).row().fault("there is no note " + rows.get(0).text("note"));
    }
  }

  private static NoteKind kind(String word, String concerns) {
    boolean costs = concerns.equals("costs");
    if (word.equals(UNMODELLED)) {
      return costs ? NoteKind.COST_FAULT : NoteKind.UNMODELLED;
    }
    NoteKind general = concerns.equals("limits") ? NoteKind.LIMIT_WARNING : NoteKind.WARNING;
    return costs ? NoteKind.COST_WARNING : general;
  }

  static String word(NoteKind kind) {
    return kind == NoteKind.UNMODELLED || kind == NoteKind.COST_FAULT ? UNMODELLED : WARNING;
  }

  static String concerns(NoteKind kind) {
    return switch (kind) {
      case WARNING, UNMODELLED -> "";
      case LIMIT_WARNING -> "limits";
      case COST_WARNING, COST_FAULT -> "costs";
    };
  }
}

package dev.headroom.io.internal.tables;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import java.util.ArrayList;
import java.util.List;

/**
 * The table of notes. A reader that passes over what a note concerns is only stricter. A row of the
 * kind {@code version} makes one that knows only version 1 refuse a folder of later tables.
 */
final class Notes {
  static final String VERSION = "version";

  private static final String WARNING = "warning";
  private static final String UNMODELLED = "unmodelled";

  /** A row of the table. */
  record Note(String kind, String text, String concerns) {}

  private Notes() {}

  static void add(Cells cells, Network.Builder network) {
    String kind = cells.choice("kind", WARNING, UNMODELLED, VERSION);
    String concerns = CsvInput.key(cells.text("concerns", ""));
    String text = cells.text("text", "");
    for (NoteKind narrow : NoteKind.values()) {
      if (of(narrow, text).equals(new Note(kind, text, concerns))) {
        network.note(narrow, text);
        return;
      }
    }
    if (kind.equals(WARNING)) {
      network.warn(text);
    } else if (kind.equals(UNMODELLED)) {
      network.unmodelled(text);
    }
  }

  static List<Note> of(Network network, int version) {
    List<Note> notes = new ArrayList<>();
    if (version > 1) {
      notes.add(new Note(VERSION, Integer.toString(version), ""));
    }
    for (NoteKind kind : NoteKind.values()) {
      network.notes(kind).forEach(text -> notes.add(of(kind, text)));
    }
    return notes;
  }

  private static Note of(NoteKind kind, String text) {
    return switch (kind) {
      case WARNING -> new Note(WARNING, text, "");
      case LIMIT_WARNING -> new Note(WARNING, text, "limits");
      case COST_WARNING -> new Note(WARNING, text, "costs");
      case UNMODELLED -> new Note(UNMODELLED, text, "");
      case COST_FAULT -> new Note(UNMODELLED, text, "costs");
    };
  }
}

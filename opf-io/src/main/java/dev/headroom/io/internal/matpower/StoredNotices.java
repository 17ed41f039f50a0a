package dev.headroom.io.internal.matpower;

import dev.headroom.io.internal.matlab.Value;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The warnings that a written case carries to later results: three lists of text in a field {@code
 * headroom}, which MATPOWER passes over. Ids are not kept, since a case has its own.
 */
final class StoredNotices {
  private static final List<NoteKind> KINDS =
      List.of(NoteKind.WARNING, NoteKind.LIMIT_WARNING, NoteKind.COST_WARNING);

  private StoredNotices() {}

  /** The lists by the names of their fields: a network's warnings, and some more. */
  static Map<String, List<String>> of(Network network, List<Notice> more) {
    List<Notice> notices = new ArrayList<>(more);
    List<String> kinds = new ArrayList<>(Collections.nCopies(more.size(), NoteKind.WARNING.name()));
    for (NoteKind kind : KINDS) {
      notices.addAll(network.notices(kind));
      kinds.addAll(Collections.nCopies(network.notices(kind).size(), kind.name()));
    }
    List<String> codes = notices.stream().map(Notice::code).toList();
    return new TreeMap<>(Map.of("kind", kinds, "code", codes, "text", Notice.texts(notices)));
  }

  static void read(CaseStruct struct, Network.Builder network) {
    List<String> kinds = list(struct, "kind");
    List<String> codes = list(struct, "code");
    List<String> texts = list(struct, "text");
    List<String> known = KINDS.stream().map(NoteKind::name).toList();
    if (kinds.size() != texts.size() || codes.size() != texts.size() || !known.containsAll(kinds)) {
      throw new InputException(
          (struct.file() + ": " + struct.prefix() + "headroom must hold a kind, a code and a text")
              + (" for each warning, and the kinds are " + String.join(", ", known)));
    }
    for (int k = 0; k < texts.size(); k++) {
      network.note(NoteKind.valueOf(kinds.get(k)), Notice.of(codes.get(k), texts.get(k)));
    }
  }

  private static List<String> list(CaseStruct struct, String field) {
    Value own = struct.fields().get("headroom");
    Value list = own instanceof Value.Struct lists ? lists.fields().get(field) : null;
    return list instanceof Value.Opaque cells ? cells.texts() : List.of();
  }
}

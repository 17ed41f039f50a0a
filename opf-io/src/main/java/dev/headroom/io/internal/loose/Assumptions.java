package dev.headroom.io.internal.loose;

import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.util.List;

/** How the tables were read, in sentences for the user. */
record Assumptions(List<String> sentences, Network.Builder network) {
  /** Says what was plain from the tables, or makes no result safer than the truth. */
  void say(String text) {
    sentences.add(text);
  }

  /** Says what could, and has the network repeat it in every result. */
  void warn(String code, String text, String... ids) {
    say(text);
    network.warn(new Notice(code, List.of(ids), text));
  }
}

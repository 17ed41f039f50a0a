package dev.headroom.io.internal.opendss;

import dev.headroom.network.InputException;

/** What is wrong with a command. Whoever knows its file and line adds them. */
final class Refusal extends InputException {
  private static final long serialVersionUID = 1L;

  /** A script can name any file, so a message quotes no more than this of it. */
  private static final int MOST_QUOTED = 40;

  static final String NOT_MODELLED = " would change the answer and is not modelled";

  Refusal(String cause) {
    super(cause);
  }

  /** Says which object, or which of its properties, a fault is about. */
  Refusal(String subject, InputException fault) {
    super(subject + ": " + fault.getMessage(), fault);
  }

  /** For what OpenDSS does and Headroom does not. */
  static Refusal notModelled(String what) {
    return new Refusal(what + NOT_MODELLED);
  }

  static String quote(String text) {
    String shown = text.substring(0, Math.min(text.length(), MOST_QUOTED));
    return '"' + shown.replaceAll("\\p{Cc}", "?") + (shown.equals(text) ? "\"" : "...\"");
  }
}

package dev.headroom.options.internal;

import dev.headroom.network.InputException;
import dev.headroom.network.Notice;

/** The flags that follow the advice of a notice, which are shown after its text. */
public final class Flags {
  private Flags() {}

  public static String shown(Notice notice) {
    return notice.text() + after(notice.code());
  }

  /** The message of an error, with the flags of the first code among its causes. */
  public static String shown(Throwable error) {
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException input && input.notice().isPresent()) {
        return error.getMessage() + after(input.notice().get().code());
      }
    }
    return String.valueOf(error.getMessage());
  }

  private static String after(String code) {
    String flags =
        switch (code) {
          case "no-costs" -> "--objective losses";
          case "ask-margin" -> "--min-margin";
          case "voltage-dependent-loads" -> "--constant-power";
          case "encoding" -> "--encoding";
          case "taps-held" -> "--controls on";
          case "reactive-limits-off" -> "--q-limits always";
          case "assumed-loading", "other-loading" -> "--max-loading";
          case "assumed-voltage-limits", "other-voltage-limits" -> "--min-voltage, --max-voltage";
          case "line-columns" -> "--line-columns";
          case "load-columns" -> "--load-columns";
          case "base-power" -> "--base-mva";
          case "sources" -> "--source";
          case "unit" -> "--unit";
          case "resume" -> "--resume";
          default -> "";
        };
    return flags.isEmpty() ? "" : " (" + flags + ")";
  }
}

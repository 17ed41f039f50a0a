package dev.headroom.network;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Input that cannot be used. The message is written for the user: the place, then the cause. */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable Notice notice;

  /** With a message alone. */
  public InputException(String message) {
    super(message);
    notice = null;
  }

  /** With a message for another exception, whose {@link #notice} it keeps. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
    notice = cause instanceof InputException inner ? inner.notice : null;
  }

  /** With the text of a notice as its message. */
  public InputException(Notice notice) {
    super(notice.text());
    this.notice = notice;
  }

  /** The code and the elements of a fault that an option can remedy. */
  public Optional<Notice> notice() {
    return Optional.ofNullable(notice);
  }
}

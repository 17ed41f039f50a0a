package dev.headroom.io.internal;

import dev.headroom.network.InputException;

/** A fault that knows its place, so that no caller gives it a second one. */
public final class LocatedException extends InputException {
  private static final long serialVersionUID = 1;

  private final String place;
  private final String reason;

  /** The place begins with the name of the file. */
  public LocatedException(String place, String reason) {
    super(place + ": " + reason);
    this.place = place;
    this.reason = reason;
  }

  /** A fault that retells another. */
  public LocatedException(String place, String reason, Throwable cause) {
    super(place + ": " + reason, cause);
    this.place = place;
    this.reason = reason;
  }

  /** A fault with this place, unless it has one. */
  public static LocatedException at(String place, InputException fault) {
    return fault instanceof LocatedException located
        ? located
        : new LocatedException(place, String.valueOf(fault.getMessage()), fault);
  }

  /** The message for a list in which the file, or the folder, goes without saying. */
  String within(String file) {
    String inner = place.startsWith(file) ? place.substring(file.length()) : place;
    return inner.isEmpty() ? reason : inner.replaceFirst("^[,/] ?", "") + ": " + reason;
  }
}

package dev.headroom.io.internal.matlab;

/** A fault in the statement being parsed or run. Whoever knows the line adds it. */
final class ScriptError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  ScriptError(String cause) {
    super(cause);
  }
}

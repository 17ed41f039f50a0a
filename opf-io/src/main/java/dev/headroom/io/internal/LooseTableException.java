package dev.headroom.io.internal;

import dev.headroom.network.InputException;

/** Refuses, as a network, a file that holds bare tables, and says which files an import needs. */
public final class LooseTableException extends InputException {
  private static final long serialVersionUID = 1;

  private final String lines;
  private final String loads;

  public LooseTableException(String name, String lines, String loads) {
    super(
        (name + ": this holds bare tables of lines or loads, not a whole network;")
            + " import them with their nominal voltage");
    this.lines = lines;
    this.loads = loads;
  }

  /** The file of the lines; empty if it is not known. */
  public String lines() {
    return lines;
  }

  /** The file of the loads; empty if they are with the lines or it is not known. */
  public String loads() {
    return loads;
  }
}

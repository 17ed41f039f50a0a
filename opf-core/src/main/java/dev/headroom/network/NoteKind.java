package dev.headroom.network;

/** Which studies a reader's note concerns, and what it does to them. */
public enum NoteKind {
  /** Every result repeats it. */
  WARNING,
  /** A feature that would change an OPF's answer and is not modelled. It stops every OPF. */
  UNMODELLED,
  /** A warning for the studies that obey limits. */
  LIMIT_WARNING,
  /** A warning for a study that minimises cost. */
  COST_WARNING,
  /** A damaged cost. It stops a study that minimises cost. */
  COST_FAULT
}

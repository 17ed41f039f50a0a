package dev.headroom.network;

/** The kinds of element of a network. An id is unique within its kind. */
public enum ElementKind {
  /** A bus. */
  BUS,
  /** A line or a transformer. */
  LINE,
  /** A switch of a balanced network. */
  SWITCH,
  /** A shunt of a balanced network. */
  SHUNT,
  /** A load. */
  LOAD,
  /** A source, a generator or a controllable load. */
  GENERATOR
}

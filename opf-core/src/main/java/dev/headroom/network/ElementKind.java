package dev.headroom.network;

/** The kinds of element of a network. An id is unique within its kind. */
public enum ElementKind {
  BUS,
  LINE,
  SWITCH,
  SHUNT,
  LOAD,
  GENERATOR
}

package dev.headroom.internal.solver;

import java.util.Arrays;

/** A growing list of ints. */
final class Ints {
  private int[] values;
  private int size;

  Ints(int capacity) {
    values = new int[capacity];
  }

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2 + 1);
    }
    values[size++] = value;
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }

  /** Writes consecutive numbers into a table at these ints, and gives the next number. */
  int numberInto(int[] table, int first) {
    for (int k = 0; k < size; k++) {
      table[values[k]] = first + k;
    }
    return first + size;
  }

  /** The table's element at each of these ints. */
  int[] lookUp(int[] table) {
    int[] found = new int[size];
    for (int k = 0; k < size; k++) {
      found[k] = table[values[k]];
    }
    return found;
  }
}

package dev.headroom.internal.opf.branch;

/**
 * Where the four variables and the four rows of each node stand in a problem. Each row determines
 * one variable. Of all orders of the rows, this one leaves the least to factor.
 */
record Offsets(int firstVariable, int firstRow) {
  int v(int j) {
    return firstVariable + 4 * j;
  }

  int p(int j) {
    return firstVariable + 4 * j + 1;
  }

  int q(int j) {
    return firstVariable + 4 * j + 2;
  }

  int l(int j) {
    return firstVariable + 4 * j + 3;
  }

  /** Determines ℓ. */
  int current(int j) {
    return firstRow + 4 * j;
  }

  /** Determines v. */
  int drop(int j) {
    return firstRow + 4 * j + 1;
  }

  /** Determines p: the balance of a node, or for a tie one of the two rows that close its loop. */
  int active(int j) {
    return firstRow + 4 * j + 2;
  }

  /** Determines q likewise. */
  int reactive(int j) {
    return firstRow + 4 * j + 3;
  }
}

package dev.headroom.internal.nodal;

import java.util.Arrays;

/**
 * The sparsity of the LU factors of a matrix whose own pattern is symmetric, eliminated in the
 * order of its rows. Each row lists its columns in rising order.
 */
public final class BlockPattern {
  final int size;
  final int[] start;
  final int[] column;
  final int[] diagonal;

  /** The place of each entry of the matrix, or -1 if its column is not eliminated. */
  final int[] placeOfEntry;

  /** The next row that each row's elimination changes, or -1. */
  private final int[] parent;

  BlockPattern(Forms matrix, int size) {
    this.size = size;
    parent = new int[size];
    start = new int[size + 1];
    diagonal = new int[size];
    int[] lower = lowerRows(matrix);
    column = new int[start[size]];
    fillColumns(lower);
    placeOfEntry = new int[matrix.start[size]];
    for (int i = 0; i < size; i++) {
      for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
        placeOfEntry[k] = place(i, matrix.slot[k]);
      }
    }
  }

  /** The columns of L, row after row, from the elimination tree. Sets the starts and diagonals. */
  private int[] lowerRows(Forms matrix) {
    int[] lower = new int[matrix.start[size]];
    int[] visited = new int[size];
    int[] upper = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      int first = count;
      parent[i] = -1;
      visited[i] = i;
      for (int k = matrix.start[i]; k < matrix.start[i + 1]; k++) {
        for (int m = matrix.slot[k]; m < i && visited[m] != i; m = parent[m]) {
          parent[m] = parent[m] < 0 ? i : parent[m];
          visited[m] = i;
          upper[m]++;
          lower = count < lower.length ? lower : Arrays.copyOf(lower, 2 * count);
          lower[count++] = m;
        }
      }
      Arrays.sort(lower, first, count);
      diagonal[i] = count - first;
    }
    for (int i = 0; i < size; i++) {
      start[i + 1] = start[i] + diagonal[i] + 1 + upper[i];
      diagonal[i] += start[i];
    }
    return lower;
  }

  private void fillColumns(int[] lower) {
    int[] last = diagonal.clone();
    for (int i = 0, next = 0; i < size; i++) {
      for (int at = start[i]; at < diagonal[i]; at++) {
        column[at] = lower[next++];
        column[++last[column[at]]] = i;
      }
      column[diagonal[i]] = i;
    }
  }

  /** The place of an entry that the pattern has, or -1 if its row or column is not eliminated. */
  public int place(int row, int slot) {
    if (row >= size || slot >= size) {
      return -1;
    }
    return row == slot
        ? diagonal[row]
        : Arrays.binarySearch(column, start[row], start[row + 1], slot);
  }

  /** The next row that a row's elimination changes, or -1. */
  public int parent(int row) {
    return parent[row];
  }
}

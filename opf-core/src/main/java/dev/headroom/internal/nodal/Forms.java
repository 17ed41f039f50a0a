package dev.headroom.internal.nodal;

import dev.headroom.internal.DisjointSets;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Complex linear forms of the voltages by slot, one a row: a sparse matrix g + jb. */
public final class Forms {
  /** Row k has the entries from {@code start[k]} to {@code start[k + 1]}. */
  public final int[] start;

  public final int[] slot;
  public final double[] g;
  public final double[] b;

  private Forms(int[] start, int[] slot, double[] g, double[] b) {
    this.start = start;
    this.slot = slot;
    this.g = g;
    this.b = b;
  }

  /** The real part of a row at the voltages u, which alternate real and imaginary parts. */
  public double re(int row, double[] u) {
    double sum = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      sum += g[k] * u[2 * slot[k]] - b[k] * u[2 * slot[k] + 1];
    }
    return sum;
  }

  public double im(int row, double[] u) {
    double sum = 0;
    for (int k = start[row]; k < start[row + 1]; k++) {
      sum += g[k] * u[2 * slot[k] + 1] + b[k] * u[2 * slot[k]];
    }
    return sum;
  }

  /** Forms of this pattern, whose values may be changed. */
  Forms copy() {
    return new Forms(start, slot, g.clone(), b.clone());
  }

  /** Multiplies each entry of a row by this factor, and by that of its slot. */
  void scale(int row, double factor, double[] bySlot) {
    for (int k = start[row]; k < start[row + 1]; k++) {
      g[k] *= factor * bySlot[slot[k]];
      b[k] *= factor * bySlot[slot[k]];
    }
  }

  /** Adds to an entry of the pattern, unless its row or its slot is negative. */
  void add(int row, int atSlot, double re, double im) {
    if (row >= 0 && atSlot >= 0) {
      int k = start[row];
      while (slot[k] != atSlot) {
        k++;
      }
      g[k] += re;
      b[k] += im;
    }
  }

  /** The matrix with rows and columns exchanged. */
  public Forms transposed(int columns) {
    Builder turned = new Builder(slot.length);
    for (int row = 0; row + 1 < start.length; row++) {
      for (int k = start[row]; k < start[row + 1]; k++) {
        turned.add(slot[k], row, g[k], b[k]);
      }
    }
    return turned.build(columns, start.length - 1, row -> row, column -> column);
  }

  /** Collects entries in any order. Those at one place add up. */
  public static final class Builder {
    private int count;
    private int[] row;
    private int[] column;
    private double[] g;
    private double[] b;

    /** With room for so many entries, and for more if need be. */
    public Builder(int room) {
      row = new int[room + 1];
      column = new int[room + 1];
      g = new double[room + 1];
      b = new double[room + 1];
    }

    public void add(int atRow, int atColumn, double re, double im) {
      if (count == row.length) {
        row = Arrays.copyOf(row, 2 * count);
        column = Arrays.copyOf(column, 2 * count);
        g = Arrays.copyOf(g, 2 * count);
        b = Arrays.copyOf(b, 2 * count);
      }
      row[count] = atRow;
      column[count] = atColumn;
      g[count] = re;
      b[count++] = im;
    }

    /** The rows and columns that the entries so far connect. */
    DisjointSets joined(int size) {
      DisjointSets sets = new DisjointSets(size);
      for (int k = 0; k < count; k++) {
        if (row[k] < column[k]) {
          sets.join(row[k], column[k]);
        }
      }
      return sets;
    }

    int[] rows() {
      return Arrays.copyOf(row, count);
    }

    int[] columns() {
      return Arrays.copyOf(column, count);
    }

    /** The forms, with rows and columns renumbered, and those that become negative left out. */
    public Forms build(int rows, int columns, IntUnaryOperator rowOf, IntUnaryOperator slotOf) {
      int[] next = new int[count];
      int[] first = new int[rows];
      Arrays.fill(first, -1);
      for (int k = count - 1; k >= 0; k--) {
        int at = rowOf.applyAsInt(row[k]);
        if (at >= 0) {
          next[k] = first[at];
          first[at] = k;
        }
      }
      Forms all =
          new Forms(new int[rows + 1], new int[count], new double[count], new double[count]);
      int[] place = new int[columns];
      Arrays.fill(place, -1);
      int filled = 0;
      for (int at = 0; at < rows; at++) {
        for (int k = first[at]; k >= 0; k = next[k]) {
          int slot = slotOf.applyAsInt(column[k]);
          if (slot >= 0) {
            place[slot] = place[slot] < all.start[at] ? filled++ : place[slot];
            all.slot[place[slot]] = slot;
            all.g[place[slot]] += g[k];
            all.b[place[slot]] += b[k];
          }
        }
        all.start[at + 1] = filled;
      }
      return new Forms(
          all.start,
          Arrays.copyOf(all.slot, filled),
          Arrays.copyOf(all.g, filled),
          Arrays.copyOf(all.b, filled));
    }
  }
}

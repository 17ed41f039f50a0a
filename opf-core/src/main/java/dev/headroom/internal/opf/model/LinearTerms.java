package dev.headroom.internal.opf.model;

import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;
import java.util.Arrays;

/** Constant multiples of variables, added to rows. */
public final class LinearTerms implements Term {
  private int count;
  private int[] row = new int[32];
  private int[] variable = new int[32];
  private double[] coefficient = new double[32];

  public void add(int toRow, int ofVariable, double value) {
    if (count == row.length) {
      row = Arrays.copyOf(row, 2 * count);
      variable = Arrays.copyOf(variable, 2 * count);
      coefficient = Arrays.copyOf(coefficient, 2 * count);
    }
    row[count] = toRow;
    variable[count] = ofVariable;
    coefficient[count++] = value;
  }

  @Override
  public void evaluate(double[] x, double[] rows) {
    for (int k = 0; k < count; k++) {
      rows[row[k]] += coefficient[k] * x[variable[k]];
    }
  }

  @Override
  public void differentiate(double[] x, Derivatives out) {
    for (int k = 0; k < count; k++) {
      out.first(row[k], variable[k], coefficient[k]);
    }
  }

  @Override
  public boolean convex() {
    return true;
  }
}

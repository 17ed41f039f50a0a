package dev.headroom.internal.opf.nodal;

import dev.headroom.plugin.Derivatives;
import dev.headroom.plugin.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Re(A · conj B) for two {@link Linear}s, times a factor and added to a row: |A|² if they are one.
 */
final class Products implements Term {
  /** B is null for a square. */
  private record Product(int row, double factor, Linear a, @Nullable Linear b) {}

  private final int first;
  private final List<Product> products = new ArrayList<>();

  /** The unknowns' variables start at {@code first}. */
  Products(int first) {
    this.first = first;
  }

  void addSquare(int row, double factor, Linear a) {
    products.add(new Product(row, factor, a, null));
  }

  void add(int row, double factor, Linear a, Linear b) {
    products.add(new Product(row, factor, a, b));
  }

  @Override
  public void evaluate(double[] x, double[] rows) {
    for (Product each : products) {
      double re = each.a.re(x, first);
      double im = each.a.im(x, first);
      Linear b = each.b;
      rows[each.row] +=
          each.factor * (b == null ? re * re + im * im : re * b.re(x, first) + im * b.im(x, first));
    }
  }

  @Override
  public void differentiate(double[] x, Derivatives out) {
    for (Product each : products) {
      differentiate(each, x, out);
    }
  }

  private void differentiate(Product each, double[] x, Derivatives out) {
    Linear a = each.a;
    Linear b = each.b == null ? a : each.b;
    boolean square = each.b == null;
    double factor = square ? 2 * each.factor : each.factor;
    b.differentiate(each.row, factor * a.re(x, first), factor * a.im(x, first), first, out);
    if (!square) {
      a.differentiate(each.row, factor * b.re(x, first), factor * b.im(x, first), first, out);
    }
    double weight = factor * out.weight(each.row);
    for (int k = 0; k < a.slot.length; k++) {
      for (int m = square ? k : 0; m < b.slot.length; m++) {
        double re = weight * (a.re[k] * b.re[m] + a.im[k] * b.im[m]);
        double im = weight * (a.im[k] * b.re[m] - a.re[k] * b.im[m]);
        int one = first + 2 * a.slot[k];
        int other = first + 2 * b.slot[m];
        double alike = one == other && !square ? 2 * re : re;
        out.second(one, other, alike);
        out.second(one + 1, other + 1, alike);
        if (one != other) {
          out.second(one, other + 1, im);
          out.second(one + 1, other, -im);
        }
      }
    }
  }
}

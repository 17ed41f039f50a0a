package dev.headroom.io.internal.opendss;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An XYCurve: straight between its points, and straight on beyond them. */
final class Curve extends Definition {
  private int count;
  private double[] x = {};
  private double[] y = {};

  /** A property that is not read, which matters only if the curve is used. */
  private @Nullable String unreadProperty;

  Curve(Origin origin) {
    super(origin);
  }

  @Override
  void set(String property, Value value) {
    switch (value.text().contains("=") ? "" : property) {
      case "npts" -> count = value.integer(0, Integer.MAX_VALUE);
      case "xarray" -> x = value.numbers();
      case "yarray" -> y = value.numbers();
      case "points" -> {
        double[] pairs = value.numbers();
        x = IntStream.range(0, pairs.length / 2).mapToDouble(k -> pairs[2 * k]).toArray();
        y = IntStream.range(0, pairs.length / 2).mapToDouble(k -> pairs[2 * k + 1]).toArray();
        count = x.length;
      }
      default -> unreadProperty = property;
    }
  }

  double at(double place) {
    if (unreadProperty != null) {
      throw Refusal.notModelled(unreadProperty + " of " + this);
    } else if (count == 0 || count > Math.min(x.length, y.length)) {
      throw new Refusal(this + " needs npts, and that many values of x and of y");
    } else if (count == 1) {
      return y[0];
    }
    catalogue.files.budget.spend(Quota.WORK, count);
    int k = 1;
    while (k < count - 1 && x[k] < place) {
      k++;
    }
    return x[k] == x[k - 1]
        ? y[k]
        : y[k - 1] + (place - x[k - 1]) * (y[k] - y[k - 1]) / (x[k] - x[k - 1]);
  }
}

package dev.headroom.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One figure, taken on one case or several, and the target that it is held against. */
final class Measure {
  /** The side of a bound on which a figure has to be. */
  private enum Side {
    AT_LEAST("≥ "),
    AT_MOST("≤ "),
    ANY("");

    final String sign;

    Side(String sign) {
      this.sign = sign;
    }
  }

  private record Sample(String name, double value) {}

  private final String title;
  private final List<Sample> samples = new ArrayList<>();
  private Side side = Side.ANY;
  private double bound = Double.NaN;

  Measure(String title) {
    this.title = title;
  }

  Measure atLeast(double least) {
    side = Side.AT_LEAST;
    bound = least;
    return this;
  }

  Measure atMost(double most) {
    side = Side.AT_MOST;
    bound = most;
    return this;
  }

  /** Adds the figure of a case, and returns it. NaN stands for a run that went wrong: a miss. */
  double add(String name, double value) {
    samples.add(new Sample(name, value));
    return value;
  }

  boolean isEmpty() {
    return samples.isEmpty();
  }

  /** The median of the runs that went right. */
  double median() {
    double[] values = values();
    int count = values.length;
    return count == 0 ? Double.NaN : (values[(count - 1) / 2] + values[count / 2]) / 2;
  }

  /** The title, the median with the range, the target, and how often it is met. */
  List<String> summary() {
    double[] values = values();
    String range =
        values.length < 2
            ? ""
            : " ("
                + Figures.digits(values[0])
                + "–"
                + Figures.digits(values[values.length - 1])
                + ")";
    String target = side == Side.ANY ? "" : side.sign + Figures.exact(bound);
    return List.of(title, Figures.digits(median()) + range, target, verdict());
  }

  private String verdict() {
    List<Sample> missed = samples.stream().filter(sample -> !meets(sample.value())).toList();
    if (missed.isEmpty()) {
      return side == Side.ANY ? "" : samples.size() == 1 ? "yes" : "all " + samples.size();
    } else if (samples.size() == 1) {
      return "**no**";
    }
    // NaN is greater than any number.
    Sample worst =
        missed.stream()
            .max(Comparator.comparingDouble(sample -> Math.abs(sample.value() - bound)))
            .orElseThrow();
    return "**%d of %d**; %s `%s`"
        .formatted(
            samples.size() - missed.size(),
            samples.size(),
            Double.isNaN(worst.value()) ? "no figure for" : "worst",
            worst.name());
  }

  private boolean meets(double value) {
    return switch (side) {
      case AT_LEAST -> value >= bound;
      case AT_MOST -> value <= bound;
      case ANY -> !Double.isNaN(value);
    };
  }

  private double[] values() {
    return samples.stream().mapToDouble(Sample::value).filter(Double::isFinite).sorted().toArray();
  }
}

package dev.headroom.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/** One figure, taken on one case or several, and the target that it is held against. */
final class Measure {
  /** Growth in step with the network: tenfold, and half as much again for caches and iterations. */
  static final double IN_STEP = 15;

  private record Sample(String name, double value) {}

  private final String title;
  private final List<Sample> samples = new ArrayList<>();
  private final Map<String, Double> lastOfSeries = new HashMap<>();
  private DoublePredicate meets = value -> !Double.isNaN(value);
  private String target = "";
  private double bound = Double.NaN;

  Measure(String title) {
    this.title = title;
  }

  Measure atLeast(double least) {
    return held("≥ ", least, value -> value >= least);
  }

  Measure atMost(double most) {
    return held("≤ ", most, value -> value <= most);
  }

  private Measure held(String sign, double bound, DoublePredicate meets) {
    this.bound = bound;
    this.meets = meets;
    target = sign + BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
    return this;
  }

  /** Adds the figure of a case, and returns it. NaN stands for a run that went wrong: a miss. */
  double add(String name, double value) {
    samples.add(new Sample(name, value));
    return value;
  }

  /** Adds and returns a figure over the one before it in its series. For the first, that is NaN. */
  double addGrowth(String series, int size, double figure) {
    Double before = lastOfSeries.put(series, figure);
    return before == null ? Double.NaN : add(series + ", " + size, figure / before);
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
    String result = Figures.digits(median());
    if (values.length > 1) {
      String most = Figures.digits(values[values.length - 1]);
      result += " (" + Figures.digits(values[0]) + "–" + most + ")";
    }
    return List.of(title, result, target, verdict());
  }

  private String verdict() {
    List<Sample> missed = samples.stream().filter(each -> !meets.test(each.value())).toList();
    if (missed.isEmpty()) {
      return target.isEmpty() ? "" : samples.size() == 1 ? "yes" : "all " + samples.size();
    } else if (samples.size() == 1) {
      return "**no**";
    }
    // NaN is greater than any number.
    Sample worst =
        Collections.max(missed, Comparator.comparing(each -> Math.abs(each.value() - bound)));
    String why = Double.isNaN(worst.value()) ? "no figure for" : "worst";
    int met = samples.size() - missed.size();
    return "**%d of %d**; %s `%s`".formatted(met, samples.size(), why, worst.name());
  }

  private double[] values() {
    return samples.stream().mapToDouble(Sample::value).filter(Double::isFinite).sorted().toArray();
  }
}

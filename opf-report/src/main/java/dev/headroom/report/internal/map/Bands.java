package dev.headroom.report.internal.map;

import dev.headroom.internal.Text;
import dev.headroom.report.internal.chart.Pen;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Ranges of a quantity, each with its colour, numbered from the mildest to the worst. */
public final class Bands {
  /** Darker is worse. Nothing here alarms, because a healthy network has a worst part too. */
  private static final List<String> BLUES =
      List.of("#a6d3e0", "#6cb6d8", "#3d90c6", "#2566ad", "#24408e", "#1b1b54");

  /** Amber is the last fifth of a rating. */
  private static final List<String> LOADINGS =
      List.of("#aec3d1", "#6cb6d8", "#2f7fbf", "#24408e", Pen.ORANGE);

  /** From much room to little, without green, which many cannot tell from orange. */
  private static final List<String> ROOMS =
      List.of("#24408e", "#2f7fbf", "#6cc0dd", "#dcc05a", "#ee9a1c", "#c85a00");

  private static final double[] ROUND = {1, 2, 5};

  /** Ratios that a reader takes for round, and that are nearly even on a logarithmic scale. */
  private static final double[] FINE = {1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8};

  /** This share of the values, such as the sources' voltages, may not use the colours up. */
  private static final double MILD_TAIL = 0.02;

  /** Values closer than this are one to the reader. */
  private static final double LEAST_RANGE = 1e-4;

  private final double[] edges;
  private final boolean highIsWorse;
  private final List<String> palette;
  private final String unit;

  private Bands(double[] edges, boolean highIsWorse, List<String> palette, String unit) {
    this.edges = edges;
    this.highIsWorse = highIsWorse;
    this.palette = palette;
    this.unit = unit;
  }

  /** Fifths of the rating, the same in every network. */
  public static Bands ofLoading() {
    return new Bands(new double[] {20, 40, 60, 80}, true, LOADINGS, "%");
  }

  /** Equal round steps over the range of these values, but for a few far out at the mild end. */
  public static Bands even(double[] values, boolean highIsWorse, String unit) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    int tail = (int) (MILD_TAIL * sorted.length);
    DoubleSummaryStatistics range =
        Arrays.stream(sorted, highIsWorse ? tail : 0, sorted.length - (highIsWorse ? 0 : tail))
            .summaryStatistics();
    double width = Math.max(LEAST_RANGE, range.getMax() - range.getMin());
    double[] edges =
        rounds(ROUND, width / BLUES.size())
            .mapToObj(step -> multiples(step, range))
            .filter(found -> found.length < BLUES.size())
            .findFirst()
            .orElseThrow();
    return new Bands(edges, highIsWorse, BLUES, unit);
  }

  /** Round edges with about as many values in each band, for a quantity that spans decades. */
  public static Bands ofRoom(double[] values, String unit) {
    double[] sorted =
        Arrays.stream(values)
            .filter(value -> value > 0 && Double.isFinite(value))
            .sorted()
            .toArray();
    double[] edges =
        IntStream.range(1, sorted.length == 0 ? 0 : ROOMS.size())
            .mapToDouble(
                k ->
                    rounds(FINE, sorted[k * sorted.length / ROOMS.size()])
                        .findFirst()
                        .orElseThrow())
            .distinct()
            .toArray();
    return new Bands(edges, false, ROOMS, unit);
  }

  /** The round numbers from a value up. */
  private static DoubleStream rounds(double[] digits, double least) {
    int first = (int) Math.floor(Math.log10(least));
    return IntStream.range(0, 3 * digits.length)
        .mapToDouble(
            k -> digits[k % digits.length] * Math.pow(10, first + Math.floorDiv(k, digits.length)))
        .filter(round -> round >= least);
  }

  private static double[] multiples(double step, DoubleSummaryStatistics range) {
    return range.getCount() == 0
        ? new double[0]
        : LongStream.rangeClosed(
                (long) Math.floor(range.getMin() / step) + 1,
                (long) Math.ceil(range.getMax() / step) - 1)
            .mapToDouble(k -> k * step)
            .toArray();
  }

  int size() {
    return edges.length + 1;
  }

  int of(double value) {
    int below = (int) Arrays.stream(edges).filter(edge -> edge <= value).count();
    return highIsWorse ? below : edges.length - below;
  }

  /** The smaller, the worse. */
  double mildness(double value) {
    return highIsWorse ? -value : value;
  }

  String colour(int band) {
    double share = edges.length == 0 ? 0.4 : (double) band / edges.length;
    return palette.get((int) Math.round(share * (palette.size() - 1)));
  }

  String label(int band) {
    int below = highIsWorse ? band : edges.length - band;
    if (edges.length == 0) {
      return "all alike";
    }
    String range =
        below == 0
            ? "under " + edge(0)
            : below == edges.length
                ? "from " + edge(below - 1)
                : edge(below - 1) + " to " + edge(below);
    return range + unit;
  }

  private String edge(int k) {
    return Text.digits(edges[k], 6);
  }
}

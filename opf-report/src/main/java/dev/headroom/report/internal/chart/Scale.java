package dev.headroom.report.internal.chart;

import dev.headroom.internal.Text;
import java.util.ArrayList;
import java.util.List;

/** An axis of a {@link Chart}, which grows to hold what is drawn. */
public final class Scale {
  private static final int TICKS = 8;

  /** A labelled place. */
  public record Tick(double value, String text) {}

  final String title;
  private boolean logarithmic;
  private boolean whole;
  private double floor = Double.NEGATIVE_INFINITY;
  private double ceiling = Double.POSITIVE_INFINITY;
  private double least = Double.POSITIVE_INFINITY;
  private double most = Double.NEGATIVE_INFINITY;
  private boolean passesOver;
  private List<Tick> given = List.of();

  public Scale(String title) {
    this.title = title;
  }

  public Scale logarithmic() {
    logarithmic = true;
    return this;
  }

  /** With ticks at whole numbers only. */
  public Scale whole() {
    whole = true;
    return this;
  }

  /** Does not grow beyond these values. What lies outside is cut off. */
  public Scale within(double floor, double ceiling) {
    this.floor = floor;
    this.ceiling = ceiling;
    return this;
  }

  /** Makes no room at all for values beyond these. */
  public Scale reaching(double floor, double ceiling) {
    passesOver = true;
    return within(floor, ceiling);
  }

  public boolean reaches(double value) {
    return value >= floor && value <= ceiling;
  }

  /** With these ticks in place of round numbers. */
  public Scale ticks(List<Tick> ticks) {
    given = List.copyOf(ticks);
    return this;
  }

  boolean shows(double value) {
    return Double.isFinite(transformed(value));
  }

  public Scale include(double value) {
    if (shows(value) && (!passesOver || reaches(value))) {
      double held = transformed(Math.max(floor, Math.min(ceiling, value)));
      least = Math.min(least, held);
      most = Math.max(most, held);
    }
    return this;
  }

  /** Where a value lies: 0 at the start of the axis and 1 at its end. */
  double share(double value) {
    return Math.max(-50, Math.min(50, (transformed(value) - start()) / (end() - start())));
  }

  List<Tick> ticks() {
    if (!given.isEmpty()) {
      return given;
    }
    double rough = (end() - start()) / TICKS;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        power * (rough <= power ? 1 : rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
    step = logarithmic || whole ? Math.max(1, step) : step;
    int decimals = (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
    List<Tick> ticks = new ArrayList<>();
    for (long k = (long) Math.ceil(start() / step); k * step <= end(); k++) {
      double value = logarithmic ? Math.pow(10, k * step) : k * step;
      ticks.add(
          new Tick(
              value, logarithmic ? powerOfTen(Math.round(k * step)) : Text.fixed(value, decimals)));
    }
    return ticks;
  }

  private static String powerOfTen(long exponent) {
    return Math.abs(exponent) <= 3
        ? Text.digits(Math.pow(10, (double) exponent), 1)
        : "1e" + exponent;
  }

  private double transformed(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  private double start() {
    if (least > most) {
      return 0;
    }
    return logarithmic ? Math.floor(least) : least == 0 ? 0 : least - padding();
  }

  private double end() {
    if (least > most) {
      return 1;
    }
    return logarithmic ? Math.floor(most) + 1 : most + padding();
  }

  private double padding() {
    double size = Math.max(Math.abs(least), Math.abs(most));
    return size == 0 ? 1 : Math.max(0.04 * (most - least), 1e-4 * size);
  }
}

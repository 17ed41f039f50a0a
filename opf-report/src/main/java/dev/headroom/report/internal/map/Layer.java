package dev.headroom.report.internal.map;

import dev.headroom.network.ElementKind;
import java.util.Comparator;
import java.util.function.DoubleFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * One way to colour a map.
 *
 * @param kind buses or lines: what has the values
 * @param values by position in the network; NaN where there is none
 * @param format writes a value, with its unit
 * @param alarm picks out the elements that need action, whatever their band
 * @param worst introduces the list of the worst, as in "Most loaded"
 * @param note how to read the colours
 */
public record Layer(
    String name,
    ElementKind kind,
    IntToDoubleFunction values,
    Bands bands,
    DoubleFunction<String> format,
    Alarm alarm,
    String worst,
    String note) {

  /** A layer that raises no alarm, and is yet to be {@link #told}. */
  public Layer(
      String name,
      ElementKind kind,
      IntToDoubleFunction values,
      Bands bands,
      DoubleFunction<String> format) {
    this(name, kind, values, bands, format, new Alarm("", position -> false), "", "");
  }

  public Layer alarm(String called, IntPredicate raised) {
    return new Layer(name, kind, values, bands, format, new Alarm(called, raised), worst, note);
  }

  public Layer told(String worst, String note) {
    return new Layer(name, kind, values, bands, format, alarm, worst, note);
  }

  /** Which elements are drawn in red, and what the legend calls them. */
  public record Alarm(String name, IntPredicate raised) {}

  /** The shade of an element that has no value. The bands follow, and then the alarm. */
  static final int BLANK = -1;

  int alarmShade() {
    return bands.size();
  }

  int shade(int position) {
    double value = values.applyAsDouble(position);
    return alarm.raised().test(position)
        ? alarmShade()
        : Double.isNaN(value) ? BLANK : bands.of(value);
  }

  /** The smaller, the worse; NaN without a value. */
  double mildness(int position) {
    return bands.mildness(values.applyAsDouble(position));
  }

  Comparator<Integer> worstFirst() {
    return Comparator.<Integer, Boolean>comparing(position -> !alarm.raised().test(position))
        .thenComparingDouble(this::mildness);
  }

  /** The value in words. There is none at the position -1, that of a switch. */
  String text(int position) {
    double value = position < 0 ? Double.NaN : values.applyAsDouble(position);
    return Double.isNaN(value) ? "" : format.apply(value);
  }
}

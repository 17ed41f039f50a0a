package dev.headroom.stability;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Feeder;
import dev.headroom.network.Notice;
import dev.headroom.stability.internal.curve.Ray;
import dev.headroom.stability.internal.index.ImpedanceIndices;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The {@link Indices} along a curve, and the load at which each raises its alarm. Immutable. */
public final class Comparison {
  /** An index, with the threshold that its authors give it. */
  public enum Criterion {
    /** The approximate voltage stability index. */
    VSIA("VSIA", -0.8),
    /** See {@link Indices#bolognani}. */
    BOLOGNANI("Bolognani-Zampieri", 0),
    /** See {@link Indices#simpsonPorco}. */
    SIMPSON_PORCO("Simpson-Porco et al.", 1),
    /** See {@link Indices#wang}. */
    WANG("Wang et al.", 1);

    private final String title;
    private final double threshold;

    Criterion(String title, double threshold) {
      this.title = title;
      this.threshold = threshold;
    }

    /** Its name, for people. */
    public String title() {
      return title;
    }

    /** The value at which it raises its alarm. */
    public double threshold() {
      return threshold;
    }

    /** Whether the index is safe above its threshold, not below. */
    public boolean safeAbove() {
      return this != SIMPSON_PORCO;
    }

    /** Its value among those of a point. */
    public double valueIn(Indices indices) {
      return switch (this) {
        case VSIA -> indices.vsia();
        case BOLOGNANI -> indices.bolognani();
        case SIMPSON_PORCO -> indices.simpsonPorco();
        case WANG -> indices.wang();
      };
    }

    private double valueAt(OperatingPoint point) {
      return switch (this) {
        case VSIA -> Stability.of(point).vsia();
        case BOLOGNANI -> new ImpedanceIndices(point).bolognani();
        case SIMPSON_PORCO -> new ImpedanceIndices(point).simpsonPorco();
        case WANG -> new ImpedanceIndices(point).wang();
      };
    }

    private double slack(double value) {
      return safeAbove() ? value - threshold : threshold - value;
    }
  }

  /**
   * An alarm that is raised before collapse.
   *
   * @param loadScale from which it stays raised up to the nose
   * @param indices all of them at that load
   */
  public record Alarm(double loadScale, double loadMw, Indices indices) {}

  private final Curve curve;

  /** Null if there is no curve. */
  private final @Nullable Feeder feeder;

  private final List<Indices> indices;
  private final Map<Criterion, Alarm> alarms = new EnumMap<>(Criterion.class);

  private Comparison(Curve curve) {
    this.curve = curve;
    feeder = curve.ray().map(ray -> ray.start().feeder()).orElse(null);
    indices = curve.points().stream().map(this::indicesAt).toList();
    for (Criterion criterion : Criterion.values()) {
      curve.ray().flatMap(ray -> find(ray, criterion)).ifPresent(at -> alarms.put(criterion, at));
    }
  }

  private Indices indicesAt(Curve.Point point) {
    Optional<OperatingPoint> solved = complete() ? curve.at(point.loadScale()) : Optional.empty();
    return solved.map(Indices::of).orElse(onlyVsia(point.vsia()));
  }

  private static Indices onlyVsia(double vsia) {
    double none = Double.NaN;
    return new Indices(vsia, none, none, none, none, false, none, none, none);
  }

  /** Whether every index exists, as on a balanced radial network. Otherwise only VSIA does. */
  public boolean complete() {
    return feeder == null || feeder.radial();
  }

  /** The indices at every point of a curve. */
  public static Comparison along(Curve curve) {
    return new Comparison(curve);
  }

  /** The curve that they follow. */
  public Curve curve() {
    return curve;
  }

  /** One for each point of the curve. */
  public List<Indices> indices() {
    return indices;
  }

  /** Empty if the index is still content at the nose, or does not exist. */
  public Optional<Alarm> alarm(Criterion criterion) {
    return Optional.ofNullable(alarms.get(criterion));
  }

  /** The texts of the {@link #notices}. */
  public List<String> warnings() {
    return Notice.texts(notices());
  }

  /** The curve's notices, and what weakens the bounds. */
  public List<Notice> notices() {
    List<Notice> notices = new ArrayList<>(curve.notices());
    if (feeder == null || !feeder.radial()) {
      return List.copyOf(notices);
    }
    long reversed = indices.stream().filter(Indices::reverseFlow).count();
    long unsettled = indices.stream().filter(each -> Double.isNaN(each.spectralRadius())).count();
    String ofAll = " of the " + indices.size() + " points";
    if (reversed > 0) {
      String text = "Reverse flows void the bounds on VSIA - VSI at " + reversed + ofAll + ".";
      notices.add(Notice.of("reverse-flow", text));
    }
    if (unsettled > 0) {
      String text = "The spectral radius was not found at " + unsettled + ofAll;
      notices.add(Notice.of("no-index-bounds", text + ", which have no bounds."));
    }
    if (indices.stream().anyMatch(Comparison::outsideBounds)
        && IntStream.range(feeder.roots(), feeder.size())
            .anyMatch(j -> feeder.g(j) != 0 || feeder.b(j) != 0)) {
      notices.add(
          Notice.of(
              "no-index-bounds",
              "The exact VSI includes this network's shunts and the bounds do not, so VSIA - VSI may"
                  + " lie outside them."));
    }
    return List.copyOf(notices);
  }

  private static boolean outsideBounds(Indices at) {
    return !at.reverseFlow() && (at.error() < -1e-6 || at.error() > at.conjecturedBound() + 1e-6);
  }

  private Optional<Alarm> find(Ray ray, Criterion criterion) {
    boolean exists = indices.stream().anyMatch(each -> !Double.isNaN(criterion.valueIn(each)));
    int safe = indices.size() - 1;
    while (safe >= 0 && !(slack(criterion, safe) > 0)) {
      safe--;
    }
    if (!exists || safe == indices.size() - 1) {
      return Optional.empty();
    }
    double raised = curve.points().get(safe + 1).loadScale();
    double scale =
        safe < 0
            ? raised
            : ray.crossing(
                point -> criterion.slack(criterion.valueAt(point)),
                ray.progress(curve.points().get(safe).loadScale()),
                slack(criterion, safe),
                ray.progress(raised),
                slack(criterion, safe + 1));
    return curve.at(scale).map(point -> new Alarm(scale, point.loadMw(), indicesOf(point)));
  }

  private Indices indicesOf(OperatingPoint point) {
    return complete() ? Indices.of(point) : onlyVsia(Stability.of(point).vsia());
  }

  private double slack(Criterion criterion, int point) {
    return criterion.slack(criterion.valueIn(indices.get(point)));
  }
}

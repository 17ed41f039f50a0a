package dev.headroom.unbalanced.internal;

import dev.headroom.internal.grid.Law;
import dev.headroom.unbalanced.VoltageResponse;
import java.util.List;

/**
 * A {@link VoltageResponse} as factors on P and Q. Each has four pieces: u² up to the lowest
 * voltage, then one below the band, one in it and one above it. They need not meet.
 */
final class BandLaw implements Law {
  /** How sharply a ZIP load drops out, and a smoothed jump is crossed, per p.u. of voltage. */
  private static final double STEP_SLOPE = 500;

  /**
   * The same for the slopes round a corner. Sharper would stall a step, softer would misjudge one.
   */
  private static final double CORNER_SLOPE = 2000;

  /** From this many times its width on, a corner is not felt. */
  private static final double FAR = 10;

  /** Pieces that differ by less than this at an edge meet there. */
  private static final double ROUNDING = 1e-9;

  /** z u² + i u + c u^exponent. */
  private record Piece(double z, double i, double c, double exponent) {
    static final Piece ONE = new Piece(0, 0, 1, 0);
    static final Piece LINEAR = new Piece(0, 1, 0, 0);
    static final Piece SQUARE = square(1);

    static Piece square(double z) {
      return new Piece(z, 0, 0, 0);
    }

    double at(double u, int order) {
      double polynomial = order == 0 ? (z * u + i) * u : order == 1 ? 2 * z * u + i : 2 * z;
      if (exponent == 0) {
        return order == 0 ? polynomial + c : polynomial;
      }
      double factor = order == 0 ? 1 : order == 1 ? exponent : exponent * (exponent - 1);
      return polynomial + c * factor * Math.pow(u, exponent - order);
    }
  }

  private record Curve(Piece below, Piece within, Piece above) {}

  /** See {@link Law#guided}. */
  private record Guided(BandLaw exact) implements Law {
    @Override
    public double active(double u, int order) {
      return exact.guided(exact.p, u, order);
    }

    @Override
    public double reactive(double u, int order) {
      return exact.guided(exact.q, u, order);
    }
  }

  private final double low;
  private final double min;
  private final double max;
  private final double cutOff;
  private final Curve p;
  private final Curve q;

  private final boolean smooth;
  private final boolean jumps;
  private final Law rounded;

  BandLaw(VoltageResponse response) {
    this(response, false);
  }

  private BandLaw(VoltageResponse response, boolean smooth) {
    this.smooth = smooth;
    low = response.lowPu();
    min = response.minPu();
    max = response.maxPu();
    cutOff = response.kind() == VoltageResponse.Kind.ZIP ? response.parameters().get(6) : 0;
    p = curve(response, false);
    q = curve(response, true);

    rounded = smooth ? this : new BandLaw(response, true);
    jumps = jumps(p) || jumps(q);
  }

  @Override
  public double active(double u, int order) {
    return at(p, u, order);
  }

  @Override
  public double reactive(double u, int order) {
    return at(q, u, order);
  }

  @Override
  public Law guided() {
    return smooth || cutOff > 0 ? this : new Guided(this);
  }

  @Override
  public Law smoothed() {
    return jumps ? rounded : this;
  }

  @Override
  public Law rounded() {
    return rounded;
  }

  private boolean jumps(Curve curve) {
    return (min > low && Math.abs(curve.below().at(min, 0) - curve.within().at(min, 0)) > ROUNDING)
        || Math.abs(curve.above().at(max, 0) - curve.within().at(max, 0)) > ROUNDING;
  }

  private double at(Curve curve, double u, int order) {
    if (u <= low) {
      return Piece.SQUARE.at(u, order);
    }
    Piece piece = u <= min ? curve.below() : u > max ? curve.above() : curve.within();
    if (cutOff > 0) {
      return stepped(piece, cutOff, u, order);
    }
    if (!smooth) {
      return piece.at(u, order);
    }
    double upper = stepped(curve.above(), max, u, order) - stepped(curve.within(), max, u, order);
    if (min <= low) {
      return curve.within().at(u, order) + upper;
    }
    double lower = stepped(curve.within(), min, u, order) - stepped(curve.below(), min, u, order);
    return curve.below().at(u, order) + lower + upper;
  }

  /** Near a corner the slope is a blend of those of the two pieces that meet there. */
  private double guided(Curve curve, double u, int order) {
    boolean lower = Math.abs(u - min) < Math.abs(u - max);
    double distance = CORNER_SLOPE * (u - (lower ? min : max));
    if (order == 0 || u <= low || !(Math.abs(distance) < FAR) || (lower && min <= low)) {
      return at(curve, u, order);
    }
    Piece before = lower ? curve.below() : curve.within();
    Piece after = lower ? curve.within() : curve.above();
    double t = Math.tanh(distance);
    double blend = (1 - t) / 2 * before.at(u, order) + (1 + t) / 2 * after.at(u, order);
    return order == 1
        ? blend
        : blend + CORNER_SLOPE * (1 - t * t) / 2 * (after.at(u, 1) - before.at(u, 1));
  }

  /** The piece times w = (1 + tanh(slope (u − edge))) / 2. */
  private static double stepped(Piece piece, double edge, double u, int order) {
    double t = Math.tanh(STEP_SLOPE * (u - edge));
    double w = (1 + t) / 2;
    double w1 = STEP_SLOPE * (1 - t * t) / 2;
    double w2 = -2 * STEP_SLOPE * t * w1;
    return switch (order) {
      case 0 -> w * piece.at(u, 0);
      case 1 -> w * piece.at(u, 1) + w1 * piece.at(u, 0);
      default -> w * piece.at(u, 2) + 2 * w1 * piece.at(u, 1) + w2 * piece.at(u, 0);
    };
  }

  private Curve curve(VoltageResponse response, boolean reactive) {
    List<Double> values = response.parameters();
    Curve power = new Curve(ramp(1 / min), Piece.ONE, Piece.square(1 / (max * max)));
    Curve current = new Curve(ramp(1), Piece.LINEAR, Piece.square(1 / max));
    Curve impedance = new Curve(Piece.SQUARE, Piece.SQUARE, Piece.SQUARE);
    Curve edged = new Curve(Piece.square(1 / (min * min)), Piece.ONE, power.above());
    return switch (response.kind()) {
      case POWER -> power;
      case IMPEDANCE -> impedance;
      case CURRENT -> current;
      case MOTOR -> reactive ? new Curve(power.below(), Piece.SQUARE, power.above()) : power;
      case EXPONENTIAL ->
          new Curve(power.below(), new Piece(0, 0, 1, values.get(reactive ? 1 : 0)), power.above());
      case FIXED_REACTIVE -> reactive ? new Curve(Piece.SQUARE, Piece.ONE, Piece.SQUARE) : edged;
      case FIXED_REACTANCE -> reactive ? impedance : edged;
      case GENERATION -> edged;
      case CURRENT_LIMITED -> new Curve(new Piece(0, 1 / min, 0, 0), Piece.ONE, Piece.ONE);
      case ZIP -> {
        List<Double> shares = values.subList(reactive ? 3 : 0, 6);
        yield new Curve(
            blend(shares, current.below(), power.below()),
            blend(shares, current.within(), power.within()),
            blend(shares, current.above(), power.above()));
      }
    };
  }

  /**
   * A current that runs straight from the impedance's at the lowest voltage to this at the band.
   */
  private Piece ramp(double current) {
    double slope = (current - low) / (min - low);
    return new Piece(slope, low * (1 - slope), 0, 0);
  }

  private static Piece blend(List<Double> shares, Piece current, Piece power) {
    double i = shares.get(1);
    double c = shares.get(2);
    return new Piece(
        shares.get(0) + i * current.z() + c * power.z(),
        i * current.i() + c * power.i(),
        c * power.c(),
        0);
  }
}

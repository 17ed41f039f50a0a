package dev.headroom.stability.internal.search;

import dev.headroom.internal.Text;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Barrier.Kind;
import dev.headroom.stability.internal.barrier.LeastCurrent;
import dev.headroom.stability.internal.barrier.StressedStates;

/** What keeps one solve away from collapse, beyond the request's own weight and floor. */
sealed interface Safeguard {
  /** A phrase for the log. */
  String describe();

  /** The study with all of this lever but its penalty. */
  default Opf constrain(Opf study) {
    return study;
  }

  default Weight penalty(Request request) {
    return new Weight(request.kind(), request.leastWeight());
  }

  /** The barrier by which an answer names it. */
  default Kind kind(Request request) {
    return penalty(request).kind();
  }

  /** Nothing. */
  record Given() implements Safeguard {
    @Override
    public String describe() {
      return "as given";
    }
  }

  /** A penalty in place of the request's. */
  record Weight(Kind kind, double weight) implements Safeguard {
    Opf penalise(Opf study) {
      return weight > 0 ? study.with(Barrier.penalty(kind, weight)) : study;
    }

    @Override
    public Weight penalty(Request request) {
      return this;
    }

    @Override
    public String describe() {
      return "weight " + Text.digits(weight, 5);
    }
  }

  /** States that must exist with this much more load, or this much more generation, or both. */
  record Stress(double percent, boolean load, boolean generation, boolean holding)
      implements Safeguard {
    /** On more nodes, rescuing a stalled solve of two states takes minutes, and a cap is left. */
    private static final int MOST_RESCUED = 250;

    @Override
    public Opf constrain(Opf study) {
      double factor = 1 + percent / 100;
      Opf base = study.feeder().size() > MOST_RESCUED ? study.withoutRescue() : study;
      Opf loaded = load ? base.with(StressedStates.ofLoad(factor, holding)) : base;
      return generation ? loaded.with(StressedStates.ofGeneration(factor, holding)) : loaded;
    }

    @Override
    public Kind kind(Request request) {
      return Kind.STRESS;
    }

    @Override
    public String describe() {
      String what = load && generation ? "load, or generation" : load ? "load" : "generation";
      return Text.digits(percent, 5) + "% more " + what;
    }
  }

  /** A limit on the load scale, beside a penalty. */
  record Cap(double scale, Weight beside) implements Safeguard {
    @Override
    public Opf constrain(Opf study) {
      Opf capped = study.withMaxLoadScale(Math.min(scale, study.maxLoadScale()));
      return study.choosesOnlyTheLoadScale() ? capped : capped.with(new LeastCurrent());
    }

    @Override
    public Weight penalty(Request request) {
      return beside;
    }

    @Override
    public String describe() {
      return "load scale up to " + Text.digits(scale, 7);
    }
  }
}

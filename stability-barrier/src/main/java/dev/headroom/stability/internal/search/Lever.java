package dev.headroom.stability.internal.search;

import dev.headroom.internal.Text;
import dev.headroom.opf.Opf;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.Barrier.Kind;

/** What keeps one solve away from collapse, beyond the request's own weight and floor. */
sealed interface Lever {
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
  record Given() implements Lever {
    @Override
    public String describe() {
      return "as given";
    }
  }

  /** A penalty in place of the request's. */
  record Weight(Kind kind, double weight) implements Lever {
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

  /** A limit on the load scale, beside a penalty. */
  record Cap(double scale, Weight beside) implements Lever {
    @Override
    public Opf constrain(Opf study) {
      return study.withMaxLoadScale(scale);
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

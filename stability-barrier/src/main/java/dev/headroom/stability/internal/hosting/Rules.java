package dev.headroom.stability.internal.hosting;

import dev.headroom.network.Network;
import dev.headroom.opf.Opf;
import java.time.Duration;

/**
 * What the barrier and the options of a question come to.
 *
 * @param limits whether the limits on voltages, lines and sources hold
 * @param plain whether these and a load margin are all, so that power flows alone can check them
 */
record Rules(boolean limits, boolean plain, Duration timeLimit) {
  static Rules of(Question question, Network network) {
    Opf study = question.study(network, network.buses().get(0).id());
    boolean plain =
        question.safety().startsBare()
            && !study.hasPlugins()
            && Double.isInfinite(study.maxLoadScale());
    return new Rules(study.hasLimits(), plain, study.timeLimit());
  }
}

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
record Criteria(HostingRequest request, boolean limits, boolean plain, Duration timeLimit) {
  static Criteria of(HostingRequest request, Network network) {
    Opf study = request.study(network, network.buses().get(0).id());
    boolean plain =
        request.safety().startsBare()
            && !study.hasPlugins()
            && Double.isInfinite(study.maxLoadScale());
    return new Criteria(request, study.hasLimits(), plain, study.timeLimit());
  }
}

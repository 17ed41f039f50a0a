package dev.headroom.series.data;

import dev.headroom.internal.Internal;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * An element, with all that is needed to speak of it once its network is gone.
 *
 * @param name null if the file gives none
 * @param label as in "bus 18" or "transformer North (trafo:0)"
 */
public record Asset(ElementKind kind, String id, @Nullable String name, String label) {
  /** The element of a network that has this id. */
  @Internal
  public static Asset of(Network network, ElementKind kind, String id) {
    return new Asset(kind, id, network.nameOf(kind, id).orElse(null), Labels.of(network, kind, id));
  }
}

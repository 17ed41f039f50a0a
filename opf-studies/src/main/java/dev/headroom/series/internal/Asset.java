package dev.headroom.series.internal;

import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A bus or a line, with all that is needed to speak of it once its network is gone. */
public record Asset(ElementKind kind, String id, @Nullable String name) {
  public static Asset of(Network network, ElementKind kind, String id) {
    return new Asset(kind, id, network.nameOf(kind, id).orElse(null));
  }

  /** As in "bus 18" or "transformer North (trafo:0)". */
  public String label() {
    return Labels.of(kind.name().toLowerCase(Locale.ROOT), id, name == null ? id : name);
  }
}

package dev.headroom.io.internal.opendss;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A SwtControl, a fuse, a recloser or a relay. It sets its switch as the script says, and
 * protection is taken not to trip.
 */
final class SwitchControl extends Definition {
  private @Nullable Element switched;
  private int terminal = 1;
  private boolean locked;

  /** Whether the script has just closed each phase, or all with one entry. Empty if it has not. */
  private transient List<Boolean> wanted = List.of();

  SwitchControl(Origin origin) {
    super(origin);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "monitoredobj", "switchedobj" -> switched = catalogue.element(value);
      case "monitoredterm", "switchedterm" -> terminal = value.phases();
      case "lock" -> locked = value.yes();
      case "action", "state", "normal" -> {
        // Only a reset returns protection to its normal state.
        if (!locked && (kind == Kind.SWTCONTROL || !property.equals("normal"))) {
          Stream<String> words = value.items().stream().map(v -> v.among("close", "open", "trip"));
          wanted = words.map("close"::equals).toList();
        }
      }
      default -> throw unread(property);
    }
  }

  @Override
  void finish() {
    if (switched != null && enabled) {
      for (int k = 0; k < Math.min(wanted.size(), switched.phases); k++) {
        switched.operate(terminal, wanted.size() == 1 ? 0 : k + 1, wanted.get(k));
      }
      wanted = List.of();
    }
  }

  @Override
  void translate(Translation network) {
    if (enabled && kind != Kind.SWTCONTROL) {
      note("assumed-value", "Protection is taken not to trip, whatever the current");
    }
  }
}

package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Device;
import java.util.List;
import java.util.Set;

/** A Transformer: electrical data with buses. */
final class TransformerData extends Element {
  final TransformerCode data;
  private boolean lowSideLeads;

  TransformerData(Origin origin) {
    super(origin);
    data = new TransformerCode(origin);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "bus" -> connect(data.selected + 1, value.terminal());
      case "buses" -> {
        List<Value> buses = value.items();
        for (int w = 0; w < Math.min(buses.size(), terminals()); w++) {
          connect(w + 1, buses.get(w).terminal());
        }
        data.selected = terminals() - 1;
      }
      case "xfmrcode" -> data.copy(catalogue.find(Kind.XFMRCODE, value));
      case "leadlag" ->
          lowSideLeads =
              Set.of("lead", "euro").contains(value.among("lag", "lead", "ansi", "euro"));
      case "basefreq" -> super.set(property, value);
      default -> data.set(property, value);
    }
  }

  @Override
  void finish() {
    data.finish();
  }

  @Override
  void copy(Definition other) {
    data.copyWindings(((TransformerData) other).data);
  }

  @Override
  int phases() {
    return data.phases;
  }

  @Override
  int terminals() {
    return data.windings();
  }

  @Override
  Device device() {
    return data.device(this, lowSideLeads);
  }
}

package dev.headroom.cli;

import dev.headroom.flow.ControlState;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import java.io.PrintWriter;
import java.util.List;

/** What the controls of a network do, for people to read. A table with no rows is left out. */
final class ControlsText {
  private ControlsText() {}

  /** The taps and capacitors, if their controllers acted. */
  static void positions(PrintWriter out, OperatingPoint point, Network asked) {
    if (!asked.controls()) {
      return;
    }
    FindingText.rows(
        out,
        new TextTable("lr").row("Control", "Position"),
        point.controls(),
        control -> List.of(control.id(), position(control)));
  }

  /** The generators that run out of reactive power on the way to collapse, and at what load. */
  static void reactiveEvents(PrintWriter out, OperatingPoint point, double loadScale) {
    Network network = point.feeder().network();
    FindingText.rows(
        out,
        new TextTable("llr").row("As the load grows", "", "At load scale"),
        point.reactiveEvents(),
        event ->
            List.of(
                Labels.of(network, ElementKind.GENERATOR, event.generator()),
                switch (event.kind()) {
                  case UPPER_BOUND -> "runs out of reactive power";
                  case LOWER_BOUND -> "can absorb no more reactive power";
                  case RELEASED -> "holds its voltage again";
                },
                Format.fixed(loadScale * event.loadFactor(), 4)));
  }

  private static String position(ControlState control) {
    Boolean closed = control.closed();
    return closed == null ? "tap " + Text.digits(control.tap(), 5) : closed ? "closed" : "open";
  }
}

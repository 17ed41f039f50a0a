package dev.headroom.network;

import dev.headroom.internal.device.Positions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A controller that moves the tap of a transformer until a voltage lies in a band. It acts in a
 * network {@link Network#withControls with controls}.
 *
 * @param line the id of the transformer
 * @param position the tap at which the network's line stands
 * @param steps the transformer at each tap, by rising position
 * @param continuous whether it may stand between two steps; it then aims at the band's middle
 * @param bus whose voltage is measured
 * @param rOhm with {@code xOhm}, the line-drop compensation: the voltage is estimated beyond this
 *     impedance, which carries the current that the transformer delivers to that bus
 */
public record TapChanger(
    String id,
    String line,
    double position,
    List<Step> steps,
    boolean continuous,
    String bus,
    double minVmPu,
    double maxVmPu,
    double rOhm,
    double xOhm) {

  /** What a tap makes of the transformer. Only the line's impedances, ratio and shift count. */
  public record Step(double position, Line line) {}

  /** Refuses an empty band, and steps that do not rise. */
  public TapChanger {
    steps = List.copyOf(steps);
    Require.finite("tap changer", id, "the position", position);
    Require.finite("tap changer", id, "the line-drop compensation", rOhm + xOhm);
    Require.range("tap changer", id, "voltage", minVmPu, maxVmPu);
    if (steps.isEmpty()) {
      throw Require.fault("tap changer", id, "it has no steps");
    }
    for (int k = 0; k < steps.size(); k++) {
      Require.finite("tap changer", id, "a position", steps.get(k).position());
      if (k > 0 && steps.get(k).position() <= steps.get(k - 1).position()) {
        throw Require.fault("tap changer", id, "the positions of its steps must rise");
      }
    }
  }

  /** These changers at other positions. */
  static List<TapChanger> at(List<TapChanger> changers, Positions positions) {
    return IntStream.range(0, changers.size())
        .mapToObj(k -> changers.get(k).at(positions.get(k)))
        .toList();
  }

  /** The lines of some equipment, with its tap changers standing as these do. */
  static List<Line> applied(List<TapChanger> changers, Equipment given, Placement placement) {
    List<Line> lines = new ArrayList<>(given.lines);
    for (int k = 0; k < changers.size(); k++) {
      TapChanger changer = changers.get(k);
      int line = placement.lineIndex.of(changer.line);
      if (changer.position != given.positions.get(k)) {
        lines.set(line, changer.applyTo(lines.get(line)));
      }
    }
    return List.copyOf(lines);
  }

  private TapChanger at(double newPosition) {
    return new TapChanger(
        id, line, newPosition, steps, continuous, bus, minVmPu, maxVmPu, rOhm, xOhm);
  }

  /** The transformer at this position, interpolated between the two nearest steps. */
  private Line applyTo(Line own) {
    int k = 0;
    while (k + 2 < steps.size() && position > steps.get(k + 1).position()) {
      k++;
    }
    Step below = steps.get(k);
    Step above = steps.get(Math.min(k + 1, steps.size() - 1));
    double span = above.position() - below.position();
    double share = span == 0 ? 0 : (position - below.position()) / span;
    Line a = below.line();
    Line b = above.line();
    return new Line(
        own.id(),
        own.from(),
        own.to(),
        mix(a.rOhm(), b.rOhm(), share),
        mix(a.xOhm(), b.xOhm(), share),
        mix(a.fromShunt(), b.fromShunt(), share),
        mix(a.toShunt(), b.toShunt(), share),
        mix(a.ratio(), b.ratio(), share),
        mix(a.shiftDeg(), b.shiftDeg(), share),
        own.limits(),
        own.inService());
  }

  private static Line.Admittance mix(Line.Admittance a, Line.Admittance b, double share) {
    return new Line.Admittance(
        mix(a.gSiemens(), b.gSiemens(), share), mix(a.bSiemens(), b.bSiemens(), share));
  }

  private static double mix(double a, double b, double share) {
    return (1 - share) * a + share * b;
  }
}

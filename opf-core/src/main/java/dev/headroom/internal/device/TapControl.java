package dev.headroom.internal.device;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A voltage regulator or a tap changer, balanced or by phase: a relay that measures, and the taps
 * that it moves.
 *
 * @param device the place of its tap in the {@link Positions}
 */
public record TapControl<F>(String id, int device, Taps taps, Relay<F> relay)
    implements Controller<F> {
  /** Measures a power flow. */
  @FunctionalInterface
  public interface Relay<F> {
    /**
     * What it asks for: nothing while the voltage is in its band. Of equal delays the first counts.
     */
    List<Call> read(F flow, Positions at);
  }

  /** The change of position that would meet the aim, and whether to work in reverse afterwards. */
  public record Call(double change, boolean reversed, double delay) {}

  @Override
  public double tap(Positions at) {
    return taps.shown(at.get(device));
  }

  @Override
  public Optional<Move> sample(F flow, Positions at) {
    return relay.read(flow, at).stream()
        .map(
            call ->
                new Move(
                    device,
                    taps.after(at.get(device), call.change()),
                    call.reversed(),
                    call.delay()))
        .filter(move -> move.position() != at.get(device) || move.flag() != at.flagged(device))
        .min(Comparator.comparingDouble(Move::delay));
  }
}

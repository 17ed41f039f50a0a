package dev.headroom.internal.device;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;

/**
 * Where the taps and the capacitors of a network stand. Each has a position in its own unit, and a
 * flag that its controller keeps: that a regulator is reversed, or a bank has opened. Immutable.
 */
public final class Positions {
  private final double[] position;
  private final BitSet flags;

  private Positions(double[] position, BitSet flags) {
    this.position = position;
    this.flags = flags;
  }

  public static Positions of(DoubleStream positions) {
    return new Positions(positions.toArray(), new BitSet());
  }

  public double get(int device) {
    return position[device];
  }

  public boolean flagged(int device) {
    return flags.get(device);
  }

  public Positions with(int device, double newPosition, boolean flag) {
    Positions next = new Positions(position.clone(), (BitSet) flags.clone());
    next.position[device] = newPosition;
    next.flags.set(device, flag);
    return next;
  }

  /** Whether every device stands as in the others, whatever its flag. */
  public boolean sameAs(Positions others) {
    return Arrays.equals(position, others.position);
  }
}

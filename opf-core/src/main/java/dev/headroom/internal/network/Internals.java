package dev.headroom.internal.network;

import dev.headroom.internal.nodal.Grid;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives Headroom's own packages what the public classes of a network keep to themselves. */
public abstract class Internals {
  private static @Nullable Internals access;

  /** Called once, by {@link Network}. */
  public static void grant(Internals granted) {
    access = access == null ? granted : access;
  }

  /** Whoever has a network or its builder has loaded the class that grants this. */
  public static Internals get() {
    return Objects.requireNonNull(access);
  }

  /**
   * These buses of a balanced network, with the elements that lie wholly on them and no
   * controllers.
   */
  public abstract Network part(Network network, BitSet buses);

  /** The network with one line or switch, by its id, closed or open. */
  public abstract Network switched(Network network, ElementKind kind, String id, boolean closed);

  public abstract @Nullable Wiring wiring(Network network);

  public abstract Network withWiring(Network network, Wiring wiring);

  /** The network with some tap changers, by their positions in its list, at other taps. */
  public abstract Network withTaps(Network network, Map<Integer, Double> taps);

  /** The network with its controllers staying where they are, and these further warnings. */
  public abstract Network settled(Network network, List<Notice> warnings);

  /**
   * The feeder of a network, without compiling it again if it was made from this feeder's network
   * by changing only loads and generators that are not sources.
   */
  public abstract Feeder recompile(Feeder feeder, Network network);

  public abstract Ports ports(Feeder feeder);

  public abstract Grid grid(Feeder feeder);

  /** Null for a balanced network. */
  public abstract @Nullable Conductors conductors(Feeder feeder);

  /** The network with every load and generator by phase under this form of its law. */
  public abstract Network withLaws(Network network, Law.Form form);
}

package dev.headroom.unbalanced;

import dev.headroom.unbalanced.internal.Check;
import java.util.ArrayList;
import java.util.List;

/**
 * A transformer, or the windings of a regulator.
 *
 * @param kva the base of every percentage
 * @param xPercent the leakage reactance of each pair of windings: 1–2, 1–3, …, 2–3, …
 * @param lowSideLeads whether the low side of a wye–delta pair leads by 30°, and does not lag
 * @param ratingKva what the first winding may carry at its rated voltage; infinite without a limit
 */
public record Transformer(
    String id,
    int phases,
    List<Winding> windings,
    double kva,
    List<Double> xPercent,
    Core core,
    boolean lowSideLeads,
    double ratingKva)
    implements Device {

  /**
   * What a transformer draws with no load, as shares of its kVA. The core is on the second winding.
   *
   * @param groundPpm a reactance from each coil to ground, which fixes an ungrounded voltage
   */
  public record Core(double lossPercent, double magnetisingPercent, double groundPpm) {
    /** No loss and no magnetising current. */
    public static final Core IDEAL = new Core(0, 0, 1);
  }

  /** Refuses fewer than two windings, and a pair of them without its reactance. */
  public Transformer {
    windings = List.copyOf(windings);
    xPercent = List.copyOf(xPercent);
    int count = windings.size();
    Check.phases(id, phases);
    Check.that(count >= 2, id, "it needs two windings or more");
    Check.that(
        xPercent.size() == count * (count - 1) / 2,
        id,
        "each pair of windings needs one reactance");
    Check.positive(id, "the kVA", kva);
    Check.rating(id, ratingKva);
  }

  /** Two windings on an ideal core, rated at their kVA. */
  public static Transformer of(
      String id, int phases, Winding first, Winding second, double kva, double xPercent) {
    return new Transformer(
        id, phases, List.of(first, second), kva, List.of(xPercent), Core.IDEAL, false, kva);
  }

  /** This transformer with a winding, counted from 1, at another tap. */
  public Transformer withTap(int winding, double tapPu) {
    List<Winding> tapped = new ArrayList<>(windings);
    Winding before = tapped.get(winding - 1);
    tapped.set(winding - 1, before.withTap(before.tap().at(tapPu)));
    return new Transformer(id, phases, tapped, kva, xPercent, core, lowSideLeads, ratingKva);
  }

  @Override
  public List<Terminal> terminals() {
    List<Terminal> terminals = new ArrayList<>(windings.size());
    for (Winding winding : windings) {
      terminals.add(winding.terminal());
    }
    return terminals;
  }
}

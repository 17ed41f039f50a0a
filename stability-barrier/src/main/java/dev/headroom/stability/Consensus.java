package dev.headroom.stability;

import dev.headroom.internal.Deadline;
import dev.headroom.network.Feeder;
import dev.headroom.network.InputException;
import dev.headroom.stability.internal.index.Elimination;
import dev.headroom.stability.internal.monitor.Agents;
import dev.headroom.stability.internal.monitor.MeasuredFlows;
import java.util.SplittableRandom;

/**
 * A seeded simulation of the distributed computation of VSIA. Each bus knows only the lines that
 * leave it. In a round every bus wakes once, in random order, and sends a message to each
 * neighbour, which may be lost without the sender knowing. All sources act as one bus. Immutable.
 */
public final class Consensus {
  /** The simulation ends when every bus is this near the central VSIA. */
  public static final double TOLERANCE = 1e-8;

  private static final long MOST_MESSAGES = 400_000_000;

  /** What the buses tell each other. Both are unbiased by lost messages. */
  public enum Protocol {
    /** The totals of all that lies behind the sender. Exact on a tree, once news has crossed it. */
    PROPAGATION,
    /** Classical averaging, as push-sum with running totals. Its rounds grow up to n². */
    AVERAGING
  }

  /**
   * How a simulation went.
   *
   * @param converged false if the limit of 400 million messages came first, or there is no VSIA
   * @param error the largest distance of a bus's estimate from the central VSIA
   * @param vsi the exact index, from one leaf-to-root pass in which a lost message is sent again in
   *     the next round; NaN unless every line is measured
   */
  public record Result(
      boolean converged,
      long rounds,
      long messages,
      long lostMessages,
      double error,
      double vsi,
      long vsiRounds,
      long vsiMessages) {}

  private final Protocol protocol;
  private final double lossPercent;
  private final long seed;

  private Consensus(Protocol protocol, double lossPercent, long seed) {
    this.protocol = protocol;
    this.lossPercent = lossPercent;
    this.seed = seed;
  }

  /** With no loss, and the seed 1. */
  public static Consensus of(Protocol protocol) {
    return new Consensus(protocol, 0, 1);
  }

  /** Loses this percentage of the messages, each by itself. */
  public Consensus withLossPercent(double percent) {
    if (!(percent >= 0 && percent <= 99)) {
      throw new InputException("the message loss must be from 0% to 99%, not " + percent + "%");
    }
    return new Consensus(protocol, percent, seed);
  }

  /** With this seed for the order of waking and for the losses. */
  public Consensus withSeed(long seed) {
    return new Consensus(protocol, lossPercent, seed);
  }

  /** Runs on these measurements. A line without one is left out, as it is centrally. */
  public Result run(Snapshot snapshot) {
    SplittableRandom random = new SplittableRandom(seed);
    Reading central = snapshot.read();
    Agents agents = new Agents(snapshot.flows, protocol, lossPercent / 100, random);
    long rounds = 0;
    double error = agents.error(central.vsia());
    while (error > TOLERANCE && agents.sent() < MOST_MESSAGES) {
      Deadline.checkInterrupt();
      agents.round();
      rounds++;
      error = agents.error(central.vsia());
    }
    Pass up =
        central.verdict() == Reading.Verdict.INCOMPLETE
            ? new Pass(Double.NaN, 0, 0)
            : upward(snapshot.flows, random);
    boolean converged = error <= TOLERANCE;
    return new Result(
        converged, rounds, agents.sent(), agents.lost(), error, up.vsi, up.rounds, up.messages);
  }

  private record Pass(double vsi, long rounds, long messages) {}

  /** Once it has heard from below, a bus sends up its two slopes, Σ ln D and a count of lines. */
  private Pass upward(MeasuredFlows flows, SplittableRandom random) {
    Feeder feeder = flows.feeder();
    Elimination pivots = flows.eliminate();
    double[] logs = new double[feeder.size()];
    int[] lines = new int[feeder.size()];
    long[] readyAt = new long[feeder.size()];
    long messages = 0;
    for (int j = feeder.size() - 1; j >= feeder.roots(); j--) {
      int i = Agents.above(feeder, j);
      int attempts = 1;
      while (100 * random.nextDouble() < lossPercent) {
        attempts++;
      }
      messages += attempts;
      readyAt[i] = Math.max(readyAt[i], readyAt[j] + attempts);
      logs[i] += logs[j] + (pivots.pivot(j) > 0 ? Math.log(pivots.pivot(j)) : Double.NaN);
      lines[i] += lines[j] + 1;
    }
    return new Pass(logs[0] / lines[0], readyAt[0], messages);
  }
}

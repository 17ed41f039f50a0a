package dev.headroom.series.internal;

import dev.headroom.io.internal.CsvRow;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.tables.internal.SeriesTables;
import java.io.Serializable;

/** A case with a profile and a study: all that its blocks share. Immutable. */
public final class Case {
  private static final int LONGEST_BLOCK = 256;

  /** A large network gets shorter blocks, since a block is what an interruption can cost. */
  private static final int BUS_STEPS_IN_A_BLOCK = 1 << 20;

  /** A small job is cut into this many blocks if it can be, so that every core has some. */
  private static final int FEWEST_BLOCKS = 16;

  /** What is kept of a case between its check and its turn. */
  public record Plan(int blockSize, String fingerprint) implements Serializable {}

  /** A case that has passed its check. */
  public record Check(Plan plan, Fitting.Match match) implements Serializable {}

  public final Network network;
  final String name;
  final Study study;
  final Fitting fitting;
  final Plan plan;

  /**
   * Fits a profile to a case.
   *
   * @param cases how many cases the job has
   */
  public Case(String name, Network network, Spool.Outline profile, Study study, int cases) {
    this.name = CsvRow.trim(SeriesTables.oneLine(name));
    this.network = network;
    this.study = study;
    fitting = new Fitting(network, profile, study.scales());
    int affordable = BUS_STEPS_IN_A_BLOCK / Math.max(1, network.buses().size());
    int longest = Math.min(LONGEST_BLOCK, Math.max(8, affordable));
    long blocks = Math.max(divide(FEWEST_BLOCKS, cases), divide(profile.steps(), longest));
    int blockSize = (int) divide(profile.steps(), blocks);
    Fingerprint inputs = new Fingerprint().add(study.description()).add(profile.fingerprint());
    fitting.foundByName.forEach(inputs::add);
    plan = new Plan(blockSize, inputs.add(blockSize).addElements(network).text());
  }

  private static long divide(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  /**
   * Checks that the study can be put to this case.
   *
   * @throws InputException if it cannot
   */
  public Check check() {
    return new Check(plan, fitting.match(name, study.check(network)));
  }

  /** Refuses a case that is no longer the one that was checked. */
  public Case require(Plan checked) {
    if (!plan.equals(checked)) {
      throw new InputException(name + ": the file changed during the run");
    }
    return this;
  }
}

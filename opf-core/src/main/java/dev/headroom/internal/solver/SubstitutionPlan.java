package dev.headroom.internal.solver;

import static dev.headroom.internal.solver.KktOrder.DETERMINED;
import static dev.headroom.internal.solver.KktOrder.INEQUALITY;

import java.util.Arrays;

/**
 * Chooses what a {@link Substitution} takes out of the Newton system, and adds its fill.
 *
 * <p>An inequality, or a variable with its defining equation, is taken out if nothing that stays
 * comes before it and touches it. Its pivots are then those that the whole factorisation would
 * have. On a feeder that holds for each line's current and ratings, and for laterals with nothing
 * to dispatch.
 */
final class SubstitutionPlan {
  /**
   * The most definitions substituted into one another: a lateral of 16 lines. Longer paths stay,
   * since the nose shows in their pivots, which the factorisation guards and refines.
   */
  private static final int LONGEST_CHAIN = 64;

  /**
   * In a large network a lateral is also what has under a thousandth of the lines. That is one
   * definition for this many unknowns.
   */
  private static final int UNKNOWNS_A_LINK = 2000;

  /** But no more than 64 lines, beyond which little memory is left to save. */
  private static final int LONGEST_IN_LARGE = 256;

  /** The most neighbours of a step. The plan of a step takes the square of that in memory. */
  private static final int WIDEST = 20;

  /** The room that a line takes in the lists for each of its unknowns, rounded up. */
  private static final int STEP_ROOM = 3;

  private static final int TARGET_ROOM = 6;

  /**
   * A finished plan. See {@link Substitution} for the lists. The targets are numbers of entries.
   *
   * @param kept whether each position stays in the system
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Lists(boolean[] kept, Ints steps, byte[] lengths, Ints targets) {}

  private final boolean[] kept;
  private final Ints steps;
  private final byte[] lengths;
  private int inLengths;
  private final Ints targets;
  private final KktOrder order;
  private final Entries entries;
  private final int firstGlobal;
  private final int longestChain;

  /** How many definitions have been substituted into each position, up to the most. */
  private final short[] chain;

  // The neighbours of the present step, those in its row first, and their entries.
  private final int[] neighbours = new int[WIDEST];
  private final int[] rowEntries = new int[WIDEST];
  private final int[] columnEntries = new int[WIDEST];
  private int inRow;
  private int width;

  SubstitutionPlan(KktOrder order, Entries entries) {
    this.order = order;
    this.entries = entries;
    int dimension = order.dimension();
    longestChain = Math.max(LONGEST_CHAIN, Math.min(dimension / UNKNOWNS_A_LINK, LONGEST_IN_LARGE));
    kept = new boolean[dimension];
    chain = new short[dimension];
    steps = new Ints(STEP_ROOM * dimension);
    lengths = new byte[2 * order.rowPosition.length];
    targets = new Ints(TARGET_ROOM * dimension);
    firstGlobal = order.firstOfTurn[order.firstOfTurn.length - 1];
  }

  Lists decideAll() {
    int[] firstOfTurn = order.firstOfTurn;
    kept[0] = true;
    for (int turn = 1; turn < firstOfTurn.length; turn++) {
      decide(firstOfTurn[turn - 1], firstOfTurn[turn]);
    }
    for (int position = firstGlobal; position < kept.length; position++) {
      keep(position);
    }
    return new Lists(kept, steps, Arrays.copyOf(lengths, inLengths), targets);
  }

  /** Decides on the positions of one turn. */
  private void decide(int from, int end) {
    for (int position = from; position < end; position++) {
      byte role = order.role[position];
      if (role == DETERMINED) {
        if (kept[position] || kept[position + 1] || !substituteDefinition(position, end)) {
          keep(position);
          keep(position + 1);
        }
        position++;
      } else if (role != INEQUALITY || kept[position] || !substituteInequality(position)) {
        keep(position);
      }
    }
  }

  private void keep(int position) {
    kept[position] = true;
    for (int entry = entries.first(position); entry != 0; entry = entries.next(entry)) {
      kept[entries.later(entry)] = true;
    }
  }

  private boolean substituteInequality(int row) {
    if (!gatherRow(row)) {
      return false;
    }
    entries.placeInBlocks(row);
    addStep(row, chain[row]);
    return true;
  }

  private boolean substituteDefinition(int variable, int endOfNode) {
    int row = variable + 1;
    int length = chain[variable] + chain[row] + 1;
    if (length > longestChain
        || !gatherRow(row)
        || !reachesAnotherNode(endOfNode)
        || !gatherColumn(variable)) {
      return false;
    }
    for (int k = 0; k < width; k++) {
      columnEntries[k] = entries.at(variable, neighbours[k]);
    }
    entries.placeInBlocks(variable);
    entries.placeInBlocks(entries.at(variable, row));
    addStep(variable, length);
    for (int k = 0; k < width; k++) {
      entries.placeInBlocks(columnEntries[k]);
    }
    return true;
  }

  /** A line whose equations reach no other node leaves a source: its pivot is zero at the nose. */
  private boolean reachesAnotherNode(int endOfNode) {
    for (int k = 0; k < inRow; k++) {
      if (neighbours[k] >= endOfNode && neighbours[k] < firstGlobal) {
        return true;
      }
    }
    return false;
  }

  /** Lists the neighbours in a row, and tells whether they are few enough. */
  private boolean gatherRow(int row) {
    inRow = 0;
    for (int entry = entries.first(row); entry != 0; entry = entries.next(entry)) {
      if (inRow == WIDEST) {
        return false;
      }
      rowEntries[inRow] = entry;
      neighbours[inRow++] = entries.later(entry);
    }
    width = inRow;
    return true;
  }

  /** Adds those of its variable, and tells whether they are few enough and the row is one. */
  private boolean gatherColumn(int variable) {
    boolean inItsRow = false;
    for (int entry = entries.first(variable); entry != 0; entry = entries.next(entry)) {
      int other = entries.later(entry);
      if (other == variable + 1) {
        inItsRow = true;
      } else if (!listed(other)) {
        if (width == WIDEST) {
          return false;
        }
        neighbours[width++] = other;
      }
    }
    return inItsRow;
  }

  private boolean listed(int position) {
    for (int k = 0; k < inRow; k++) {
      if (neighbours[k] == position) {
        return true;
      }
    }
    return false;
  }

  private void addStep(int position, int length) {
    steps.add(position);
    lengths[inLengths++] = (byte) inRow;
    lengths[inLengths++] = (byte) width;
    int nearest = Integer.MAX_VALUE;
    for (int k = 0; k < width; k++) {
      steps.add(neighbours[k]);
      nearest = Math.min(nearest, neighbours[k]);
    }
    if (width > 0) {
      chain[nearest] = (short) Math.min(chain[nearest] + length, longestChain);
    }
    for (int m = 0; m < inRow; m++) {
      entries.placeInBlocks(rowEntries[m]);
      for (int k = m; k < width; k++) {
        targets.add(entries.at(neighbours[m], neighbours[k]));
      }
    }
  }
}

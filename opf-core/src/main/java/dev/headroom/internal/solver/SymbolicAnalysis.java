package dev.headroom.internal.solver;

import java.util.Arrays;

/** All of a {@link KktSystem} that follows from the pattern of the derivatives alone. */
final class SymbolicAnalysis {
  /** The entries with their fill are about this many times the derivatives. */
  private static final int FILL = 2;

  final KktOrder order;
  final KeptPattern pattern;

  /** The place in the values of each recorded entry. */
  final int[] slots;

  /** The place of the diagonal at each position. */
  final int[] diagonal;

  final Substitution substitution;

  /** The number of values. */
  final int length;

  /** Analyses the entries that a sink has recorded, and empties it. */
  SymbolicAnalysis(Problem problem, Sink recorded) {
    order = new KktOrder(problem, recorded);
    slots = new int[recorded.count()];
    Entries entries = new Entries(order.dimension(), FILL * slots.length);
    number(recorded, entries);
    recorded.discard();
    SubstitutionPlan.Lists plan = new SubstitutionPlan(order, entries).decideAll();
    pattern = new KeptPattern(order, entries, plan.kept());
    int firstBlock = pattern.indices.length;
    length = firstBlock + entries.inBlocks();
    int[] place = entries.places(firstBlock);
    pattern.locate(place);
    Ints.lookUp(slots, place);
    substitution = substitution(plan, place, firstBlock);
    diagonal = Arrays.copyOf(place, order.dimension());
  }

  private Substitution substitution(SubstitutionPlan.Lists plan, int[] place, int firstBlock) {
    int[] steps = plan.steps().drain();
    byte[] lengths = plan.lengths();
    int[] places = Ints.lookUp(plan.targets().drain(), place);
    Targets coded = new Targets(places, lengths.length / 2, firstBlock);
    int block = firstBlock;
    for (int index = 0, step = 0; index < lengths.length; index += 2) {
      int inRow = lengths[index];
      int width = lengths[index + 1];
      coded.add(block, inRow * width - inRow * (inRow - 1) / 2);
      block += order.role[steps[step]] == KktOrder.DETERMINED ? 2 + inRow + width : 1 + inRow;
      step += 1 + width;
    }
    return new Substitution(order.role, steps, lengths, coded.codes(), coded.starts(), firstBlock);
  }

  private void number(Sink recorded, Entries entries) {
    int[] variablePosition = order.variablePosition;
    for (int k = 0; k < slots.length; k++) {
      int row = recorded.row(k);
      int first = row < 0 ? variablePosition[recorded.other(k)] : order.rowPosition[row];
      slots[k] = entries.at(first, variablePosition[recorded.variable(k)]);
    }
  }
}

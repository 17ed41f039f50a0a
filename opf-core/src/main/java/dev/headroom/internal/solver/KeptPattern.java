package dev.headroom.internal.solver;

import static dev.headroom.internal.solver.KktOrder.DEFINITION;

/** The sparsity of what stays of the Newton matrix, for its {@link Factorisation}. */
final class KeptPattern {
  /** The position of each unknown that stays. The first is the sink. */
  final int[] positions;

  /** The upper triangle by columns. The diagonal is first in each column. */
  final int[] pointers;

  final int[] indices;

  /** Of each derivative of a defining equation: its place, that of its image, and the equation. */
  final int[] sources;

  final int[] images;
  final int[] equations;

  /** Places the entries that stay. Sources and images are their numbers until {@link #locate}. */
  KeptPattern(KktOrder order, Entries entries, boolean[] kept) {
    Ints found = new Ints(kept.length / 2);
    int[] column = new int[kept.length];
    for (int position = 0, count = 0; position < kept.length; position++) {
      if (kept[position]) {
        column[position] = count++;
        found.add(position);
      }
    }
    positions = found.drain();
    Images listed = new Images(2 * positions.length);
    for (int position : positions) {
      listed.addOf(position, order.role, entries);
    }
    pointers = pointers(entries, column);
    indices = new int[pointers[positions.length]];
    fill(entries, column);
    sources = listed.sources.drain();
    images = listed.images.drain();
    equations = Ints.lookUp(listed.equations.drain(), column);
  }

  /** Takes the place of each entry. */
  void locate(int[] place) {
    Ints.lookUp(sources, place);
    Ints.lookUp(images, place);
  }

  /** A derivative of a defining equation has an image in the row of the determined variable. */
  private record Images(Ints sources, Ints images, Ints equations) {
    Images(int room) {
      this(new Ints(room), new Ints(room), new Ints(room));
    }

    void addOf(int position, byte[] role, Entries entries) {
      for (int entry = entries.first(position); entry != 0; entry = entries.next(entry)) {
        int later = entries.later(entry);
        if (role[position] == DEFINITION) {
          add(entry, entries.at(position - 1, later), position);
        } else if (role[later] == DEFINITION) {
          add(entry, entries.at(position, later - 1), later);
          if (position == later - 1) {
            // The image and its transpose both fall on the diagonal.
            add(entry, position, later);
          }
        }
      }
    }

    private void add(int source, int image, int equation) {
      sources.add(source);
      images.add(image);
      equations.add(equation);
    }
  }

  private int[] pointers(Entries entries, int[] column) {
    int[] first = new int[positions.length + 1];
    for (int position : positions) {
      for (int entry = entries.first(position); entry != 0; entry = entries.next(entry)) {
        first[column[entries.later(entry)] + 1]++;
      }
    }
    for (int k = 0; k < positions.length; k++) {
      first[k + 1] += first[k] + 1;
    }
    return first;
  }

  private void fill(Entries entries, int[] column) {
    int[] last = pointers.clone();
    for (int row = 0; row < positions.length; row++) {
      entries.placeInHead(positions[row], pointers[row]);
      indices[pointers[row]] = row;
      for (int entry = entries.first(positions[row]); entry != 0; entry = entries.next(entry)) {
        int place = ++last[column[entries.later(entry)]];
        entries.placeInHead(entry, place);
        indices[place] = row;
      }
    }
  }
}

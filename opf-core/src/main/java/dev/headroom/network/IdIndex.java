package dev.headroom.network;

import dev.headroom.internal.grid.Trees;
import java.util.List;
import java.util.function.Function;

/** The position of each element of a list, by its id. It is a fifth of a hash map in size. */
final class IdIndex<T> {
  static final int NONE = -1;

  /** Spreads the hash codes of similar ids over the table: 2³² over the golden ratio. */
  private static final int SPREAD = 0x9E3779B9;

  private final List<T> elements;
  private final Function<T, String> id;

  /** Open addressing, at most half full. */
  private final int[] positions;

  private final int shift;

  /** Makes an index that holds none of the elements yet. */
  IdIndex(List<T> elements, Function<T, String> id) {
    this.elements = elements;
    this.id = id;
    shift = Integer.numberOfLeadingZeros(2 * elements.size() + 1);
    positions = Trees.none(1 << (Integer.SIZE - shift));
  }

  /** Enters the element at a position, and tells whether its id is new. */
  boolean add(int position) {
    int slot = slot(id.apply(elements.get(position)));
    boolean isNew = positions[slot] == NONE;
    positions[slot] = position;
    return isNew;
  }

  /** The position of the element with this id, or NONE. */
  int of(String wanted) {
    return positions[slot(wanted)];
  }

  private int slot(String wanted) {
    int slot = (wanted.hashCode() * SPREAD) >>> shift;
    while (positions[slot] != NONE && !id.apply(elements.get(positions[slot])).equals(wanted)) {
      slot = (slot + 1) & (positions.length - 1);
    }
    return slot;
  }
}

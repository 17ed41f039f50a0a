package dev.headroom.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinimumDegreeTest {
  @Test
  void alwaysTakesANodeOfLeastDegree() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int nodes = 1 + random.nextInt(40);
      int edges = random.nextInt(4 * nodes);
      int[] from = random.ints(edges, 0, nodes).toArray();
      int[] to = random.ints(edges, 0, nodes).toArray();
      BitSet[] graph = IntStream.range(0, nodes).mapToObj(k -> new BitSet()).toArray(BitSet[]::new);
      for (int k = 0; k < edges; k++) {
        graph[from[k]].set(to[k], from[k] != to[k]);
        graph[to[k]].set(from[k], from[k] != to[k]);
      }
      BitSet left = new BitSet();
      left.set(0, nodes);
      for (int node : MinimumDegree.order(nodes, from, to)) {
        int least = left.stream().map(k -> graph[k].cardinality()).min().orElseThrow();
        assertThat(graph[node].cardinality()).isEqualTo(least);
        left.clear(node);
        for (int neighbour : graph[node].stream().toArray()) {
          graph[neighbour].or(graph[node]);
          graph[neighbour].clear(neighbour);
          graph[neighbour].clear(node);
        }
      }
      assertThat(left.isEmpty()).isTrue();
    }
  }

  @Test
  void leavesTheHubOfALargeStarToTheEnd() {
    int nodes = 200_000;
    int[] order = MinimumDegree.order(nodes, new int[nodes], IntStream.range(0, nodes).toArray());
    assertThat(0).isIn(order[nodes - 2], order[nodes - 1]);
  }

  @Test
  void ordersAnEmptyGraph() {
    assertThat(MinimumDegree.order(0, new int[0], new int[0])).isEmpty();
  }
}

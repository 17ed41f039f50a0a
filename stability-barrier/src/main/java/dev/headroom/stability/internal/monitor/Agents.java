package dev.headroom.stability.internal.monitor;

import dev.headroom.network.Feeder;
import dev.headroom.stability.Consensus.Protocol;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * The buses of a consensus. Each holds a sum, at first Σ ln φ of its own lines, and a weight, at
 * first their number; its estimate is their ratio. A message is a pair of totals, and the receiver
 * adds the change since the last that it heard, so one message makes up for all that were lost
 * before it.
 *
 * <p>Link 2j runs up line j, and link 2j + 1 down it.
 */
public final class Agents {
  private final Protocol protocol;
  private final double loss;
  private final SplittableRandom random;
  private final int[] order;
  private final int[] firstLink;
  private final int[] nextLink;
  private final int[] degree;
  private final int[] receiver;
  private final double[] sum;
  private final double[] weight;
  private final double[] givenSum;
  private final double[] givenWeight;
  private final double[] heardSum;
  private final double[] heardWeight;
  private long sent;
  private long lost;

  public Agents(MeasuredFlows flows, Protocol protocol, double loss, SplittableRandom random) {
    this.protocol = protocol;
    this.loss = loss;
    this.random = random;
    Feeder feeder = flows.feeder();
    int size = feeder.size();
    order = IntStream.range(0, size).filter(j -> j == 0 || j >= feeder.roots()).toArray();
    firstLink = new int[size];
    degree = new int[size];
    sum = new double[size];
    weight = new double[size];
    givenSum = new double[size];
    givenWeight = new double[size];
    nextLink = new int[2 * size];
    receiver = new int[2 * size];
    heardSum = new double[2 * size];
    heardWeight = new double[2 * size];
    for (int j = feeder.roots(); j < size; j++) {
      int i = above(feeder, j);
      connect(2 * j, j, i);
      connect(2 * j + 1, i, j);
      if (flows.has(j)) {
        sum[i] += Math.log(flows.phi(j));
        weight[i]++;
      }
    }
  }

  /** The agent at the sending end of line j. */
  public static int above(Feeder feeder, int j) {
    return feeder.parent(j) < feeder.roots() ? 0 : feeder.parent(j);
  }

  private void connect(int link, int from, int to) {
    nextLink[link] = firstLink[from];
    firstLink[from] = link;
    receiver[link] = to;
    degree[from]++;
  }

  public void round() {
    for (int k = order.length - 1; k >= 0; k--) {
      int pick = random.nextInt(k + 1);
      int bus = order[pick];
      order[pick] = order[k];
      order[k] = bus;
      wake(bus);
    }
  }

  private void wake(int bus) {
    boolean averaging = protocol == Protocol.AVERAGING;
    if (averaging) {
      sum[bus] /= degree[bus] + 1;
      weight[bus] /= degree[bus] + 1;
      givenSum[bus] += sum[bus];
      givenWeight[bus] += weight[bus];
    }
    for (int link = firstLink[bus]; link != 0; link = nextLink[link]) {
      sent++;
      if (random.nextDouble() < loss) {
        lost++;
      } else if (averaging) {
        deliver(link, givenSum[bus], givenWeight[bus]);
      } else {
        deliver(link, sum[bus] - heardSum[link ^ 1], weight[bus] - heardWeight[link ^ 1]);
      }
    }
  }

  private void deliver(int link, double totalSum, double totalWeight) {
    sum[receiver[link]] += totalSum - heardSum[link];
    weight[receiver[link]] += totalWeight - heardWeight[link];
    heardSum[link] = totalSum;
    heardWeight[link] = totalWeight;
  }

  /** The largest error of a bus: infinite while one has no estimate, and NaN with no target. */
  public double error(double target) {
    double largest = 0;
    for (int bus : order) {
      double estimate = weight[bus] > 0 ? sum[bus] / weight[bus] : Double.POSITIVE_INFINITY;
      largest = Math.max(largest, Math.abs(estimate - target));
    }
    return largest;
  }

  public long sent() {
    return sent;
  }

  public long lost() {
    return lost;
  }
}

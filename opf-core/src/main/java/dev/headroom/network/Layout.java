package dev.headroom.network;

import dev.headroom.internal.network.Conductors;
import dev.headroom.internal.nodal.Grid;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The arrays behind a {@link Feeder}, which says what they mean. They depend on a network's buses,
 * lines, switches, shunts and sources, and not on its powers. A compiler fills them once.
 */
final class Layout {
  final int roots;
  final int firstTie;

  // By node.
  final int[] parent;
  final int[] bus;
  final int[] line;
  final int[] copies;
  final double[] r;
  final double[] x;
  final double[] g;
  final double[] b;
  final double[] lineG;
  final double[] voltageBase;
  final double[] shiftDeg;

  /** By tie. */
  final int[] joins;

  // By position in the network.
  final int[] nodeOfBus;
  final int[] nodeOfLine;
  final int[] fromNode;
  final int[] toNode;

  @Nullable Conductors conductors;

  /** The nodal model, made on first use. Threads that race make equal ones. */
  volatile @Nullable Grid grid;

  Layout(Network network, int roots, int firstTie, int size) {
    this.roots = roots;
    this.firstTie = firstTie;
    parent = Graph.filled(size);
    bus = new int[size];
    line = Graph.filled(size);
    copies = new int[size];
    r = new double[size];
    x = new double[size];
    g = new double[size];
    b = new double[size];
    lineG = new double[size];
    voltageBase = new double[size];
    Arrays.fill(voltageBase, 1);
    shiftDeg = new double[size];
    joins = new int[size - firstTie];
    nodeOfBus = Graph.filled(network.buses().size());
    nodeOfLine = Graph.filled(network.lines().size());
    fromNode = Graph.filled(nodeOfLine.length);
    toNode = Graph.filled(nodeOfLine.length);
  }

  static InputException noSource(Network network) {
    return new InputException(
        network.name() + ": no source (reference bus, external grid) is in service");
  }
}

package dev.headroom.internal.grid;

import java.util.List;
import java.util.Map;

/**
 * A network conductor by conductor, in kV, kA, siemens and ohms, so that powers are in MW. Nodes
 * are positions in {@link #nodes}, and {@link #GROUND} is ground. Buses, lines and sources are
 * positions in the network's lists. Nothing in it changes once it is made.
 *
 * @param loads the branches of each load by its id, which share its power equally; a load that is
 *     not named here draws constant power from every phase of its bus
 * @param generators the same for generators
 */
public record Circuit(
    List<Node> nodes,
    List<Emf> emfs,
    List<Stamp> stamps,
    List<Phase> phases,
    Map<String, List<Branch>> loads,
    Map<String, List<Branch>> generators) {
  public static final int GROUND = -1;

  /**
   * A conductor's node at a bus.
   *
   * @param label its number at that bus; negative for the inner node of a source, which results
   *     hide
   * @param baseKv the base of its voltage to ground
   * @param phase whether voltage limits apply, as they do not to a neutral
   */
  public record Node(int bus, int label, double baseKv, boolean phase) {}

  /**
   * The ideal voltage at an inner node of a source: the node's base times the generator's set
   * voltage, turned by its angle and by this one. A stamp joins it to the source's bus.
   */
  public record Emf(int node, int generator, double angleDeg) {}

  /**
   * An element's admittance matrix g + jb, row by row: the currents into it from its nodes.
   *
   * @param line the line that it is, or -1 for a shunt or a source
   * @param loss whether its active power counts as loss
   * @param fromCount how many of the first conductors are the line's from end
   * @param mvaPerKa by conductor: the MVA of the line's rating that a kA uses up; 0 if not rated
   */
  @SuppressWarnings("ArrayRecordComponent") // Compared only by identity.
  public record Stamp(
      int line,
      boolean loss,
      int[] nodes,
      int fromCount,
      double[] g,
      double[] b,
      double[] mvaPerKa) {
    /** Whether the voltage of either of two conductors drives a current into the other. */
    public boolean couples(int row, int column) {
      int at = nodes.length * row + column;
      int mirror = nodes.length * column + row;
      return g[at] != 0 || b[at] != 0 || g[mirror] != 0 || b[mirror] != 0;
    }
  }

  /**
   * One closed phase of a line, a transformer or a source's impedance. A phase node is supplied if
   * these lead to it from an inner node of a source, and each has a term in the barrier. Its series
   * current toward the to node is Σ (g + jb) · the voltage of a node.
   *
   * @param line the line that it belongs to, or -1 for a source
   * @param rOhm with {@code xOhm}, its impedance for the barrier, referred to the to node
   * @param ratio with no current, the kV to ground at the from node for each kV at the to node
   * @param standby whether it supplies a node only if nothing else does, as a delta can on losing a
   *     phase
   */
  @SuppressWarnings("ArrayRecordComponent") // Compared only by identity.
  public record Phase(
      int line,
      int from,
      int to,
      double rOhm,
      double xOhm,
      double ratio,
      boolean standby,
      int[] nodes,
      double[] g,
      double[] b) {}

  /** A part of a load or a generator between two nodes, whose law has u = |voltage| / kv. */
  public record Branch(int from, int to, double kv, Law law) {}
}

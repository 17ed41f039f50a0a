package dev.headroom.series.internal;

import dev.headroom.flow.PowerFlow;
import dev.headroom.internal.grid.Circuit;
import dev.headroom.internal.grid.Conductors;
import dev.headroom.network.Feeder;
import dev.headroom.network.Network;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A short digest of inputs, in letters that no spreadsheet takes for a number or a date. */
final class Fingerprint {
  private static final int LETTERS = 10;

  /** A load's law is known by its values: below, within and above its normal band. */
  private static final double[] SAMPLED_VOLTAGES = {0.3, 0.7, 0.97, 1.03, 1.5};

  private final MessageDigest digest;
  private final ByteBuffer number = ByteBuffer.allocate(Double.BYTES);

  Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  Fingerprint add(double value) {
    digest.update(number.putDouble(0, value).array());
    return this;
  }

  /** Adds what a value says of itself: for a record, all its components. */
  Fingerprint add(Object value) {
    digest.update((value + "\n").getBytes(StandardCharsets.UTF_8));
    return this;
  }

  /** Adds all of a network that decides an answer: neither names nor coordinates. */
  Fingerprint addElements(Network network) {
    for (List<?> elements :
        List.of(
            network.buses(),
            network.lines(),
            network.switches(),
            network.shunts(),
            network.loads(),
            network.generators(),
            network.tapChangers())) {
      elements.forEach(this::add);
    }
    for (int k = 0; k < network.lines().size(); k++) {
      add(network.rating(k).fromMva()).add(network.rating(k).toMva());
    }
    for (int k = 0; k < network.loads().size(); k++) {
      add(network.loadDependence(k));
    }
    for (int k = 0; k < network.generators().size(); k++) {
      add(network.generatorDependence(k)).add(network.consumes(k));
    }
    Conductors conductors = network.byPhase() ? Feeder.of(network).conductors() : null;
    if (conductors != null) {
      addCircuit(conductors.circuit);
      // Its controllers are known by what they do.
      PowerFlow.solve(network).point().ifPresent(point -> add(point.controls()));
    }
    return add(network.controls()).add(network.reactiveLimits());
  }

  private void addCircuit(Circuit circuit) {
    add(circuit.nodes()).add(circuit.emfs());
    for (Map<String, List<Circuit.Branch>> elements :
        List.of(circuit.loads(), circuit.generators())) {
      new TreeMap<>(elements).values().forEach(branches -> branches.forEach(this::addBranch));
    }
    for (Circuit.Stamp stamp : circuit.stamps()) {
      add(Arrays.toString(stamp.nodes()));
      for (double[] values : List.of(stamp.g(), stamp.b(), stamp.mvaPerKa())) {
        Arrays.stream(values).forEach(this::add);
      }
    }
  }

  private void addBranch(Circuit.Branch branch) {
    add(branch.from()).add(branch.to()).add(branch.kv());
    for (double voltage : SAMPLED_VOLTAGES) {
      add(branch.law().active(voltage, 0)).add(branch.law().reactive(voltage, 0));
    }
  }

  String text() {
    byte[] bytes = digest.digest();
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < LETTERS; k++) {
      text.append((char) ('a' + Byte.toUnsignedInt(bytes[k]) % 26));
    }
    return text.toString();
  }
}

package dev.headroom.series.internal;

import dev.headroom.network.Network;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;

/** A short digest of inputs, in letters that no spreadsheet takes for a number or a date. */
final class Fingerprint {
  private static final int LETTERS = 10;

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

  Fingerprint addElements(Network network) {
    for (List<?> elements :
        List.of(
            network.buses(),
            network.lines(),
            network.switches(),
            network.shunts(),
            network.loads(),
            network.generators())) {
      elements.forEach(this::add);
    }
    return this;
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

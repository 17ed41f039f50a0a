package dev.headroom.io;

import dev.headroom.io.internal.Reading;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Choices for reading a network. Immutable; start from {@link #DEFAULT}. */
public final class ReadOptions {
  /** Reads each load as its file models it, and detects the encoding. */
  public static final ReadOptions DEFAULT = new ReadOptions(false, null);

  private final boolean constantPower;
  private final @Nullable Charset encoding;

  private ReadOptions(boolean constantPower, @Nullable Charset encoding) {
    this.constantPower = constantPower;
    this.encoding = encoding;
  }

  /** Whether every voltage-dependent load is read as constant power, with a warning. */
  public ReadOptions withConstantPower(boolean constantPower) {
    return new ReadOptions(constantPower, encoding);
  }

  /** The code page of a text file that is not Unicode. */
  public ReadOptions withEncoding(Charset encoding) {
    return new ReadOptions(constantPower, encoding);
  }

  /** Whether voltage dependence is dropped; false by default. */
  public boolean constantPower() {
    return constantPower;
  }

  /** The code page that was named; empty if it is to be detected. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  Reading of(String name) {
    return new Reading(name, encoding, constantPower);
  }
}

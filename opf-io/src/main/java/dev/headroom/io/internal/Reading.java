package dev.headroom.io.internal;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What every reader is told.
 *
 * @param name what the network and all messages call the file
 * @param encoding the code page of text that is not Unicode; null to detect it
 * @param constantPower whether voltage-dependent loads are read as constant power
 */
public record Reading(String name, @Nullable Charset encoding, boolean constantPower) {}

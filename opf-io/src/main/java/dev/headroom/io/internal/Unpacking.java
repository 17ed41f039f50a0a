package dev.headroom.io.internal;

import dev.headroom.network.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** The bytes that come out of an archive, which may be damaged or have no end. */
final class Unpacking extends InputStream {
  /** Starts to unpack, anew each time. */
  @FunctionalInterface
  interface Packed {
    InputStream open() throws IOException;
  }

  private final String name;
  private final InputStream in;
  private long count;

  Unpacking(String name, Packed packed) {
    this.name = name;
    try {
      in = packed.open();
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
  }

  /** All the bytes. They are counted first, so that too many take no memory. */
  static byte[] whole(String name, Packed packed) {
    try (Unpacking counted = new Unpacking(name, packed);
        Unpacking kept = new Unpacking(name, packed)) {
      byte[] content = new byte[(int) counted.transferTo(OutputStream.nullOutputStream())];
      kept.readNBytes(content, 0, content.length);
      return content;
    } catch (IOException e) {
      throw damaged(name, e);
    }
  }

  static InputException damaged(String name, Exception e) {
    return new InputException(name + ": the workbook or archive is damaged or cut short", e);
  }

  static void requireSize(String name, long bytes) {
    if (bytes > InputFiles.MAX_BYTES) {
      throw new InputException(name + ": once unpacked, this is larger than the limit of 1 GiB");
    }
  }

  @Override
  public int read() {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] target, int offset, int length) {
    int read;
    try {
      read = in.read(target, offset, length);
    } catch (IOException | RuntimeException e) {
      throw damaged(name, e);
    }
    count += Math.max(read, 0);
    requireSize(name, count);
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

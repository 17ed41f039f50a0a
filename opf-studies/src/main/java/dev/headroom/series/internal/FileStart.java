package dev.headroom.series.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** The first bytes of an open file, which moves no position and is not closed with this stream. */
final class FileStart extends InputStream {
  private final FileChannel channel;
  private final long length;
  private long position;

  FileStart(FileChannel channel, long length) {
    this.channel = channel;
    this.length = length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] target, int offset, int most) throws IOException {
    if (position == length && most > 0) {
      return -1;
    }
    int wanted = (int) Math.min(most, length - position);
    int count = channel.read(ByteBuffer.wrap(target, offset, wanted), position);
    position += Math.max(0, count);
    return count;
  }
}

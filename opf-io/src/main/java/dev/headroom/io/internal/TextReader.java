package dev.headroom.io.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text as people save it. A byte-order mark, or the zero bytes of UTF-16, decide first,
 * then the encoding that the user names. Otherwise it is UTF-8, and bytes that cannot be are
 * Windows-1252. Every line ends in a line feed. It never waits for more input while it has a
 * character to give.
 */
public final class TextReader extends Reader {
  private final InputStream in;
  private final CharsetDecoder decoder;
  private final boolean mayGuess;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 15);
  private final CharBuffer chars = CharBuffer.allocate(1 << 15).flip();
  private boolean ended;
  private boolean guessed;
  private boolean afterReturn;

  /** Reads text that is in memory, and so cannot fail to be read. */
  public static TextReader of(byte[] content, @Nullable Charset named) {
    try {
      return new TextReader(new ByteArrayInputStream(content), named);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public TextReader(InputStream in, @Nullable Charset named) throws IOException {
    this.in = in;
    byte[] head = in.readNBytes(4);
    Charset marked = wideEncoding(head);
    if (head.length >= 3 && head[0] == (byte) 0xEF && head[1] == (byte) 0xBB) {
      marked = StandardCharsets.UTF_8;
    }
    mayGuess = marked == null && named == null;
    decoder =
        (marked != null ? marked : named != null ? named : StandardCharsets.UTF_8).newDecoder();
    bytes.put(head);
    decode();
    if (chars.hasRemaining() && chars.get(0) == '\uFEFF') {
      chars.position(1);
    }
  }

  /** UTF-16 or UTF-32, if text begins as one of those does. */
  public static @Nullable Charset wideEncoding(byte[] text) {
    if (text.length < 4) {
      return null;
    } else if (text[0] == 0 && text[1] == 0) {
      return Charset.forName("UTF-32BE");
    } else if (text[2] == 0 && text[3] == 0) {
      return Charset.forName("UTF-32LE");
    } else if (text[0] == 0 || (text[0] == (byte) 0xFE && text[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    } else if (text[1] == 0 || (text[0] == (byte) 0xFF && text[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    return null;
  }

  /** Whether some byte so far was taken for Windows-1252. */
  public boolean guessedCodePage() {
    return guessed;
  }

  @Override
  public int read() throws IOException {
    return fill() ? chars.get() : -1;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!chars.hasRemaining() && !ended) {
      int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < 0;
      bytes.position(bytes.position() + Math.max(count, 0));
      decode();
    }
    return chars.hasRemaining();
  }

  private void decode() {
    bytes.flip();
    chars.clear();
    for (CoderResult result = decoder.decode(bytes, chars, ended);
        result.isError();
        result = decoder.decode(bytes, chars, ended)) {
      byte[] undecoded = new byte[result.length()];
      bytes.get(undecoded);
      guessed |= mayGuess;
      chars.put(mayGuess ? new String(undecoded, Charset.forName("windows-1252")) : "\uFFFD");
    }
    bytes.compact();
    unifyLineEnds();
  }

  private void unifyLineEnds() {
    char[] text = chars.array();
    int kept = 0;
    for (int k = 0; k < chars.position(); k++) {
      char c = text[k];
      if (c != '\n' || !afterReturn) {
        text[kept++] = c == '\r' ? '\n' : c;
      }
      afterReturn = c == '\r';
    }
    chars.position(0).limit(kept);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}

package dev.headroom.io.internal;

import dev.headroom.network.InputException;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** What a file holds once gzip, or a zip archive around one file, is taken off. */
public sealed interface Content {
  /** Layers of packing: a gzipped workbook in an archive has three. */
  int MAX_LAYERS = 3;

  /** Text, or a binary format of its own. */
  final class Plain implements Content {
    private final byte[] bytes;

    private Plain(byte[] bytes) {
      this.bytes = bytes;
    }

    public byte[] bytes() {
      return bytes;
    }
  }

  /** An .xlsx file. */
  record Sheets(Workbook workbook) implements Content {}

  /** An archive of several files, or of none. */
  record Files(Zip zip) implements Content {}

  /**
   * Unpacks a file.
   *
   * @throws InputException if it is damaged, too large, or of a kind that is never read
   */
  static Content of(String name, byte[] file) {
    byte[] bytes = file;
    for (int layer = 0; layer <= MAX_LAYERS; layer++) {
      byte[] packed = bytes;
      if (isGzip(packed)) {
        bytes = Unpacking.whole(name, () -> new GZIPInputStream(new ByteArrayInputStream(packed)));
      } else if (isZip(packed)) {
        Content opened = new Zip(name, packed).opened();
        List<String> files = opened instanceof Files archive ? archive.zip().files() : List.of();
        if (files.size() != 1) {
          return opened;
        }
        bytes = ((Files) opened).zip().read(files.get(0));
      } else {
        ForeignFiles.refuse(name, packed);
        return new Plain(packed);
      }
    }
    throw new InputException(name + ": this is an archive within archives; unpack it first");
  }

  static boolean isGzip(byte[] head) {
    return head.length >= 2 && head[0] == 0x1F && head[1] == (byte) 0x8B;
  }

  static boolean isZip(byte[] head) {
    String mark = new String(head, 0, Math.min(head.length, 4), StandardCharsets.ISO_8859_1);
    return mark.equals("PK\3\4") || mark.equals("PK\5\6");
  }
}

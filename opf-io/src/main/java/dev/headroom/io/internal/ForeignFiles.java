package dev.headroom.io.internal;

import dev.headroom.network.InputException;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Kinds of file that are never read, known by how they begin, and what to tell their owner. */
final class ForeignFiles {
  private static final int HEAD_BYTES = 300;
  private static final int TAR_MARK_AT = 257;
  private static final String OCTAVE = "in Octave's own format; save it again with -v7";
  private static final String ARCHIVE = "an archive other than zip or gzip; unpack it first";

  private static final String EXCEL =
      "an old Excel workbook (.xls), or one with a password; save it as .xlsx without one";

  private static final String[][] KINDS = {
    {"MATLAB 7.3", "a MAT-file of version 7.3 (HDF5); save it again with -v7"},
    {"# Created by Octave", OCTAVE},
    {"Octave-1-", OCTAVE},
    {"\320\317\21\340", EXCEL},
    {"SQLite format", "a database; save a pandapower net with to_json"},
    {"BZh9", ARCHIVE},
    {"\3757zXZ", ARCHIVE},
    {"7z\274\257", ARCHIVE},
    {"Rar!\32", ARCHIVE},
    {"\50\265\57\375", ARCHIVE}
  };

  private ForeignFiles() {}

  /** Throws if the file, or its beginning, is of such a kind. */
  static void refuse(String name, byte[] content) {
    String head =
        new String(content, 0, Math.min(content.length, HEAD_BYTES), StandardCharsets.ISO_8859_1);
    for (String[] kind : KINDS) {
      if (head.startsWith(kind[0])) {
        throw new InputException(name + ": this file is " + kind[1]);
      }
    }
    if (head.startsWith("ustar", TAR_MARK_AT) && head.indexOf('\0') >= 0) {
      throw new InputException(name + ": this file is " + ARCHIVE);
    } else if (isPickle(head)) {
      String literal = name.replace("\\", "\\\\").replace("\"", "\\\"");
      throw new InputException(
          (name + ": this file is a Python pickle, which could run any code and is never loaded.")
              + " If you trust it, convert a pandapower net in Python:\n  import pandapower as pp\n"
              + ("  pp.to_json(pp.from_pickle(\"" + literal + "\"), \"net.json\")"));
    }
  }

  /** Protocols 2 to 5 give their number. The older ones begin with a dictionary or a class. */
  private static boolean isPickle(String head) {
    return (head.length() > 1 && head.charAt(0) == '\200' && head.charAt(1) <= 5)
        || head.startsWith("}q")
        || head.startsWith("(dp")
        || ((head.startsWith("ccopy") || head.startsWith("cpanda"))
            && Pattern.compile("c[\\w.]+\r?\n\\w+\r?\n[pq]").matcher(head).lookingAt());
  }
}

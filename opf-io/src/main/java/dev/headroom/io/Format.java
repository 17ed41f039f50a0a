package dev.headroom.io;

import dev.headroom.io.internal.TextReader;
import dev.headroom.io.internal.matpower.MatFiles;
import dev.headroom.io.internal.opendss.DssReader;
import dev.headroom.network.InputException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;

/** The kinds of network file, told apart by how they begin. */
enum Format {
  MATLAB,
  MAT_FILE,
  JSON,
  OPENDSS,
  CSV;

  private static final int HEAD_BYTES = 1 << 14;
  private static final Pattern DSS_NAME = Pattern.compile("(?i)\\.dss(\\.gz)?\\z");
  private static final String FORMATS =
      "MATPOWER (.m, .mat), pandapower JSON, Power Grid Model JSON, OpenDSS or Headroom's CSV";

  static Format of(String name, byte[] content) {
    int length = Math.min(content.length, HEAD_BYTES);
    String bytes = new String(content, 0, length, StandardCharsets.ISO_8859_1);
    if (bytes.startsWith("<")) {
      throw new InputException(name + ": this file is XML or a web page, not " + FORMATS);
    } else if (MatFiles.isMatFile(content)) {
      return MAT_FILE;
    }
    Charset wide = TextReader.wideEncoding(content);
    String head = wide == null ? bytes : new String(content, 0, length, wide);
    head = head.replace("\uFEFF", "").replace("\357\273\277", "").strip();
    if (head.isEmpty() && length == content.length) {
      throw new InputException(name + ": the file is empty");
    } else if (head.indexOf('\0') >= 0) {
      throw new InputException(name + ": this is a binary file, not " + FORMATS);
    } else if (head.startsWith("{")) {
      return JSON;
    } else if (hasCsvRow(head.toLowerCase(Locale.ROOT))) {
      return CSV;
    } else if (DSS_NAME.matcher(name).find() || DssReader.recognises(head)) {
      return OPENDSS;
    } else if (head.startsWith("//") || head.startsWith("/*")) {
      return JSON;
    } else if (head.contains("=") || head.contains("%") || head.isEmpty()) {
      return MATLAB;
    }
    throw new InputException(
        name + ": this is not " + FORMATS + ", which begins with the row headroom-network,1");
  }

  private static boolean hasCsvRow(String head) {
    return (head.contains("[buses]") || head.contains("headroom"))
        && head.lines().anyMatch(Format::isCsvRow);
  }

  /** Whether a row begins with the CSV format's mark, or with the title of its first table. */
  private static boolean isCsvRow(String line) {
    int at = 0;
    while (at < line.length()
        && (line.charAt(at) <= ' ' || "\",;|".indexOf(line.charAt(at)) >= 0)) {
      at++;
    }
    return line.startsWith("[buses]", at)
        || (line.startsWith("headroom", at) && line.startsWith("network", at + 9));
  }
}

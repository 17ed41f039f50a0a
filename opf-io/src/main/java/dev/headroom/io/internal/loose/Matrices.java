package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.RowSource.Fields;
import dev.headroom.network.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the matrices that a script writes out between brackets. Nothing is run: such a script goes
 * on to solve and plot, and converts its tables to per unit on the way.
 */
final class Matrices {
  /** A matrix, with the comments above and in it as rows of one cell. */
  record Matrix(String name, List<Fields> rows) {}

  private static final Pattern OPENING =
      Pattern.compile(
          "(?:(?<![\\w.])([A-Za-z][\\w.]{0,60})\\s{0,40}=\\s{0,40}(?:[\\w.]{0,20}array\\()?|^\\s*)\\[");

  /** A line such as [lines], which is the title of a table and not a matrix. */
  private static final Pattern TITLE = Pattern.compile("\\s*\\[[\\p{L} _]*][\\s,;]*");

  /** After a name or a bracket, an apostrophe transposes. */
  private static final Pattern STRING_OR_COMMENT =
      Pattern.compile("[%#].*|(?<![\\w)\\].'])('[^']{0,500}'|\"[^\"]{0,500}\")");

  /** The comments above a matrix that may be about it. */
  private static final int MOST_COMMENTS = 6;

  private final List<Matrix> found = new ArrayList<>();
  private final List<String> cells = new ArrayList<>();
  private final StringBuilder cell = new StringBuilder();
  private List<Fields> rows = new ArrayList<>();
  private String name = "";
  private int depth;
  private int line;

  private Matrices() {}

  static List<Matrix> in(String file, List<String> lines) {
    Matrices matrices = new Matrices();
    boolean inBlockComment = false;
    for (String text : lines) {
      matrices.line++;
      inBlockComment = text.strip().equals("%{") || (inBlockComment && !text.strip().equals("%}"));
      if (!inBlockComment) {
        matrices.read(text);
      }
    }
    if (matrices.depth > 0 && matrices.rows.size() > MOST_COMMENTS / 2) {
      throw new InputException(file + ": the file ends before the bracket of a matrix is closed");
    }
    return matrices.found;
  }

  private void read(String written) {
    String text = withQuietStrings(written);
    int comment = 0;
    while (comment < text.length() && "%#".indexOf(text.charAt(comment)) < 0) {
      comment++;
    }
    String code = text.substring(0, comment);
    if (code.isBlank() && comment < text.length()) {
      rows.add(ListedRows.remark(line, text.replaceFirst("^[\\s%#]+", "")));
      if (depth == 0 && rows.size() > MOST_COMMENTS) {
        rows.remove(0);
      }
      return;
    }
    int dots = code.indexOf("...");
    code = dots < 0 ? code : code.substring(0, dots);
    Matcher opening = OPENING.matcher(code);
    for (int at = 0; at < code.length(); ) {
      if (depth > 0) {
        take(code, at++);
      } else if (opening.find(at) && !TITLE.matcher(code).matches()) {
        name = Objects.requireNonNullElse(opening.group(1), "");
        depth = 1;
        at = opening.end();
      } else {
        break;
      }
    }
    // A comment at the end of the opening line often holds the headings.
    if (depth > 0 && comment < text.length() && cells.isEmpty() && cell.isEmpty()) {
      rows.add(ListedRows.remark(line, text.substring(comment + 1)));
    }
    endCell();
    if (dots < 0) {
      endRow();
    }
  }

  /** A line in whose strings nothing looks like a comment, a bracket or the end of a cell. */
  private static String withQuietStrings(String line) {
    return STRING_OR_COMMENT
        .matcher(line)
        .replaceAll(found -> Matcher.quoteReplacement(quiet(found)));
  }

  private static String quiet(MatchResult found) {
    return found.group(1) == null
        ? found.group()
        : found.group().replaceAll("[%#\\[\\]();,\\s]", "_");
  }

  private void take(String code, int at) {
    char c = code.charAt(at);
    if (c == '[' || c == '(') {
      depth++;
    } else if (c == ']' || c == ')' || c == ';') {
      endCell();
      endRow();
      if (c != ';' && --depth == 0) {
        close(code.substring(at + 1, Math.min(code.length(), at + 2 * MOST_COMMENTS)).strip());
      }
    } else if (c == ',' || c <= ' ' || c == '\u00A0') {
      endCell();
    } else if (c != '\'' && c != '"') {
      cell.append(c);
    }
  }

  private void close(String following) {
    if (!following.isEmpty() && "*/.'".indexOf(following.charAt(0)) >= 0) {
      rows.add(new Fields(line, List.of("]" + following), List.of()));
    }
    found.add(new Matrix(name, rows));
    rows = new ArrayList<>();
  }

  private void endCell() {
    if (!cell.isEmpty()) {
      cells.add(cell.toString());
      cell.setLength(0);
    }
  }

  private void endRow() {
    if (!cells.isEmpty()) {
      rows.add(new Fields(line, List.copyOf(cells), List.of()));
      cells.clear();
    }
  }
}

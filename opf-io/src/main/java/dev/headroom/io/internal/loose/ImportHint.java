package dev.headroom.io.internal.loose;

import dev.headroom.io.internal.Content;
import dev.headroom.io.internal.LooseTableException;
import dev.headroom.network.InputException;
import java.io.File;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells whether a file that was refused as a network is loose tables, and finds its partner. */
public final class ImportHint {
  /** Text that is meant as a MATPOWER case, whose own error is then the useful one. */
  private static final Pattern MATPOWER = Pattern.compile("\\bmpc\\b|\\.bus\\s*=|\\bgen\\s*=");

  /** Loose tables are small, and looking for them in a large file would delay its refusal. */
  private static final int MOST_BYTES = 1 << 24;

  private ImportHint() {}

  /**
   * A {@link LooseTableException} if the content of a refused file is loose tables, and otherwise
   * the refusal.
   */
  public static InputException insteadOf(
      InputException refusal, String name, Content content, @Nullable Charset encoding) {
    if (content instanceof Content.Plain plain
        && (plain.bytes().length > MOST_BYTES
            || MATPOWER.matcher(new String(plain.bytes(), StandardCharsets.ISO_8859_1)).find())) {
      return refusal;
    }
    List<Table> tables;
    try {
      tables = TableFinder.in(name, content, encoding);
    } catch (InputException notTables) {
      return refusal;
    }
    if (tables.stream().anyMatch(ImportHint::holdsLines)) {
      return new LooseTableException(
          name, name, tables.size() > 1 ? "" : partner(name, "line|branch", "load", "bus"));
    } else if (tables.stream().anyMatch(ImportHint::holdsLoads)) {
      return new LooseTableException(name, partner(name, "load|bus", "line", "branch"), name);
    }
    return refusal;
  }

  /** The same for a folder, by the names of its files. */
  public static InputException insteadOf(InputException refusal, Path folder, List<String> files) {
    String lines = first(files, TableKind.LINES);
    return lines.isEmpty()
        ? refusal
        : new LooseTableException(folder.toString(), lines, first(files, TableKind.LOADS));
  }

  private static String first(List<String> files, TableKind choice) {
    return files.stream()
        .filter(file -> choice.isTitle(new File(file).getName()))
        .filter(file -> file.matches("(?i).*\\.(m|mat|csv|tsv|txt|dat|xlsx)"))
        .findFirst()
        .orElse("");
  }

  private static boolean holdsLines(Table table) {
    Columns headed = Columns.of(table, List.of());
    boolean ends = table.width() >= 4 && table.holdsIds(0) && table.holdsIds(1);
    boolean loads = headed.has(Quantity.P) || TableKind.LOADS.isTitle(table.title());
    return headed.has(Quantity.FROM) || headed.has(Quantity.R) || (ends && !loads);
  }

  private static boolean holdsLoads(Table table) {
    return table.width() >= 3 && table.rows().size() > 1 && table.holdsIds(0);
  }

  /** A file beside this one whose name differs only by the word for its table; empty if none. */
  private static String partner(String name, String own, String... others) {
    int folder = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1;
    Matcher word = Pattern.compile(own, Pattern.CASE_INSENSITIVE).matcher(name);
    for (int at = folder; word.find(at); at = word.end()) {
      for (String other : others) {
        boolean capital = Character.isUpperCase(name.charAt(word.start()));
        String cased =
            capital ? Character.toUpperCase(other.charAt(0)) + other.substring(1) : other;
        String partner = name.substring(0, word.start()) + cased + name.substring(word.end());
        if (new File(partner).isFile()) {
          return partner;
        }
      }
    }
    return "";
  }
}

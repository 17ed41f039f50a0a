package dev.headroom.series.internal;

import dev.headroom.io.internal.CsvInput;
import dev.headroom.io.internal.CsvRow;
import dev.headroom.network.InputException;
import dev.headroom.network.Notice;
import dev.headroom.series.data.Unit;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a column of a profile sets.
 *
 * @param element a load or a generator as the heading names it, without the unit
 */
public record Column(int position, String heading, Target target, String element, Unit unit)
    implements Serializable {

  /** What the column acts on. */
  public enum Target {
    ALL_LOADS,
    ALL_GENERATORS,
    ONE_ELEMENT
  }

  /** ELEMENT:UNIT, ELEMENT (UNIT) or ELEMENT [UNIT]. */
  private static final Pattern WITH_UNIT =
      Pattern.compile("(?s)(.+)(?::([^:]+)|\\(([^()]+)\\)|\\[([^\\[\\]]+)])");

  /** Whether a heading says what its numbers are. */
  static boolean isDeclared(String heading) {
    return declaredBy(0, heading) != null;
  }

  private static @Nullable Column declaredBy(int position, String heading) {
    String key = heading.contains(":") ? "" : CsvInput.key(heading);
    if (key.equals("loadscale") || key.equals("generationscale")) {
      Target target = key.equals("loadscale") ? Target.ALL_LOADS : Target.ALL_GENERATORS;
      return new Column(position, heading, target, "", Unit.SCALE);
    }
    Matcher parts = WITH_UNIT.matcher(heading);
    Unit unit = parts.matches() ? unit(heading.substring(parts.end(1))) : null;
    return unit == null
        ? null
        : new Column(position, heading, Target.ONE_ELEMENT, CsvRow.trim(parts.group(1)), unit);
  }

  /**
   * Reads the heading of a column of numbers.
   *
   * @param byDefault the unit of a heading that names none; if null, such a heading is refused
   */
  static Column of(CsvRow header, int position, @Nullable Unit byDefault) {
    String heading = header.text(position);
    Column declared = declaredBy(position, heading);
    if (declared != null) {
      return declared;
    } else if (byDefault == null) {
      String cause =
          ("the column " + header.quoted(position) + " is not load_scale or generation_scale.")
              + " If it is a load or a generator, say what its numbers are: end the heading with"
              + " :scale, :mw, :kw, :mvar or :kvar. If not, remove it. Or give one unit for all"
              + " such columns";
      throw new InputException(
          new Notice("unit", List.of(heading), String.valueOf(header.fault(cause).getMessage())));
    }
    return new Column(position, heading, Target.ONE_ELEMENT, heading, byDefault);
  }

  static @Nullable Unit unit(String text) {
    return switch (CsvInput.key(text)) {
      case "scale", "factor", "faktor", "facteur", "fator", "fattore" -> Unit.SCALE;
      case "mw", "pmw" -> Unit.MW;
      case "kw", "pkw" -> Unit.KW;
      case "mvar", "qmvar" -> Unit.MVAR;
      case "kvar", "qkvar" -> Unit.KVAR;
      default -> null;
    };
  }

  /** The power of ten that gives MW or Mvar. */
  int shift() {
    return unit == Unit.KW || unit == Unit.KVAR ? -3 : 0;
  }

  boolean reactive() {
    return unit == Unit.MVAR || unit == Unit.KVAR;
  }
}

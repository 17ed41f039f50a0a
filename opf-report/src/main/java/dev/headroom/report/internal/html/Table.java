package dev.headroom.report.internal.html;

import dev.headroom.text.internal.Listing;
import dev.headroom.text.internal.Words;
import java.util.List;
import java.util.function.Predicate;

/**
 * A table that the reader can sort.
 *
 * @param id one word, and unique in its page
 * @param alarm picks the rows that are bad news
 */
public record Table<T>(String id, Listing<T> listing, Predicate<T> alarm) implements Figure {
  static final int MOST_ROWS = 5000;

  /** The rows that show until the reader asks for all. The style sheet has the same number. */
  private static final int FIRST_ROWS = 15;

  /** On a phone, a text of more letters than this wraps. */
  private static final int LONG_TEXT = 40;

  @Override
  public void drawOn(Markup out) {
    List<T> rows = listing.rows;
    List<T> shown = rows.subList(0, Math.min(MOST_ROWS, rows.size()));
    if (shown.size() < rows.size()) {
      out.element(
          "p",
          ("The first " + Words.count(shown.size()) + " of " + Words.count(rows.size()))
              + " rows are here, and the others are left out. The study's CSV and JSON list all.",
          "class",
          "note");
    }
    if (shown.size() > FIRST_ROWS) {
      out.open("input", "type", "checkbox", "class", "all", "id", id + "-all");
      out.element(
          "label",
          "Show all " + Words.count(shown.size()) + " rows, not only the first " + FIRST_ROWS,
          "for",
          id + "-all");
    }
    out.raw("<div class=scroll>").open("table", "id", id).raw("<thead><tr>");
    for (Listing.Column<T> column : listing.columns) {
      out.raw(column.numeric() ? "<th scope=col class=n>" : "<th scope=col>");
      out.element("button", column.heading());
    }
    out.raw("<tbody>");
    for (T row : shown) {
      out.raw(alarm.test(row) ? "\n<tr class=alarm>" : "\n<tr>");
      for (Listing.Column<T> column : listing.columns) {
        String text = column.cell().apply(row);
        out.raw(
                column.numeric()
                    ? "<td class=n>"
                    : text.length() > LONG_TEXT ? "<td class=long>" : "<td>")
            .text(text);
      }
    }
    out.raw("</table></div>");
  }
}

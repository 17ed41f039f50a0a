package dev.headroom.report.internal.html;

/** The content of a section of a {@link Page}: a picture or a table. */
public interface Figure {
  void drawOn(Markup out);

  /** Whether it takes the whole width of the page, not half. */
  default boolean wide() {
    return true;
  }
}

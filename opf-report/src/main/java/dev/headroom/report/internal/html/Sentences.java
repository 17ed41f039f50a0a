package dev.headroom.report.internal.html;

import java.util.List;

/** A list of sentences. */
public record Sentences(List<String> sentences) implements Figure {
  @Override
  public boolean wide() {
    return true;
  }

  @Override
  public void drawOn(Markup out) {
    out.open("ul", "class", "sentences");
    sentences.forEach(sentence -> out.element("li", sentence));
    out.close("ul");
  }
}

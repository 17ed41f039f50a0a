package dev.headroom.text.internal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Key figures, in order. */
public final class Facts {
  /** The place says where or when it is found, as in "at bus 18", and may be empty. */
  public record Fact(String name, String value, String place) {
    String text() {
      return place.isEmpty() ? value : value + " " + place;
    }
  }

  public final List<Fact> all = new ArrayList<>();

  public Facts add(String name, String value) {
    return add(name, value, "");
  }

  public Facts add(String name, String value, String place) {
    all.add(new Fact(name, value, place));
    return this;
  }

  public void print(PrintWriter out) {
    new Listing<>(all).text("", Fact::name).text("", Fact::text).printAll(out);
  }
}

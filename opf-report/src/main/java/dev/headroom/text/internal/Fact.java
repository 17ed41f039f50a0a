package dev.headroom.text.internal;

import java.io.PrintWriter;
import java.util.List;

/** A key figure, with where or when it is found, as in "at bus 18". That may be empty. */
public record Fact(String name, String value, String place) {
  public Fact(String name, String value) {
    this(name, value, "");
  }

  public static void print(PrintWriter out, List<Fact> facts) {
    new Listing<>(facts).text("", Fact::name).text("", Fact::text).printAll(out);
  }

  public String text() {
    return place.isEmpty() ? value : value + " " + place;
  }
}

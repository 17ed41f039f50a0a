package dev.headroom.io.internal.opendss;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A LoadShape. A snapshot needs only the peak of one that holds actual powers, so its values are
 * read only then.
 */
final class Shape extends Definition {
  /** Values as the script gives them, with the folder that a file among them is in. */
  private record Series(Value value, @Nullable Path folder) {}

  boolean actual;

  private int count = Integer.MAX_VALUE;
  private boolean timed;
  private @Nullable Series active;
  private @Nullable Series reactive;
  private @Nullable Complex peak;

  Shape(Origin origin) {
    super(origin);
  }

  @Override
  void set(String property, Value value) {
    peak = null;
    switch (property) {
      case "npts" -> count = value.integer(0, Integer.MAX_VALUE);
      case "interval", "sinterval", "minterval" -> timed = value.number() == 0;
      case "useactual" -> actual = value.yes();
      case "action" -> actual &= !value.lower().startsWith("n");
      case "mult", "pmult" -> active = series(value.text());
      case "qmult" -> reactive = series(value.text());
      default -> {
        String file = property.endsWith("csvfile") ? "file" : property;
        String column = file + "=\"" + value.text() + "\" column=";
        active = series(column + (timed ? 2 : 1));
        reactive = property.startsWith("pq") ? series(column + (timed ? 3 : 2)) : reactive;
      }
    }
  }

  private Series series(String text) {
    return new Series(new Value(text, true), catalogue.files.folder);
  }

  /** The kW of the greatest size, and the kvar at that time. */
  Complex peak() {
    if (peak == null) {
      double[] kw = active == null ? new double[0] : values(active);
      double[] kvar = reactive == null ? new double[0] : values(reactive);
      if (kw.length == 0) {
        throw new Refusal(this + " has no values");
      }
      int most = 0;
      for (int k = 1; k < Math.min(count, kw.length); k++) {
        most = Math.abs(kw[k]) > Math.abs(kw[most]) ? k : most;
      }
      peak = Complex.ofCartesian(kw[most], most < kvar.length ? kvar[most] : 0);
    }
    return peak;
  }

  private double[] values(Series series) {
    catalogue.files.budget.spend(Quota.WORK, series.value().text().length());
    Tokens tokens = Tokens.of(series.value().text());
    if (!tokens.next() || tokens.name().isEmpty()) {
      return series.value().numbers();
    } else if (!tokens.name().equals("file")) {
      throw Refusal.notModelled("a shape of actual powers in a binary file");
    }
    String file = tokens.value().text();
    int column = 1;
    boolean header = false;
    while (tokens.next()) {
      if (tokens.name().startsWith("c")) {
        column = tokens.value().integer(1, Integer.MAX_VALUE);
      } else {
        header = tokens.value().yes();
      }
    }
    DoubleStream.Builder values = DoubleStream.builder();
    ScriptFiles.Lines lines = catalogue.files.open(series.folder(), file);
    for (int row = 0; lines.next(); row++) {
      Tokens cells = lines.tokens(Map.of());
      int found = 0;
      while (found < column && cells.next()) {
        found++;
      }
      if (found > 0 && !(header && row == 0)) {
        try {
          values.add(cells.value().number());
        } catch (Refusal e) {
          throw lines.place().locate(e);
        }
      }
    }
    return values.build().toArray();
  }
}

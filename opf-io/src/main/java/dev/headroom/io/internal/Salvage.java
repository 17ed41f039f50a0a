package dev.headroom.io.internal;

import dev.headroom.network.Cost;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * Reads the limits and costs of one row, which a power flow can do without. What is damaged gets a
 * stand-in and a warning, and stops the optimisations that would need it.
 *
 * @param place names the row
 * @param inUse whether its element is in service
 */
public record Salvage(Ledger ledger, Supplier<String> place, boolean inUse) {
  /** The damage in one file. */
  public static final class Ledger {
    private final Map<String, List<String>> byConsequence = new LinkedHashMap<>();
    private final List<String> limits = new ArrayList<>();
    private final List<String> costs = new ArrayList<>();
    private final String file;

    public Ledger(String file) {
      this.file = file;
    }

    public Salvage at(Supplier<String> place, boolean inUse) {
      return new Salvage(this, place, inUse);
    }

    /** Hands the damage to the network, with a few rows of each kind. */
    public void settle(Network.Builder network) {
      byConsequence.forEach((words, rows) -> network.warn(words + ": " + some(rows)));
      if (!limits.isEmpty()) {
        network.unmodelled("damaged limits (" + some(limits) + ")");
      }
      if (!costs.isEmpty()) {
        network.note(NoteKind.COST_FAULT, "damaged costs (" + some(costs) + ")");
      }
    }

    private static String some(List<String> rows) {
      return String.join("; ", rows.subList(0, Math.min(rows.size(), MOST_ROWS)))
          + (rows.size() > MOST_ROWS ? "; and " + (rows.size() - MOST_ROWS) + " more" : "");
    }
  }

  /** Each has its cause, so a few fill a message. */
  private static final int MOST_ROWS = 3;

  public Range voltage(Supplier<Range> read) {
    Supplier<Range> checked =
        () -> {
          Range range = read.get();
          if (range.max() <= 0) {
            throw new InputException("the upper voltage limit must be positive");
          }
          return range;
        };
    return limit(
        checked, Range.USUAL_VOLTAGE, "damaged voltage limits are taken as 0.9 and 1.1 p.u.");
  }

  /** A positive rating, which is infinite if there is none. */
  public double rating(DoubleSupplier read) {
    Supplier<Double> checked =
        () -> {
          double rating = read.getAsDouble();
          if (!(rating > 0)) {
            throw new InputException("the rating must be positive, not " + Decimals.text(rating));
          }
          return rating;
        };
    return limit(
        checked,
        Double.POSITIVE_INFINITY,
        "damaged ratings are left out, so an overload there is not seen");
  }

  public Range angle(Supplier<Range> read) {
    return limit(read, Range.ANY, "damaged angle limits are left out");
  }

  /** The bounds of a power that keeps its set-point, or is free, without them. */
  public Range power(Supplier<Range> read, Range standIn) {
    return limit(read, standIn, "damaged bounds are left out");
  }

  /** The reactive bounds of a generator that holds its voltage. */
  public Range voltageControl(Supplier<Range> read) {
    return limit(
        read,
        Range.ANY,
        "damaged reactive bounds are taken as unlimited, so the load margin may be too large");
  }

  public Cost cost(Supplier<Cost> read) {
    try {
      return read.get();
    } catch (InputException e) {
      lostCost(e);
      return Cost.NONE;
    }
  }

  /** Notes a cost, or a table of costs, that cannot be used. */
  public void lostCost(InputException cause) {
    note(cause, "damaged costs are left out", ledger.costs);
  }

  private <T> T limit(Supplier<T> read, T standIn, String consequence) {
    try {
      return read.get();
    } catch (InputException e) {
      note(e, consequence, ledger.limits);
      return standIn;
    }
  }

  private void note(InputException e, String consequence, List<String> stops) {
    String cause = String.valueOf(e.getMessage());
    String row = cause.startsWith(ledger.file) ? cause : place.get() + ": " + cause;
    row = row.startsWith(ledger.file) ? row.substring(ledger.file.length()) : row;
    row = row.replaceFirst("^[,:/] ?", "");
    ledger.byConsequence.computeIfAbsent(consequence, key -> new ArrayList<>()).add(row);
    if (inUse) {
      stops.add(row);
    }
  }
}

package dev.headroom.io.internal;

import dev.headroom.network.Cost;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.NoteKind;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;

/**
 * Reads the limits and costs of one row, which a power flow can do without. What is damaged gets a
 * stand-in and a warning, and stops the optimisations that would need it.
 *
 * @param place names the row
 * @param id that of its element; empty if it has none
 * @param inUse whether its element is in service
 */
public record Salvage(Findings findings, Supplier<String> place, String id, boolean inUse) {
  public Range voltage(Supplier<Range> read) {
    String words = "damaged voltage limits are taken as 0.9 and 1.1 p.u.";
    return range(() -> positive(read.get()), Range.USUAL_VOLTAGE, words);
  }

  private static Range positive(Range voltage) {
    if (voltage.max() <= 0) {
      throw new InputException("the upper voltage limit must be positive");
    }
    return voltage;
  }

  /** A positive rating, which is infinite if there is none. */
  public double rating(DoubleSupplier read) {
    try {
      double rating = read.getAsDouble();
      if (!(rating > 0)) {
        throw new InputException("the rating must be positive, not " + Decimals.text(rating));
      }
      return rating;
    } catch (InputException e) {
      lostLimit(e, "damaged ratings are left out, so an overload there is not seen");
      return Double.POSITIVE_INFINITY;
    }
  }

  public Range angle(Supplier<Range> read) {
    return range(read, Range.ANY, "damaged angle limits are left out");
  }

  /** The bounds of a power that keeps its set-point, or is free, without them. */
  public Range power(Supplier<Range> read, Range standIn) {
    return range(read, standIn, "damaged bounds are left out");
  }

  /** The reactive bounds of a generator, without which one that holds its voltage is unlimited. */
  public Range reactive(Generator.Control control, Supplier<Range> read, Range standIn) {
    String words =
        "damaged reactive bounds are taken as unlimited, so the load margin may be too large";
    return control == Generator.Control.VOLTAGE
        ? range(read, Range.ANY, words)
        : power(read, standIn);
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
    note(cause, "damaged costs are left out", NoteKind.COST_FAULT, "damaged costs");
  }

  private Range range(Supplier<Range> read, Range standIn, String consequence) {
    try {
      return read.get();
    } catch (InputException e) {
      lostLimit(e, consequence);
      return standIn;
    }
  }

  private void lostLimit(InputException cause, String consequence) {
    note(cause, consequence, NoteKind.UNMODELLED, "damaged limits");
  }

  private void note(InputException cause, String consequence, NoteKind stops, String what) {
    String fault = LocatedException.at(place.get(), cause).within(findings.reading.name());
    findings.damage(NoteKind.WARNING, consequence, fault, id);
    if (inUse) {
      findings.damage(stops, what, fault, id);
    }
  }
}

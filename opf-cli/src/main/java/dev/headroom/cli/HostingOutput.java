package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.stability.Hosting;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.tables.internal.StudyTables;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;

/** Hosting capacities as text, and as their table. */
final class HostingOutput {
  private static final int MOST_ROWS = 40;
  private static final int SHORT_REASON = 60;

  private static final Comparator<Capacity> LEAST_FIRST =
      Comparator.comparingDouble(Capacity::capacityMw);

  private final Hosting.Result result;
  private final Network network;
  private final List<Capacity> all;
  private final List<Capacity> answered;

  /** The size that was asked about, or NaN. */
  private final double sizeMw;

  HostingOutput(Hosting.Result result, double sizeMw) {
    this.result = result;
    this.sizeMw = sizeMw;
    network = result.network();
    all = result.capacities();
    answered = all.stream().filter(each -> each.status().isAnswer()).toList();
  }

  Status status() {
    return answered.isEmpty() ? all.get(0).status() : Status.OPTIMAL;
  }

  Schema.Rows<?, ?> table() {
    return StudyTables.hosting().of(new StudyTables.Request(network, sizeMw), all);
  }

  String answer() {
    if (answered.isEmpty()) {
      Capacity first = all.get(0);
      return ("No bus has an answer; for " + label(first) + step(first) + ", this is why. ")
          + first.bottleneck().description();
    }
    Capacity least = answered.stream().min(LEAST_FIRST).orElseThrow();
    String answer = all.size() == 1 ? ofOne(least) : ofSeveral(least);
    int without = all.size() - answered.size();
    return without == 0
        ? answer
        : answer + " There is no answer for " + Format.count(without, "bus", "buses") + ".";
  }

  private String ofOne(Capacity only) {
    String subject = label(only);
    String capacity =
        Character.toUpperCase(subject.charAt(0))
            + subject.substring(1)
            + (" can take " + amount(only) + " of " + what() + step(only))
            + (Double.isInfinite(only.capacityMw())
                ? "."
                : ", limited by " + Text.sentence(only.bottleneck().description()));
    if (Double.isNaN(sizeMw)) {
      return capacity;
    }
    return (only.takes(sizeMw) ? "Yes, " + size() + " can" : "No, " + size() + " cannot")
        + (" connect. " + capacity);
  }

  private String ofSeveral(Capacity least) {
    long none = answered.stream().filter(each -> each.capacityMw() == 0).count();
    String range = "Taken one at a time, ";
    if (none > 0) {
      range +=
          (none + " of " + all.size() + " buses can take no " + what())
              + ("; at " + label(least) + step(least) + " that is because of ")
              + Text.sentence(least.bottleneck().description());
    } else if (Double.isInfinite(least.capacityMw())) {
      range += "each bus that has an answer can take any amount of " + what() + ".";
    } else {
      range +=
          ("each bus can take " + amount(least) + " of " + what())
              + (" or more; the least is at " + label(least) + step(least) + ".");
    }
    if (Double.isNaN(sizeMw)) {
      return range;
    }
    long yes = answered.stream().filter(each -> each.takes(sizeMw)).count();
    return size() + " can connect at " + yes + " of " + all.size() + " buses. " + range;
  }

  private String what() {
    return "new " + Field.word(result.addition());
  }

  private String size() {
    return Text.digits(sizeMw, 6) + " MW";
  }

  private static String amount(Capacity capacity) {
    return Double.isInfinite(capacity.capacityMw())
        ? "any amount"
        : Format.mw(capacity.capacityMw());
  }

  private static String step(Capacity capacity) {
    return capacity.step().isEmpty() ? "" : " in step " + capacity.step();
  }

  private String label(Capacity capacity) {
    return Labels.of(network, ElementKind.BUS, capacity.bus());
  }

  /** Whether the bus takes the size; empty if none was asked about, or there is no answer. */
  private String fits(Capacity capacity) {
    Boolean fits = new StudyTables.Request(network, sizeMw).fits(capacity);
    return fits == null ? "" : fits ? "yes" : "no";
  }

  void print(PrintWriter out, List<String> assumptions) {
    if (!answered.isEmpty()) {
      printCapacities(out);
    }
    Format.paragraph(out, "Assumed: " + String.join(" ", assumptions));
  }

  private void printCapacities(PrintWriter out) {
    new Listing<>(all.size() <= MOST_ROWS ? all : all.stream().sorted(LEAST_FIRST).toList())
        .left("Bus", each -> Labels.bare(network, ElementKind.BUS, each.bus()))
        .right("Capacity", each -> Format.mw(each.capacityMw()))
        .leftIf(!Double.isNaN(sizeMw), "Takes " + size(), this::fits)
        .leftIf(!all.get(0).step().isEmpty(), "Step", Capacity::step)
        .left("Limited by", HostingOutput::reason)
        .print(out, MOST_ROWS);
    if (all.size() > MOST_ROWS) {
      out.println(
          ("  These are the " + MOST_ROWS + " smallest of " + all.size())
              + "; --out or --json lists all.");
    }
  }

  /** What limits a capacity, or why there is none if that fits into a row. */
  private static String reason(Capacity capacity) {
    String reason = capacity.bottleneck().description();
    if (capacity.status().isAnswer()) {
      boolean local = !capacity.provenGlobal() && Double.isFinite(capacity.capacityMw());
      return reason + (local ? "; local optimum" : "");
    }
    return reason.length() <= SHORT_REASON
        ? reason
        : Field.word(capacity.status()) + " (--json or --out says why)";
  }
}

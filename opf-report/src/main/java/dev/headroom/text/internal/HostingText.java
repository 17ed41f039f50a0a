package dev.headroom.text.internal;

import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.stability.Hosting;
import dev.headroom.stability.Hosting.Capacity;
import dev.headroom.tables.internal.StudyTables;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Hosting capacities in words. */
public final class HostingText {
  private static final int MOST_ROWS = 40;
  private static final int SHORT_REASON = 60;
  private static final int LONG_REASON = 160;

  /** The least first, and then those with no answer. */
  public final List<Capacity> ranked;

  public final List<Capacity> answered;
  private final Hosting.Result result;
  private final Network network;
  private final List<Capacity> all;
  private final double sizeMw;

  /** The size is that which was asked about, or NaN. */
  public HostingText(Hosting.Result result, double sizeMw) {
    this.result = result;
    this.sizeMw = sizeMw;
    network = result.network();
    all = result.capacities();
    ranked = all.stream().sorted(Comparator.comparingDouble(Capacity::capacityMw)).toList();
    answered = ranked.stream().filter(each -> each.status().isAnswer()).toList();
  }

  public Lead lead() {
    Status none = all.isEmpty() ? Status.FAILED : all.get(0).status();
    return new Lead(
        "Hosting capacity",
        network,
        answered.isEmpty() ? none : Status.OPTIMAL,
        all.isEmpty() ? "No bus was studied." : answer(),
        result.brokenLimits());
  }

  private String answer() {
    if (answered.isEmpty()) {
      Capacity first = all.get(0);
      return ("No bus has an answer; for " + label(first) + step(first) + ", this is why. ")
          + first.bottleneck().description();
    }
    Capacity least = answered.get(0);
    String answer = all.size() == 1 ? ofOne(least) : ofSeveral(least);
    int without = all.size() - answered.size();
    return without == 0
        ? answer
        : answer + " There is no answer for " + Words.count(without, "bus", "buses") + ".";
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

  public String what() {
    return "new " + Words.word(result.addition());
  }

  private String size() {
    return Text.digits(sizeMw, 6) + " MW";
  }

  private static String amount(Capacity capacity) {
    return Double.isInfinite(capacity.capacityMw())
        ? "any amount"
        : Words.mw(capacity.capacityMw());
  }

  private static String step(Capacity capacity) {
    return capacity.step().isEmpty() ? "" : " in step " + capacity.step();
  }

  public String label(Capacity capacity) {
    return Labels.of(network, ElementKind.BUS, capacity.bus());
  }

  /** Whether the bus takes the size; empty if none was asked about, or there is no answer. */
  private String fits(Capacity capacity) {
    Boolean fits = new StudyTables.Request(network, sizeMw).fits(capacity);
    return fits == null ? "" : fits ? "yes" : "no";
  }

  public void print(PrintWriter out, List<String> assumptions) {
    if (!answered.isEmpty()) {
      listing(all.size() <= MOST_ROWS ? all : ranked, HostingText::shortReason)
          .print(out, MOST_ROWS, "smallest");
    }
    Words.paragraph(out, "Assumed: " + String.join(" ", assumptions));
  }

  public Listing<Capacity> listing(List<Capacity> rows, Function<Capacity, String> reason) {
    return new Listing<>(rows)
        .text("Bus", each -> Labels.bare(network, ElementKind.BUS, each.bus()))
        .figure("Capacity", each -> Words.mw(each.capacityMw()))
        .text("Takes " + size(), this::fits)
        .text("At the step", Capacity::step)
        .text("Limited by", reason);
  }

  /** What limits a capacity, or why there is none. */
  public static String reason(Capacity capacity) {
    boolean local = !capacity.provenGlobal() && Double.isFinite(capacity.capacityMw());
    String description = Words.shortened(capacity.bottleneck().description(), LONG_REASON);
    return Lead.outcome(capacity.status(), description) + (local ? "; local optimum" : "");
  }

  private static String shortReason(Capacity capacity) {
    return capacity.status().isAnswer()
            || capacity.bottleneck().description().length() <= SHORT_REASON
        ? reason(capacity)
        : Words.word(capacity.status()) + " (--json or --out says why)";
  }
}

package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.TableOutput;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Network;
import dev.headroom.options.internal.Options;
import dev.headroom.stability.Hosting;
import dev.headroom.stability.Hosting.Capacity;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hosting capacities as text, as JSON and as a table. */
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

  /** The broken limits, and then the answer. */
  String verdict() {
    return LimitsText.before(network, result.brokenLimits(), answer());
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
    return "new " + Options.word(result.addition());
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

  private @Nullable String name(Capacity capacity) {
    return network.nameOf(ElementKind.BUS, capacity.bus()).orElse(null);
  }

  /** Whether the bus takes the size; empty if none was asked about, or there is no answer. */
  private String fits(Capacity capacity) {
    boolean known = !Double.isNaN(sizeMw) && capacity.status().isAnswer();
    return !known ? "" : capacity.takes(sizeMw) ? "yes" : "no";
  }

  void print(PrintWriter out, List<String> assumptions) {
    out.println(Format.title("Hosting capacity", network));
    out.println();
    out.println(Format.wrap(verdict()));
    LimitsText.print(out, network, result.brokenLimits());
    if (!answered.isEmpty()) {
      printCapacities(out);
    }
    out.println();
    out.println(Format.wrap("Assumed: " + String.join(" ", assumptions)));
  }

  private void printCapacities(PrintWriter out) {
    List<Capacity> shown =
        all.size() <= MOST_ROWS ? all : all.stream().sorted(LEAST_FIRST).limit(MOST_ROWS).toList();
    boolean steps = !all.get(0).step().isEmpty();
    TextTable table = new TextTable("lr");
    table.row(cells("Bus", "Capacity", "Takes " + size(), steps ? "Step" : null, "Limited by"));
    for (Capacity each : shown) {
      String reason =
          each.status().isAnswer()
              ? each.bottleneck().description() + (local(each) ? "; local optimum" : "")
              : whyNot(each);
      String bus = Labels.bare(network, ElementKind.BUS, each.bus());
      table.row(
          cells(bus, Format.mw(each.capacityMw()), fits(each), steps ? each.step() : null, reason));
    }
    table.print(out);
    if (shown.size() < all.size()) {
      out.println(
          ("  These are the " + MOST_ROWS + " smallest of " + all.size())
              + "; --out or --json lists all.");
    }
  }

  /** The reason itself, if it fits into a row. */
  private static String whyNot(Capacity capacity) {
    String reason = capacity.bottleneck().description();
    return reason.length() <= SHORT_REASON
        ? reason
        : Options.word(capacity.status()) + " (--json or --out says why)";
  }

  private static boolean local(Capacity capacity) {
    return !capacity.provenGlobal() && Double.isFinite(capacity.capacityMw());
  }

  private List<String> cells(
      String bus, String capacity, String fits, @Nullable String step, String reason) {
    List<String> cells = new ArrayList<>(List.of(bus, capacity));
    if (!Double.isNaN(sizeMw)) {
      cells.add(fits);
    }
    if (step != null) {
      cells.add(step);
    }
    cells.add(reason);
    return cells;
  }

  void writeLead(Json json, List<String> warnings) {
    json.put("status", Options.word(status())).put("message", verdict());
    FindingJson.writeLimits(json, "violatedLimits", network, result.brokenLimits());
    json.put("warnings", warnings);
  }

  void writeBuses(Json json) {
    json.array("buses");
    for (Capacity each : all) {
      boolean answer = each.status().isAnswer();
      json.item()
          .put("id", each.bus())
          .put("name", name(each))
          .put("status", Options.word(each.status()))
          .put("capacityMw", each.capacityMw());
      if (fits(each).isEmpty()) {
        json.putNull("fits");
      } else {
        json.put("fits", each.takes(sizeMw));
      }
      FindingJson.writeBottleneck(json, answer ? each.bottleneck() : null);
      json.put("step", each.step().isEmpty() ? null : each.step())
          .put("message", answer ? null : each.bottleneck().description())
          .put("stable", each.stable())
          .put("provenGlobal", each.provenGlobal())
          .put("loadMarginPercent", each.loadMarginPercent())
          .put("minVoltagePu", each.minVoltagePu())
          .end();
    }
    json.end();
  }

  void write(TableOutput out) {
    out.row(
        List.of(
            "bus",
            "status",
            "capacity_mw",
            "limited_by",
            "limit",
            "load_margin_percent",
            "min_voltage_pu",
            "proven_global",
            "fits",
            "step",
            "name"));
    for (Capacity each : all) {
      out.text(each.bus()).text(Options.word(each.status()));
      Cells.amount(out, each.capacityMw())
          .text(each.status().isAnswer() ? Options.word(each.bottleneck().cause()) : "")
          .text(each.bottleneck().description());
      Cells.amount(out, each.loadMarginPercent()).number(each.minVoltagePu());
      out.flag(each.provenGlobal()).text(fits(each)).text(each.step());
      out.text(network.nameOf(ElementKind.BUS, each.bus()).orElse("")).endRow();
    }
  }
}

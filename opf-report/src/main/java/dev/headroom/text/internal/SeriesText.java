package dev.headroom.text.internal;

import dev.headroom.internal.Text;
import dev.headroom.series.data.Asset;
import dev.headroom.series.data.Outcome;
import dev.headroom.series.data.Row;
import dev.headroom.series.data.SeriesSummary;
import dev.headroom.series.data.SeriesSummary.Tally;
import dev.headroom.tables.internal.SeriesTables;
import dev.headroom.tables.internal.ViolationText;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The summary of a series in words.
 *
 * @param shedding whether each row's objective is the load that it sheds
 */
public record SeriesText(SeriesSummary summary, int cases, boolean shedding) {
  /** So many steps are named in a sentence. */
  private static final int MOST_NAMED = 5;

  public boolean loadability() {
    return summary.worst().stream().anyMatch(row -> !Double.isNaN(row.outcome().loadability()));
  }

  /** The steps whose load cannot be carried, then the limits, and then the worst answer. */
  public String message() {
    List<String> said = new ArrayList<>(uncarried());
    List<String> limits = limits();
    if (said.isEmpty() && limits.isEmpty() && atOwnLoad()) {
      said.add("No limit is broken.");
    }
    said.addAll(limits);
    said.add(verdict());
    return String.join(" ", said);
  }

  /** Sentences on the steps of which only a part is carried, and on those with no answer. */
  public List<String> uncarried() {
    List<String> said = new ArrayList<>();
    List<Row> part = partlyCarried();
    if (!part.isEmpty()) {
      String steps = countOfPart(part.size()) + ": " + named(part, this::share);
      said.add("Only a part of the load can be carried at " + steps + ".");
    }
    long missing = summary.rows() - summary.answers();
    if (missing > 0) {
      String counts =
          summary.counts().entrySet().stream()
              .filter(count -> !count.getKey().isAnswer())
              .map(count -> count.getValue() + " " + Words.word(count.getKey()))
              .collect(Collectors.joining(", "));
      said.add(
          (missing + " of " + Words.count(summary.rows(), "row", "rows"))
              + ((missing == 1 ? " has" : " have") + " no answer: " + counts)
              + (", " + named(summary.unanswered(), this::place) + "."));
    }
    return said;
  }

  /** Those among the rows that the summary keeps, the least share first. */
  private List<Row> partlyCarried() {
    Stream<Row> extremes =
        Stream.of(summary.lowestVoltage(), summary.highestLoading(), summary.highestLosses())
            .flatMap(Optional::stream);
    return Stream.concat(summary.worst().stream(), extremes)
        .filter(row -> carried(row.outcome()) < 1)
        .distinct()
        .sorted(Comparator.comparingDouble(row -> carried(row.outcome())))
        .toList();
  }

  /** The share of its step's load that a row carries; NaN where the study does not vary that. */
  private double carried(Outcome outcome) {
    return shedding && outcome.objective() >= Finding.NONE_SHED_MW
        ? outcome.loadMw() / (outcome.loadMw() + outcome.objective())
        : outcome.loadability();
  }

  /** The summary keeps few rows, so of a long series it may tell only a lower bound. */
  private String countOfPart(int kept) {
    long spans =
        shedding ? 0 : summary.timeline().stream().filter(span -> span.headroom() < 1).count();
    boolean all =
        summary.answers() == summary.worst().size()
            || (!shedding
                && (kept < summary.worst().size() || summary.timeline().size() == summary.rows()));
    return Words.count(Math.max(kept, spans))
        + (all ? "" : " or more")
        + " of "
        + rows(summary.rows());
  }

  private String share(Row row) {
    // Rounding up could make a part look like the whole.
    String share = Words.loading(Math.min(99.9, 100 * carried(row.outcome()))) + " " + place(row);
    return share + (shedding ? " (" + Words.mw(row.outcome().objective()) + " is shed)" : "");
  }

  private static String named(List<Row> rows, Function<Row, String> name) {
    return rows.stream().limit(MOST_NAMED).map(name).collect(Collectors.joining(", "))
        + (rows.size() > MOST_NAMED ? ", and others" : "");
  }

  /** Whether every figure is known to be of its step's own load. */
  private boolean atOwnLoad() {
    boolean noneShed = summary.answers() == summary.worst().size() && partlyCarried().isEmpty();
    return !loadability() && (!shedding || noneShed);
  }

  /** Which load the figures are of, as in " at the loadability"; empty if it is the step's own. */
  public String occasion() {
    return atOwnLoad() ? "" : shedding ? " after shedding" : " at the loadability";
  }

  /** A sentence for each kind of limit that is broken. */
  public List<String> limits() {
    return summary.violations().byKind().stream().map(this::sentence).toList();
  }

  private String sentence(Tally kind) {
    String often =
        (cases == 1 ? " at " : " in ") + Words.count(kind.steps()) + " of " + rows(summary.rows());
    String worst =
        LimitsText.valueAndPlace(kind.worst()) + ", " + place(kind.caseName(), kind.time());
    return LimitsText.subject(kind.worst()) + occasion() + often + "; the worst is " + worst + ".";
  }

  /** The worst answer, and which load the figures are of. */
  public String verdict() {
    if (summary.worst().isEmpty()) {
      return "No step has an answer.";
    }
    Row worst = summary.worst().get(0);
    Outcome outcome = worst.outcome();
    String least;
    if (loadability()) {
      least = "least loadability is " + Words.fixed(outcome.loadability(), 3) + " times the load";
    } else if (Double.isNaN(outcome.loadMarginPercent())) {
      least = "worst answer is unstable";
    } else {
      least = "least load margin" + occasion() + " is " + Words.margin(outcome.loadMarginPercent());
    }
    String start =
        summary.answers() < summary.rows()
            ? "Among the others, the "
            : partlyCarried().isEmpty() ? "Every step has an answer. The " : "The ";
    return (start + least + ", " + place(worst) + ".")
        + (outcome.message().isEmpty() ? "" : " " + outcome.message())
        + (atOwnLoad()
            ? ""
            : " All other figures are those" + occasion() + ", not at a step's own load.")
        + (shedding ? " Each row's objective is the MW that it sheds." : "");
  }

  public String rows(long count) {
    return cases == 1 ? Words.count(count, "step", "steps") : Words.count(count, "row", "rows");
  }

  public String place(Row row) {
    return place(row.caseName(), row.time());
  }

  private String place(String caseName, String time) {
    return (cases == 1 ? "" : "in " + caseName + " ") + "at " + time;
  }

  /** The limits that are broken, the most often first. */
  public Listing<Tally> violations() {
    return new Listing<>(summary.violations().byAsset())
        .text("Broken limit", each -> Words.word(each.worst().kind()))
        .text("Case", each -> cases > 1 ? each.caseName() : "")
        .text("Where", each -> each.worst().asset().label())
        .figure("Steps", each -> Long.toString(each.steps()))
        .figure("Worst", each -> ViolationText.value(each.worst()))
        .figure("Limit", each -> ViolationText.bound(each.worst()))
        .text("Worst at", Tally::time);
  }

  /** The extremes of the answers, and the energy that is lost. */
  public Facts facts() {
    Facts facts = new Facts();
    Row loaded = summary.highestLoading().orElse(null);
    if (loaded != null) {
      String loading = Words.loading(loaded.outcome().maxLoadingPercent());
      add(facts, "Highest loading", loading, loaded.outcome().maxLoadingLine(), loaded);
    }
    Row low = summary.lowestVoltage().orElseThrow();
    Row high = summary.highestVoltage().orElseThrow();
    Row lossy = summary.highestLosses().orElseThrow();
    String least = Words.pu(low.outcome().minVoltagePu());
    String most = Words.pu(high.outcome().maxVoltagePu());
    add(facts, "Lowest voltage", least, low.outcome().minVoltageBus(), low);
    add(facts, "Highest voltage", most, high.outcome().maxVoltageBus(), high);
    add(facts, "Highest losses", Words.mw(lossy.outcome().lossesMw()), null, lossy);
    if (!Double.isNaN(summary.lossEnergyMwh())) {
      String span =
          ("in " + rows(summary.answers()) + " of " + Text.digits(summary.stepHours(), 4) + " h")
              + (summary.answers() < summary.rows() ? ", without those that have no answer" : "");
      facts.add("Loss energy", Words.number(summary.lossEnergyMwh()) + " MWh", span);
    }
    return facts;
  }

  private void add(Facts facts, String name, String value, @Nullable Asset asset, Row row) {
    String where = asset == null ? "" : LimitsText.place(asset) + ", ";
    facts.add(name + occasion(), value, where + place(row));
  }

  /** Rows that have an answer. The heading is that of their times. */
  public Listing<Row> answers(String heading, List<Row> rows) {
    String margin = atOwnLoad() ? "Load margin" : "Margin at that load";
    return steps(heading, rows)
        .number("Shed (MW)", row -> shedding ? row.outcome().objective() : Double.NaN)
        .declared(SeriesTables.ROWS, "", "loadability", "loadMw")
        .figure(margin, row -> Words.margin(row.outcome().loadMarginPercent()))
        .declared(SeriesTables.ROWS, "", "vsia", "minVoltagePu", "maxLoadingPercent", "lossesMw");
  }

  public Listing<Row> unanswered(String heading) {
    return steps(heading, summary.unanswered())
        .text("Status", row -> Words.word(row.outcome().status()));
  }

  private Listing<Row> steps(String heading, List<Row> rows) {
    return new Listing<>(rows)
        .text(heading, Row::time)
        .text("Case", row -> cases > 1 ? row.caseName() : "");
  }

  public void print(PrintWriter out) {
    Words.paragraph(out, message());
    violations().print(out);
    unanswered("First with no answer").print(out);
    if (!summary.unanswered().isEmpty()) {
      Row first = summary.unanswered().get(0);
      Words.paragraph(out, "The first, " + place(first) + ": " + first.outcome().message());
    }
    if (!summary.worst().isEmpty()) {
      facts().print(out);
      answers("Worst steps", summary.worst()).print(out);
      if (cases > 1) {
        answers("Worst of each case", summary.worstCases()).print(out);
      }
    }
  }
}

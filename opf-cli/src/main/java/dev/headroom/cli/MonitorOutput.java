package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.internal.names.Labels;
import dev.headroom.io.internal.CsvOutput;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.options.internal.Options;
import dev.headroom.stability.Consensus;
import dev.headroom.stability.Reading;
import dev.headroom.stability.Reading.Problem;
import dev.headroom.stability.Reading.Verdict;
import dev.headroom.stability.Snapshot;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes each reading as it comes, and keeps only what the closing summary needs. */
final class MonitorOutput {
  private static final int MOST_NOTES = 10;

  private final Console console;
  private final Network network;
  private final @Nullable Consensus consensus;
  private final @Nullable Json json;
  private final List<String> warnings;
  private @Nullable CsvOutput csv;
  private long stamps;
  private long usable;
  private long complete;
  private long unstable;
  private long troubled;
  private long unconverged;
  private long notes;
  private double lowestVsia = Double.NaN;
  private String lowestAt = "";
  private int timeWidth;

  MonitorOutput(
      Console console,
      Network network,
      List<String> warnings,
      boolean asJson,
      @Nullable Consensus consensus) {
    this.console = console;
    this.network = network;
    this.consensus = consensus;
    this.warnings = new ArrayList<>(warnings);
    json = asJson ? new Json(console.out()).array("readings") : null;
    if (!asJson) {
      console.out().println(Format.title("Monitoring", network));
    }
  }

  /** From now on, also writes the readings as CSV. */
  void copyTo(Writer writer) {
    CsvOutput out = new CsvOutput(writer);
    List.of(
            "time",
            "verdict",
            "vsia",
            "vsi",
            "weakest_line",
            "weakest_phi",
            "measured_lines",
            "problems")
        .forEach(out::text);
    out.row(
        consensus == null
            ? List.of()
            : List.of(
                "converged",
                "rounds",
                "messages",
                "lost_messages",
                "error",
                "pass_vsi",
                "pass_rounds",
                "pass_messages"));
    csv = out;
  }

  void note(String note) {
    if (notes++ < MOST_NOTES) {
      warnings.add(note + ".");
    }
  }

  void accept(String time, Snapshot snapshot) {
    Reading reading = snapshot.read();
    Consensus.Result result = consensus == null ? null : consensus.run(snapshot);
    if (json != null) {
      write(time, reading, result, json);
    } else {
      print(time, reading, result, console.out());
    }
    if (csv != null) {
      write(time, reading, result, csv);
    }
    // This also flushes. Without it, an endless feed would go on after its reader has gone.
    if (console.out().checkError() && csv == null) {
      throw new InputException("standard output was closed");
    }
    stamps++;
    usable += reading.measuredLines() > 0 ? 1 : 0;
    complete += reading.verdict() == Verdict.INCOMPLETE ? 0 : 1;
    unstable += reading.verdict() == Verdict.UNSTABLE ? 1 : 0;
    troubled += reading.problemCount() > 0 ? 1 : 0;
    unconverged += result != null && !result.converged() && !Double.isNaN(reading.vsia()) ? 1 : 0;
    if (reading.verdict() != Verdict.INCOMPLETE
        && !Double.isNaN(reading.vsia())
        && !(reading.vsia() >= lowestVsia)) {
      lowestVsia = reading.vsia();
      lowestAt = time;
    }
  }

  /** Writes the summary, and tells whether there is an answer. */
  boolean finish() {
    if (usable == 0) {
      return finish(
          Status.FAILED,
          stamps + notes == 0 ? "There are no measurements." : "No measurement could be used.");
    }
    if (complete == 0 && stamps > 1) {
      warnings.add("No time stamp has every line. The rows of a time stamp must stand together.");
    }
    if (unconverged > 0) {
      warnings.add("The consensus reached its limit of messages at " + count(unconverged) + ".");
    }
    return finish(
        Status.SOLVED,
        (count(stamps) + ": " + (complete - unstable) + " stable, " + unstable + " unstable, ")
            + ((stamps - complete) + " incomplete.")
            + (Double.isNaN(lowestVsia)
                ? ""
                : " The lowest VSIA of all lines is "
                    + Format.fixed(lowestVsia, 4)
                    + ", at time "
                    + lowestAt
                    + ".")
            + (troubled == 0 ? "" : " Measurements are at fault at " + count(troubled) + "."));
  }

  boolean finish(Status status, String message) {
    if (notes > MOST_NOTES) {
      warnings.add("There are " + (notes - MOST_NOTES) + " more such notes.");
    }
    if (json == null) {
      console.out().println();
      console.out().println(Format.wrap(FindingText.outcome(status, message)));
      console.warn(warnings);
    } else {
      json.end().put("status", Options.word(status)).put("message", message);
      json.put("warnings", warnings).put("timeStamps", stamps).put("withProblems", troubled);
      json.put("lowestVsia", lowestVsia)
          .put("lowestVsiaTime", Double.isNaN(lowestVsia) ? null : lowestAt);
      json.close();
    }
    return status.isAnswer();
  }

  /** Ends the JSON object when the input or the output breaks off, which is then reported. */
  void abandon(String reason) {
    if (json != null) {
      finish(Status.FAILED, reason);
    }
  }

  private static String count(long stamps) {
    return Format.count(stamps, "time stamp", "time stamps");
  }

  private void print(
      String time, Reading reading, Consensus.@Nullable Result result, PrintWriter out) {
    if (stamps == 0) {
      timeWidth = Math.max(8, time.length());
      out.println();
      printRow(out, "Time", "Verdict", "VSIA", "VSI", "Weakest line");
    }
    printRow(
        out,
        time,
        reading.verdict() == Verdict.UNSTABLE ? "UNSTABLE" : Options.word(reading.verdict()),
        Format.fixed(reading.vsia(), 5),
        Format.fixed(reading.vsi(), 5),
        reading
            .weakestLine()
            .map(line -> Labels.bare(network, ElementKind.LINE, line))
            .map(line -> line + " (phi " + Format.fixed(reading.weakestPhi(), 3) + ")")
            .orElse("-"));
    if (reading.verdict() == Verdict.INCOMPLETE) {
      out.println(
          "    ! VSIA is of " + reading.measuredLines() + " of the " + reading.lines() + " lines");
    }
    problems(reading).forEach(problem -> out.println("    ! " + problem));
    if (result != null && !Double.isNaN(reading.vsia())) {
      out.println(
          ("    VSIA by consensus: " + (result.converged() ? "" : "NOT converged after "))
              + (result.rounds() + " rounds, " + result.messages() + " messages (")
              + (result.lostMessages()
                  + " lost), largest error "
                  + Text.digits(result.error(), 2)));
    }
    if (result != null && result.vsiMessages() > 0) {
      out.println(
          ("    VSI from leaves to root: " + Format.fixed(result.vsi(), 5) + " in ")
              + (result.vsiRounds() + " rounds, " + result.vsiMessages() + " messages"));
    }
  }

  private void printRow(
      PrintWriter out, String time, String verdict, String vsia, String vsi, String weakest) {
    String padding = " ".repeat(Math.max(0, timeWidth - time.length()));
    out.println(
        "  "
            + time
            + padding
            + String.format(Locale.ROOT, "   %-10s %9s %9s   %s", verdict, vsia, vsi, weakest));
  }

  private static List<String> problems(Reading reading) {
    List<String> texts =
        new ArrayList<>(reading.problems().stream().map(Problem::message).toList());
    if (reading.problemCount() > texts.size()) {
      texts.add("and " + (reading.problemCount() - texts.size()) + " more");
    }
    return texts;
  }

  private static void write(
      String time, Reading reading, Consensus.@Nullable Result result, Json json) {
    json.item()
        .put("time", time)
        .put("verdict", Options.word(reading.verdict()))
        .put("vsia", reading.vsia())
        .put("vsi", reading.vsi())
        .put("weakestLine", reading.weakestLine().orElse(null))
        .put("weakestPhi", reading.weakestPhi())
        .put("measuredLines", reading.measuredLines())
        .put("lines", reading.lines())
        .put("problemCount", reading.problemCount())
        .array("problems");
    for (Problem problem : reading.problems()) {
      json.item().put("kind", Options.word(problem.kind())).put("line", problem.line());
      json.put("message", problem.message()).end();
    }
    json.end();
    if (result == null) {
      json.putNull("consensus");
    } else {
      json.object("consensus")
          .put("converged", result.converged())
          .put("rounds", result.rounds())
          .put("messages", result.messages())
          .put("lostMessages", result.lostMessages())
          .put("error", result.error())
          .put("vsi", result.vsi())
          .put("vsiRounds", result.vsiRounds())
          .put("vsiMessages", result.vsiMessages())
          .end();
    }
    json.end();
  }

  private static void write(
      String time, Reading reading, Consensus.@Nullable Result result, CsvOutput out) {
    out.text(time)
        .text(Options.word(reading.verdict()))
        .number(reading.vsia())
        .number(reading.vsi());
    out.text(reading.weakestLine().orElse("")).number(reading.weakestPhi());
    out.number(reading.measuredLines()).text(String.join(" | ", problems(reading)));
    if (result != null) {
      out.flag(result.converged()).text(Long.toString(result.rounds()));
      out.text(Long.toString(result.messages())).text(Long.toString(result.lostMessages()));
      Cells.amount(out, result.error()).number(result.vsi());
      out.text(Long.toString(result.vsiRounds())).text(Long.toString(result.vsiMessages()));
    }
    out.endRow();
  }
}

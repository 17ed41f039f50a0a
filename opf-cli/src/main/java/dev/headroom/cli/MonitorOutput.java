package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.internal.Text;
import dev.headroom.io.internal.CsvOutput;
import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.io.internal.Schema;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import dev.headroom.stability.Consensus;
import dev.headroom.stability.Reading;
import dev.headroom.stability.Reading.Verdict;
import dev.headroom.stability.Snapshot;
import dev.headroom.tables.internal.StudyTables;
import dev.headroom.tables.internal.StudyTables.Stamp;
import dev.headroom.text.internal.FindingText;
import dev.headroom.text.internal.Lead;
import dev.headroom.text.internal.Words;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes each reading as it comes, and keeps only what the closing summary needs. */
final class MonitorOutput {
  private static final int MOST_NOTES = 10;

  private final Console console;
  private final Network network;
  private final @Nullable Consensus consensus;
  private final @Nullable JsonOutput json;
  private final List<Notice> notices;
  private final Schema<Network, Stamp> readings = StudyTables.readings();
  private final Schema<Network, Consensus.Result> agreement = StudyTables.consensus();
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
      List<Notice> notices,
      boolean asJson,
      @Nullable Consensus consensus) {
    this.console = console;
    this.network = network;
    this.consensus = consensus;
    this.notices = new ArrayList<>(notices);
    json = asJson ? new JsonOutput(console.out()).array("readings") : null;
    if (!asJson) {
      console.out().println(Lead.title("Monitoring", network));
    }
  }

  /** From now on, also writes the readings as CSV. */
  void copyTo(Writer writer) {
    CsvOutput out = new CsvOutput(writer);
    readings.headings(network).forEach(out::text);
    out.row(consensus == null ? List.of() : agreement.headings(network));
    csv = out;
  }

  void note(Notice note) {
    if (notes++ < MOST_NOTES) {
      notices.add(note);
    }
  }

  void accept(String time, Snapshot snapshot) {
    Reading reading = snapshot.read();
    Consensus.Result result = consensus == null ? null : consensus.run(snapshot);
    Stamp stamp = new Stamp(time, reading, Optional.ofNullable(result));
    if (json != null) {
      json.item().putAll(readings, network, stamp).end();
    } else {
      print(stamp, console.out());
    }
    if (csv != null) {
      readings.write(network, stamp, csv);
      (result == null ? csv : agreement.write(network, result, csv)).endRow();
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
      String why = "No time stamp has every line. The rows of a time stamp must stand together.";
      notices.add(Notice.of("measurements", why));
    }
    if (unconverged > 0) {
      String text = "The consensus reached its limit of messages at " + count(unconverged) + ".";
      notices.add(Notice.of("no-consensus", text));
    }
    String text =
        count(stamps) + ": " + (complete - unstable) + " stable, " + unstable + " unstable, ";
    text += (stamps - complete) + " incomplete.";
    if (!Double.isNaN(lowestVsia)) {
      text +=
          " The lowest VSIA of all lines is "
              + Words.fixed(lowestVsia, 4)
              + ", at time "
              + lowestAt
              + ".";
    }
    return finish(
        Status.SOLVED,
        troubled == 0 ? text : text + " Measurements are at fault at " + count(troubled) + ".");
  }

  boolean finish(Status status, String message) {
    if (notes > MOST_NOTES) {
      notices.add(Notice.of("more", "There are " + (notes - MOST_NOTES) + " more such notes."));
    }
    if (json == null) {
      Words.paragraph(console.out(), Lead.outcome(status, message));
      console.warn(notices);
    } else {
      json.end().put("status", Field.word(status)).put("message", message);
      Console.write(notices, json);
      json.put("timeStamps", stamps).put("withProblems", troubled);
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
    return Words.count(stamps, "time stamp", "time stamps");
  }

  private void print(Stamp stamp, PrintWriter out) {
    String time = stamp.time();
    Reading reading = stamp.reading();
    Consensus.Result result = stamp.consensus().orElse(null);
    if (stamps == 0) {
      timeWidth = Math.max(8, time.length());
      out.println();
      printRow(out, "Time", "Verdict", "VSIA", "VSI", "Weakest line");
    }
    printRow(
        out,
        time,
        reading.verdict() == Verdict.UNSTABLE ? "UNSTABLE" : Field.word(reading.verdict()),
        Words.fixed(reading.vsia(), 5),
        Words.fixed(reading.vsi(), 5),
        FindingText.weakest(network, reading.weakestLine(), reading.weakestPhi()));
    if (reading.verdict() == Verdict.INCOMPLETE) {
      out.println(
          "    ! VSIA is of " + reading.measuredLines() + " of the " + reading.lines() + " lines");
    }
    stamp.problems().forEach(problem -> out.println("    ! " + problem));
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
          ("    VSI from leaves to root: " + Words.fixed(result.vsi(), 5) + " in ")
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
}

package dev.headroom.cli;

import dev.headroom.flow.Status;
import dev.headroom.io.internal.Field;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.tables.internal.StudyTables;
import java.io.PrintWriter;
import java.util.List;

/**
 * What the result of a study on one network begins with: violated limits, then the verdict.
 *
 * @param message the verdict as JSON has it
 * @param broken the limits that the sentences tell of
 * @param listed those that JSON lists, which without an answer may be those that cannot be met
 */
record Lead(
    String study,
    Network network,
    Status status,
    String message,
    String verdict,
    List<Limit> broken,
    List<Limit> listed) {
  Lead(String study, Network network, Status status, String verdict, List<Limit> broken) {
    this(study, network, status, verdict, verdict, broken, broken);
  }

  /** A message, which is marked if it is the reason why there is no answer. */
  static String outcome(Status status, String message) {
    return (status.isAnswer() ? "" : "No answer (" + Field.word(status) + "). ") + message;
  }

  JsonOutput write(JsonOutput json) {
    json.put("status", status).put("message", LimitsText.before(network, broken, message));
    return json.put("violatedLimits", StudyTables.limits().of(network, listed));
  }

  PrintWriter print(PrintWriter out) {
    out.println(Format.title(study, network));
    Format.paragraph(out, outcome(status, LimitsText.before(network, broken, verdict)));
    LimitsText.print(out, network, broken);
    return out;
  }
}

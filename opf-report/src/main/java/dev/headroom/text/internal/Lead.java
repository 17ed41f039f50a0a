package dev.headroom.text.internal;

import dev.headroom.flow.Status;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.network.Network;
import dev.headroom.opf.Limit;
import dev.headroom.stability.Region;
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
public record Lead(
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

  public static Lead of(Region region) {
    return new Lead(
        "Feasibility region",
        region.network(),
        region.status(),
        region.message(),
        region.brokenLimits());
  }

  /** A message, which is marked if it is the reason why there is no answer. */
  public static String outcome(Status status, String message) {
    return (status.isAnswer() ? "" : "No answer (" + Words.word(status) + "). ") + message;
  }

  /** The first line of a study's text. */
  public static String title(String study, Network network) {
    String buses = Words.count(network.buses().size(), "bus", "buses");
    String lines = Words.count(network.lines().size(), "line", "lines");
    return study + " of " + network.name() + " (" + buses + ", " + lines + ")";
  }

  public JsonOutput write(JsonOutput json) {
    json.put("status", status).put("message", LimitsText.before(network, broken, message));
    return json.put("violatedLimits", StudyTables.limits().of(network, listed));
  }

  public PrintWriter print(PrintWriter out) {
    out.println(title(study, network));
    Words.paragraph(out, outcome(status, LimitsText.before(network, broken, verdict)));
    if (!broken.isEmpty()) {
      LimitsText.listing(network, broken).print(out);
    }
    return out;
  }
}

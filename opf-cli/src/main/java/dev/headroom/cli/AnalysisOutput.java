package dev.headroom.cli;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.Text;
import dev.headroom.io.internal.JsonOutput;
import dev.headroom.stability.Analysis;
import dev.headroom.stability.Analysis.Determinant;
import dev.headroom.stability.Analysis.FeederDeterminant;
import dev.headroom.stability.Stability;
import dev.headroom.text.internal.Facts;
import dev.headroom.text.internal.Words;
import java.io.PrintWriter;

/** What {@code flow --analysis} adds. */
final class AnalysisOutput {
  private final Analysis analysis;
  private final Determinant full;
  private final double error;
  private final double logOfDiagonal;
  private final boolean reverseFlow;
  private final boolean shuntsMatter;

  AnalysisOutput(OperatingPoint point) {
    analysis = Analysis.of(point);
    full = analysis.fullDeterminant();
    Stability stability = Stability.of(point);
    error = stability.vsia() - analysis.vsi();
    logOfDiagonal = stability.vsia() * point.feeder().lineCount();
    reverseFlow = stability.reverseFlow();
    shuntsMatter = Math.abs(stability.vsi() - analysis.vsi()) > 1e-6;
  }

  void write(JsonOutput json) {
    json.object("analysis");
    write(json.object("fullDeterminant"), full).end();
    write(json.object("reducedDeterminant"), analysis.reducedDeterminant()).end();
    json.array("feeders");
    for (FeederDeterminant feeder : analysis.feeders()) {
      write(
              json.item().put("headLine", feeder.headLine()).put("lines", feeder.lines()),
              feeder.determinant())
          .end();
    }
    json.end()
        .put("spectralRadius", analysis.spectralRadius())
        .put("error", error)
        .put("traceSeries", analysis.traceSeries())
        .put("provedBound", analysis.provedBound())
        .put("conjecturedBound", analysis.conjecturedBound())
        .put("reverseFlow", reverseFlow)
        .end();
  }

  private static JsonOutput write(JsonOutput json, Determinant determinant) {
    return json.put("sign", determinant.sign()).put("log", determinant.log());
  }

  void print(PrintWriter out) {
    Facts facts = new Facts();
    facts.add("Determinant of the full Jacobian", text(full));
    facts.add("Determinant of the reduced Jacobian", text(analysis.reducedDeterminant()));
    for (FeederDeterminant feeder : analysis.feeders()) {
      String lines = Words.count(feeder.lines(), "line", "lines");
      String name = "  feeder of line " + feeder.headLine() + " (" + lines + ")";
      facts.add(name, text(feeder.determinant()));
    }
    facts.add("Product of the diagonal", text(new Determinant(1, logOfDiagonal)));
    facts.add("Spectral radius rho", digits(analysis.spectralRadius()));
    facts.add("Error VSIA - VSI", digits(error));
    facts.add("  by the trace series", digits(analysis.traceSeries()));
    facts.add("  proved bound", bound(analysis.provedBound()));
    facts.add("  conjectured bound", bound(analysis.conjecturedBound()));
    facts.print(out);
    if (shuntsMatter) {
      Words.paragraph(
          out,
          "This analysis counts shunts as constant power, so its VSI, "
              + digits(analysis.vsi())
              + ", is not the exact one above.");
    }
  }

  private String bound(double bound) {
    if (Double.isNaN(bound + error)) {
      return digits(bound);
    }
    return digits(bound)
        + (error <= bound + 1e-14 ? " (holds)" : " (does not hold)")
        + (reverseFlow ? ", but void under reverse flow" : "");
  }

  private static String text(Determinant determinant) {
    double log = determinant.log();
    return Math.abs(log) < 600 || Double.isNaN(log)
        ? digits(determinant.sign() * Math.exp(log))
        : (determinant.sign() < 0 ? "-exp(" : "exp(") + digits(log) + ")";
  }

  private static String digits(double value) {
    return Double.isNaN(value) ? "-" : Text.digits(value, 6);
  }
}

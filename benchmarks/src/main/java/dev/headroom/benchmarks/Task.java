package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Workload.Question;
import dev.headroom.flow.FlowResult;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.opf.OpfResult;
import java.util.function.Supplier;

/** The studies whose growth with the network is measured. */
enum Task {
  FLOW("power flow", Question.LOADABILITY),
  LOADABILITY("loadability", Question.LOADABILITY),
  COST("cost", Question.COST);

  /** How a solve ended. */
  record Run(Status status, int iterations) {}

  final String label;

  /** The question whose generated feeder this study takes. */
  final Question question;

  Task(String label, Question question) {
    this.label = label;
    this.question = question;
  }

  Supplier<Run> on(Workload workload) {
    return () -> {
      if (this == FLOW) {
        FlowResult result = PowerFlow.solve(workload.network());
        return new Run(result.status(), result.iterations());
      }
      OpfResult result = workload.solve();
      return new Run(result.status(), result.iterations());
    };
  }

  /** The time of a contender that found an answer, and NaN for any other. */
  static double seconds(Race.Contender<Run> contender) {
    return contender.result().status().isAnswer() ? contender.seconds() : Double.NaN;
  }
}

package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import dev.headroom.benchmarks.Workload.Question;
import dev.headroom.flow.FlowResult;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.opf.OpfResult;

/** The studies whose growth with the network is measured. */
enum Task {
  FLOW("power flow"),
  LOADABILITY("loadability"),
  COST("cost");

  /** How a solve ended. */
  record Run(Status status, int iterations) {}

  final String label;

  Task(String label) {
    this.label = label;
  }

  /** This study of a generated feeder. */
  Contender<Run> on(Shape shape, int buses, boolean ties) {
    Question question = this == COST ? Question.COST : Question.LOADABILITY;
    return Workload.generated(shape, buses, question, ties).timed(this::solve);
  }

  private Run solve(Workload workload) {
    if (this == FLOW) {
      FlowResult result = PowerFlow.solve(workload.network());
      return new Run(result.status(), result.iterations());
    }
    OpfResult result = workload.solve();
    return new Run(result.status(), result.iterations());
  }

  /** The time of a contender that found an answer, and NaN for any other. */
  static double seconds(Contender<Run> contender) {
    return contender.result().status().isAnswer() ? contender.seconds() : Double.NaN;
  }
}

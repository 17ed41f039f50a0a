package dev.headroom.spark.internal;

import dev.headroom.internal.attempt.Log;
import dev.headroom.network.Network;
import dev.headroom.options.internal.SeriesOptions;
import dev.headroom.series.internal.Study;
import java.io.Serializable;

/** What the user's options decide. It travels to the executors. */
public interface Setup extends Serializable {
  SeriesOptions options();

  /** Prints or drops the log of this thread, until it is closed. */
  Log.Diversion listen();

  /** The study that the local command makes of the same options. */
  default Study study() {
    SeriesOptions options = options();
    SeriesOptions.Choices chosen = options.choices();
    Study.Question question =
        new Study.Question(
            Study.Kind.valueOf(chosen.kind().name()), chosen.objective(), chosen.buses());
    return new Study(
        question, chosen.barrier(), chosen.settings(), options.input().scales(), chosen.label());
  }

  /** Reads an example, or a file or a folder on this machine. */
  default Network readLocalCase(String name) {
    return options().input().readUnscaled(name);
  }
}

package dev.headroom.spark.internal;

import dev.headroom.internal.attempt.Log;
import dev.headroom.network.Network;
import dev.headroom.series.internal.Profile;
import dev.headroom.series.internal.Study;
import java.io.InputStream;
import java.io.Serializable;

/** What the user's options decide. It travels to the executors. */
public interface Setup extends Serializable {
  Study study();

  /** Prints or drops the log of this thread, until it is closed. */
  Log.Diversion listen();

  Profile readProfile(String name, InputStream in);

  /** Reads the content of a case file. */
  Network readCase(String name, byte[] content);

  /** Reads an example, or a file or a folder on this machine. */
  Network readLocalCase(String name);
}

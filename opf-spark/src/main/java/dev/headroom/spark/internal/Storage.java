package dev.headroom.spark.internal;

import dev.headroom.io.Examples;
import dev.headroom.io.internal.InputFiles;
import dev.headroom.network.InputException;
import dev.headroom.network.Network;
import dev.headroom.options.internal.SeriesOptions;
import dev.headroom.series.internal.Spool;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Reads the inputs from any file system that Spark knows. */
record Storage(SerializableConfiguration hadoop, Setup setup) implements Serializable {
  /**
   * Where every executor finds a case.
   *
   * @param location null for an example
   */
  record Source(String name, @Nullable URI location) implements Serializable {}

  /** The cases of a name, which may be a pattern such as {@code feeders/*.m}. */
  List<Source> find(String name) {
    try {
      Path path = path(name);
      FileSystem files = path.getFileSystem(hadoop.value());
      if (files.exists(path)) {
        return List.of(new Source(name, files.makeQualified(path).toUri()));
      } else if (Examples.names().contains(name)) {
        return List.of(new Source(name, null));
      }
      FileStatus[] matches = files.globStatus(path);
      if (matches == null || matches.length == 0) {
        throw new FileNotFoundException("there is no such file or folder");
      }
      return Stream.of(matches)
          .sorted()
          .map(match -> new Source(match.getPath().toString(), match.getPath().toUri()))
          .toList();
    } catch (IOException e) {
      throw InputFiles.unreadable(name, e);
    }
  }

  Network read(Source source) {
    URI location = source.location();
    if (location == null) {
      return setup.readLocalCase(source.name());
    } else if ("file".equals(location.getScheme())) {
      // A folder of tables and an OpenDSS script need the files beside them.
      return setup.readLocalCase(location.getPath());
    }
    Path path = new Path(location);
    try {
      FileSystem files = path.getFileSystem(hadoop.value());
      FileStatus status = files.getFileStatus(path);
      InputFiles.requireSize(source.name(), status.getLen());
      try (InputStream in = files.open(path)) {
        return setup.options().input().readUnscaled(source.name(), in.readAllBytes());
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(source.name(), e);
    }
  }

  Spool readProfile(String name) {
    Path path = path(name);
    try (InputStream in = path.getFileSystem(hadoop.value()).open(path)) {
      SeriesOptions options = setup.options();
      Charset encoding = options.input().readOptions().encoding().orElse(null);
      return Spool.read(name, in, encoding, options.profile().unit());
    } catch (IOException e) {
      throw InputFiles.unreadable(name, e);
    }
  }

  /** Refuses an output that exists: replacing it would delete a whole folder. */
  void requireAbsent(String name) {
    Path path = path(name);
    try {
      if (path.getFileSystem(hadoop.value()).exists(path)) {
        throw new InputException(name + ": this exists already; --out names a new folder");
      }
    } catch (IOException e) {
      throw new InputException(name + ": cannot be written: " + e.getMessage(), e);
    }
  }

  private static Path path(String name) {
    try {
      return new Path(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(name + ": not a valid path for Spark (" + e.getMessage() + ")", e);
    }
  }
}

package dev.headroom.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/** The released Headroom, built from this repository's history to be measured beside this one. */
record Release(Command command, Path jar) {
  static final String COMMIT = "b85cec4";

  /** Unpacks and builds the release, unless that has been done. */
  static Release of(Settings settings) throws IOException {
    Path folder = settings.root().resolve("benchmarks/target/release-" + COMMIT);
    if (!Files.exists(folder.resolve("headroom"))) {
      Path archive = Files.createDirectories(folder).resolve("sources.tar");
      try {
        Command.of("git", "-C", settings.root(), "archive", "--output", archive, COMMIT).require();
      } catch (IllegalStateException | UncheckedIOException e) {
        throw new Section.Unavailable(
            "it needs git, and the commit " + COMMIT + " in the history", e);
      }
      Command.of("tar", "-xf", archive, "-C", folder).require();
    }
    return new Release(Command.headroom(folder), folder.resolve("opf-cli/target/headroom.jar"));
  }

  /** {@link Studies}, linked to the release's classes in place of ours. */
  @SuppressWarnings("unchecked") // The two copies share only the JDK's types.
  Function<Path, Map<String, DoubleSupplier>> studies() throws IOException {
    URL[] path = {
      jar.toUri().toURL(), Studies.class.getProtectionDomain().getCodeSource().getLocation()
    };
    ClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader());
    try {
      return (Function<Path, Map<String, DoubleSupplier>>)
          loader.loadClass(Studies.class.getName()).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the studies do not link to the release", e);
    }
  }
}

package dev.headroom.benchmarks;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** The released Headroom, built from this repository's history to be measured beside this one. */
record Release(Command command, Path jar) {
  static final String COMMIT = "3c2054f";

  /** Unpacks and builds the release, unless that has been done or its jar is given. */
  static Release of(Settings settings) throws IOException {
    Command.Run unpacked = Command.of("bash", settings.root().resolve(".ci/release"), COMMIT).run();
    if (unpacked.exitCode() != 0) {
      throw new Section.Unavailable(unpacked.errors().strip(), null);
    }
    Path folder = Path.of(unpacked.output().strip());
    Path jar = folder.resolve("opf-cli/target/headroom.jar");
    String built = System.getenv("BENCH_RELEASE_JAR");
    if (built != null && !Files.exists(jar)) {
      Files.createDirectories(jar.getParent());
      Files.copy(Path.of(built), jar);
    }
    return new Release(Command.headroom(folder), jar);
  }

  /** {@link Studies}, linked to the release's classes in place of ours. */
  @SuppressWarnings("unchecked") // The two copies share only the JDK's types.
  BiFunction<Path, String, Supplier<Supplier<double[]>>> studies() throws IOException {
    URL[] path = {
      jar.toUri().toURL(), Studies.class.getProtectionDomain().getCodeSource().getLocation()
    };
    ClassLoader loader = new URLClassLoader(path, ClassLoader.getPlatformClassLoader());
    try {
      return (BiFunction<Path, String, Supplier<Supplier<double[]>>>)
          loader.loadClass(Studies.class.getName()).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the studies do not link to the release", e);
    }
  }
}

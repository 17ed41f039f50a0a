package dev.headroom.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The hardware and the software that a figure was measured on. */
final class Machine {
  private Machine() {}

  static String describe() throws IOException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    return String.format(
        Locale.ROOT,
        "Measured on %s, %d cores, %.0f GiB, %s, Java %s, with Ipopt %s and MUMPS %s.",
        processor(system.getArch()),
        system.getAvailableProcessors(),
        system.getTotalMemorySize() / 0x1p30,
        system.getName(),
        System.getProperty("java.version"),
        packageVersion("coinor-libipopt-dev"),
        packageVersion("libmumps-seq-[0-9]*"));
  }

  /** The upstream version of the Debian package that a pattern names. */
  private static String packageVersion(String pattern) {
    try {
      Command query = Command.of("dpkg-query", "--show", "--showformat=${Version}\n", pattern);
      String version = query.run().output().strip().replaceFirst("(?s)[-+\n].*", "");
      return version.isEmpty() ? "of unknown version" : version;
    } catch (UncheckedIOException notDebian) {
      return "of unknown version";
    }
  }

  private static String processor(String otherwise) throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    Matcher model =
        Pattern.compile("model name\\s*: (.*)")
            .matcher(Files.isReadable(info) ? Files.readString(info) : "");
    return model.find() ? model.group(1).strip() : otherwise;
  }
}

package dev.headroom.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The runs of a release, with the {@link Promises} of each: a file {@code release-COMMIT.txt}. In
 * its arguments, {@code {tmp}} is the folder of the inputs and {@code {out}} an empty one.
 */
final class ReleaseRecord {
  /** A line of arguments, with the exit code and the words that it gave. */
  record Entry(String line, int exitCode, List<String> words) {
    List<String> arguments(Path inputs, Path outputs) {
      return Stream.of(line.split(" ", -1))
          .map(word -> word.replace("{tmp}", inputs.toString()))
          .map(word -> word.replace("{out}", outputs.toString()))
          .toList();
    }
  }

  private ReleaseRecord() {}

  static List<Entry> of(String release) throws IOException {
    return parse(resource("release-" + release + ".txt"));
  }

  static List<Entry> parse(String record) {
    List<Entry> entries = new ArrayList<>();
    for (String line : record.lines().filter(each -> !each.startsWith("#")).toList()) {
      if (line.startsWith(" ")) {
        entries.get(entries.size() - 1).words().addAll(List.of(line.strip().split(" ", -1)));
      } else {
        entries.add(new Entry(line.substring(2), line.charAt(0) - '0', new ArrayList<>()));
      }
    }
    return entries;
  }

  /** Writes the files that the entries read. */
  static void writeInputs(Path folder) throws IOException {
    Files.writeString(folder.resolve("day.csv"), "time,load_scale\n1:00,0.5\n2:00,1\n3:00,40\n");
    Files.writeString(folder.resolve("mill.csv"), "time,Mill\n1:00,100\n2:00,200\n");
    Files.writeString(
        folder.resolve("meters.csv"),
        "time,line,vm_pu,p_mw,q_mvar\n1,Substation-Crossing,1.03,1.7,0.76\n1,Nowhere,1,1,1\n");
    Files.writeString(folder.resolve("ring.csv"), resource("ring.csv"));
    // With constant power at any voltage, a feeder collapses in every release and every study.
    Files.writeString(
        folder.resolve("firm.dss"),
        resource("/dev/headroom/io/examples/orchard.dss")
            + "BatchEdit Load..* vminpu=0 vlowpu=0\nBatchEdit PVSystem..* vminpu=0\n");
    Files.writeString(folder.resolve("ring-mill.csv"), "time,mill\n1:00,100\n2:00,200\n");
    Files.writeString(folder.resolve("lines.txt"), "1 2 1.2 1.4\n2 3 1.5 1.75\n");
    Files.writeString(folder.resolve("loads.txt"), "2 1000 300\n3 1500 500\n");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = ReleaseRecord.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}

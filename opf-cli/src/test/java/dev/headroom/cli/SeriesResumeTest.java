package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.io.Cases;
import dev.headroom.io.Examples;
import dev.headroom.series.Profile;
import dev.headroom.series.Series;
import dev.headroom.series.internal.RowFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A killed run leaves some beginning of its output, from which --resume must make the whole. */
class SeriesResumeTest {
  @TempDir Path folder;
  private Path profile;
  private Path out;

  @BeforeEach
  void name() {
    profile = folder.resolve("profile.csv");
    out = folder.resolve("rows.csv");
  }

  private List<String> command(Object... more) {
    List<String> args =
        new ArrayList<>(
            List.of("series", "--profile", profile.toString(), "--out", out.toString()));
    Arrays.stream(more).map(String::valueOf).forEach(args::add);
    return args;
  }

  private Run series(Object... more) {
    return Run.of(command(more).toArray());
  }

  private void writeSteps(int count) throws IOException {
    StringBuilder text = new StringBuilder("time,load_scale\n");
    for (int k = 0; k < count; k++) {
      text.append(k).append(',').append(0.7 + 0.4 * Math.sin(k)).append('\n');
    }
    Files.writeString(profile, text);
  }

  @Test
  void resumesFromEveryByte() throws IOException {
    Files.writeString(profile, "time,load_scale\n\"März, \"\"1\"\"\n0:00\",1\n=2,99\nidle,0\n");
    series("village");
    byte[] whole = Files.readAllBytes(out);
    assertThat(SeriesRows.read(out))
        .extracting(row -> row.get("time"))
        .containsExactly("März, \"1\" 0:00", "'=2", "idle");
    try (Profile steps = Profile.read(profile)) {
      Series series = Series.of(List.of("village"), Examples::named, steps).withLabel("[]");
      for (int length = 0; length <= whole.length; length++) {
        Files.write(out, Arrays.copyOf(whole, length));
        series.resume(out, 1, done -> {});
        assertThat(Files.readAllBytes(out)).isEqualTo(whole);
      }
    }
  }

  @Test
  void resumesWithinBlocksAndCasesToTheSameRowsAndSummary() throws IOException {
    writeSteps(50);
    JsonNode summary = series("town", "village", "--study", "opf", "--json", "--resume").json();
    byte[] whole = Files.readAllBytes(out);
    for (int length = 500; length < whole.length; length += 1999) {
      // A power cut can leave zeros after the last data.
      Files.write(out, Arrays.copyOf(Arrays.copyOf(whole, length), length + length % 3));
      JsonNode resumed = series("town", "village", "--study", "opf", "--json", "--resume").json();
      assertThat(out).hasBinaryContent(whole);
      assertThat(resumed.get("resumedRows").asInt()).isPositive();
      for (String key : List.of("statusCounts", "worst", "lowestVoltage", "message")) {
        assertThat(resumed.get(key)).isEqualTo(summary.get(key));
      }
    }
  }

  @Test
  void aFileWithTheColumnsOfAnotherVersionIsSaidToBeOne() throws IOException {
    writeSteps(2);
    series("village");
    String header = Files.readAllLines(out).get(0);
    for (String other : List.of(header.replaceFirst("(fingerprint).*", "$1"), header + ",more")) {
      Files.writeString(out, other + "\n");
      Run run = series("village", "--resume");
      assertThat(run.exitCode()).isEqualTo(2);
      assertThat(run.err()).contains("another version of Headroom wrote this file");
      assertThat(out).hasContent(other);
    }
  }

  @Test
  @Timeout(120)
  void resumesAfterAKill() throws IOException, InterruptedException {
    writeSteps(400);
    series("town", "--study", "opf");
    byte[] whole = Files.readAllBytes(out);
    Files.delete(out);
    List<String> java =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    java.addAll(command("town", "--study", "opf", "--threads", 1));
    Process process = new ProcessBuilder(java).start();
    try {
      while (process.isAlive() && out.toFile().length() < 1000) {
        Thread.sleep(2);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(Files.size(out)).isGreaterThanOrEqualTo(1000);
    assertThat(series("town", "--study", "opf", "--resume").exitCode()).isZero();
    assertThat(out).hasBinaryContent(whole);
  }

  @Test
  void refusesTheOutputOfAnotherRunAndLeavesIt() throws IOException {
    Path feeder = folder.resolve("feeder.csv");
    Cases.writeCsv(Examples.named("town"), feeder);
    writeSteps(4);
    series(feeder, "--study", "opf");
    String first = Files.readString(out);
    String cut = first.substring(0, first.length() - 20);
    Files.writeString(out, cut);

    assertRefused(series(feeder, "--resume"), "other options", cut);
    assertRefused(
        series(feeder, "--resume", "--study", "opf", "--min-margin", 6), "other options", cut);
    assertRefused(series("town", "--resume", "--study", "opf"), "where this run has town", cut);
    Cases.writeCsv(Examples.named("town").withLoadScale(1.001), feeder);
    assertRefused(series(feeder, "--resume", "--study", "opf"), "other cases", cut);
    Cases.writeCsv(Examples.named("town"), feeder);
    writeSteps(5);
    assertRefused(series(feeder, "--resume", "--study", "opf"), "another profile", cut);
    writeSteps(4);
    for (String other :
        List.of(
            "notes",
            first.replace("\n", "\r\n"),
            first.replace("optimal", "fine"),
            first + first)) {
      Files.writeString(out, other);
      assertRefused(series(feeder, "--resume", "--study", "opf"), "cannot resume", other);
    }
  }

  private void assertRefused(Run run, String cause, String content) throws IOException {
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("rows.csv, line ", cause);
    assertThat(Files.readString(out)).isEqualTo(content);
  }

  @Test
  void twoRunsCannotShareAFile() throws IOException {
    writeSteps(1);
    try (RowFile unused = RowFile.open(out)) {
      assertThat(series("town", "--resume").err()).contains("another run is writing");
    }
  }
}

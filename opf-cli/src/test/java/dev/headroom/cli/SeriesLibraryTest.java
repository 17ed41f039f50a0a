package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.headroom.io.Examples;
import dev.headroom.network.InputException;
import dev.headroom.network.Notice;
import dev.headroom.report.Report;
import dev.headroom.series.Profile;
import dev.headroom.series.Series;
import dev.headroom.series.data.Scales;
import dev.headroom.testing.Shared;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A series as a program runs it. */
class SeriesLibraryTest {
  @TempDir Path folder;

  private static Path day() {
    return Shared.root().resolve("examples/day.csv");
  }

  @Test
  void theManualsExampleGivesTheRowsOfTheCommand() throws Exception {
    String page = Files.readString(Shared.root().resolve("docs/series.md"));
    String shown =
        page.substring(
            page.indexOf("```java") + 7, page.indexOf("```", page.indexOf("```java") + 7));
    Path source =
        Files.writeString(
            folder.resolve("Shown.java"),
            "import dev.headroom.io.*; import dev.headroom.opf.*; import dev.headroom.series.*;"
                + " import dev.headroom.series.data.*; import java.nio.file.Path;"
                + " public class Shown { public static java.util.List<String> run(Path file) {"
                + " java.util.List<String> printed = new java.util.ArrayList<>();"
                + shown
                    .replace("Path.of(\"examples/day.csv\")", "file")
                    .replace("System.out.println", "printed.add")
                + " return printed; }}");
    String classes =
        System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classes, source.toString()))
        .isZero();

    JsonNode json =
        Run.of("series", "town", "--profile", day(), "--study", "opf", "--out", folder, "--json")
            .json();
    List<String> expected = new ArrayList<>();
    for (Map<String, String> row : SeriesRows.read(folder.resolve("series.csv"))) {
      expected.add(row.get("time") + ": " + Double.parseDouble(row.get("objective")));
    }
    expected.add(json.get("lossEnergyMwh").asDouble() + " MWh lost");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertThat(loader.loadClass("Shown").getMethod("run", Path.class).invoke(null, day()))
          .isEqualTo(expected);
    }
  }

  @Test
  void aSeriesCanBeSolvedAgainAndResumesOnlyItsOwnFile() {
    Path file = folder.resolve("rows.csv");
    try (Profile profile = Profile.read(day())) {
      Series flow = Series.of(Examples.named("town"), profile);
      Series.Result inMemory = flow.solve();
      assertThat(inMemory.rows()).hasSize((int) profile.size());
      assertThat(flow.write(file, 2, done -> {}).summary()).isEqualTo(inMemory.summary());
      assertThat(flow.resume(file, 1, done -> {}).resumedRows()).isEqualTo(profile.size());
      assertThat(Report.series(inMemory).html()).contains("Power flow over time");
      for (Series other :
          List.of(
              flow.withLabel("other"),
              flow.withScales(new Scales(2, 1)),
              flow.withLoadability(List.of()))) {
        assertThatThrownBy(() -> other.resume(file, 1, done -> {}))
            .isInstanceOfSatisfying(
                InputException.class,
                refusal -> assertThat(refusal.notice().map(Notice::code)).contains("resume"));
      }
    }
  }
}

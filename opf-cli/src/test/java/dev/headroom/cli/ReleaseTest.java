package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.cli.ReleaseRecord.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/**
 * Runs each release's commands, and finds every exit code and all their {@link Promises}.
 *
 * <p>To record a release, copy the last record, add entries for what is new, run {@code .ci/record
 * COMMIT}, and list the commit here and in {@code .ci/promises}.
 */
class ReleaseTest {
  static final List<String> RELEASES = List.of("b85cec4", "3c2054f");

  @TestFactory
  List<DynamicTest> eachRunGivesAllThatItGave(@TempDir Path folder) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (String release : RELEASES) {
      Path inputs = Files.createDirectory(folder.resolve(release));
      ReleaseRecord.writeInputs(inputs);
      for (Entry entry : ReleaseRecord.of(release)) {
        tests.add(
            DynamicTest.dynamicTest(release + " " + entry.line(), () -> check(entry, inputs)));
      }
    }
    return tests;
  }

  private static void check(Entry entry, Path inputs) throws IOException {
    Path outputs = Files.createTempDirectory(inputs, "out");
    List<String> arguments = entry.arguments(inputs, outputs);
    Run run = Run.of(arguments.toArray());
    assertThat(run.exitCode()).as("%s: %s", entry.line(), run.err()).isEqualTo(entry.exitCode());
    Set<String> found = Promises.of(arguments, run, outputs);
    assertThat(entry.words().stream().filter(word -> !Promises.keeps(found, word)))
        .as("what '%s' has lost", entry.line())
        .isEmpty();
    if (entry.exitCode() == 2) {
      assertThat(run.out()).isEmpty();
    }
  }

  @ParameterizedTest
  @FieldSource("RELEASES")
  void everyFlagOfTheReleasesHelpIsAlsoRun(String release) throws IOException {
    List<Entry> entries = ReleaseRecord.of(release);
    for (Entry help : entries.stream().filter(each -> each.line().endsWith(" --help")).toList()) {
      String command = help.line().replace("--help", "");
      List<String> used =
          entries.stream()
              .filter(each -> each.exitCode() < 2 && each.line().startsWith(command))
              .flatMap(each -> Stream.of(each.line().split(" ", -1)))
              .toList();
      assertThat(help.words().stream().filter(word -> word.matches("--[a-z-]+")))
          .as(command)
          .isNotEmpty()
          .isSubsetOf(used);
    }
  }
}

package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.cli.Promises.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs the release's commands, and finds every flag, exit code, JSON key and CSV column. */
class ReleaseTest {
  private static List<Entry> entries() throws IOException {
    try (InputStream in = ReleaseTest.class.getResourceAsStream("release.txt")) {
      return Promises.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
  }

  @TestFactory
  Stream<DynamicTest> eachRunGivesAllThatItGave(@TempDir Path folder) throws IOException {
    Promises.prepare(folder);
    return entries().stream()
        .map(entry -> DynamicTest.dynamicTest(entry.line(), () -> check(entry, folder)));
  }

  private static void check(Entry entry, Path folder) throws IOException {
    String[] arguments = entry.arguments(folder);
    Run run = Run.of((Object[]) arguments);
    assertThat(run.exitCode()).as("%s: %s", entry.line(), run.err()).isEqualTo(entry.exitCode());
    var found = Promises.of(arguments, run);
    assertThat(entry.words().stream().filter(word -> !found.contains(word)))
        .as("what '%s' has lost", entry.line())
        .isEmpty();
    if (entry.exitCode() == 2) {
      assertThat(run.out()).isEmpty();
    }
  }

  @Test
  void everyFlagOfTheReleasesHelpIsAlsoRun() throws IOException {
    List<Entry> entries = entries();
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

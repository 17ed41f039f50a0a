package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.headroom.testing.Shared;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs what the README, the manual and the help show. */
class ManualTest {
  private static final String STUDY = "docs/study.md";

  @TempDir Path folder;

  static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
        .matcher(Files.readString(Shared.root().resolve(page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void theReadmeCommandsGiveAnswersAndItsOutputIsReal() throws IOException {
    copyExamples();
    List<Run> runs = new ArrayList<>();
    for (Example example : Example.in(String.join("", blocks("README.md", "sh")))) {
      runs.add(example.runIn(folder));
    }
    assertThat(runs).hasSizeGreaterThan(1).allMatch(run -> run.exitCode() == 0);
    assertThat(runs.get(0).out().lines())
        .containsSubsequence(blocks("README.md", "text").get(0).lines().toList());
  }

  @ParameterizedTest
  @EnumSource(value = Commands.class, names = "COMPLETION", mode = EnumSource.Mode.EXCLUDE)
  void theExamplesInTheHelpWorkInAnEmptyFolder(Commands command) throws IOException {
    String help = Run.of(command.word(), "--help").out();
    List<Example> examples = Example.in(help.substring(help.lastIndexOf("\nExample")));
    assertThat(examples).anyMatch(example -> example.line().contains(command.word()));
    for (Example example : examples) {
      Run run = example.runIn(folder);
      assertThat(run.exitCode()).as(example + run.err()).isZero();
    }
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.list(Shared.root().resolve("docs"))) {
      return files.filter(file -> file.toString().endsWith(".md")).sorted().toList();
    }
  }

  /** Where an example names a file of the reader's own, its flags are all that can be checked. */
  @ParameterizedTest
  @MethodSource("pages")
  void theExamplesOfAPageAreGoodUsage(Path page) throws IOException {
    copyExamples();
    for (Example example : Example.in(Files.readString(page))) {
      Run run = example.runIn(folder);
      if (!run.err().contains("no such file")) {
        assertThat(run.exitCode()).as(example + run.err()).isLessThan(2);
      }
    }
  }

  @Test
  void theFirstStudyPrintsWhatItsPageShows() throws IOException {
    copyExamples();
    StringBuilder printed = new StringBuilder();
    for (Example example : Example.in(String.join("", blocks(STUDY, "sh")))) {
      Run run = example.runIn(folder);
      assertThat(run.exitCode()).as(example + run.err()).isZero();
      printed.append(run.out());
    }
    assertThat(printed.toString().lines())
        .containsSubsequence(String.join("", blocks(STUDY, "text")).lines().toList());
  }

  @Test
  void pythonGetsTheTablesBack() throws Exception {
    assumeTrue(isOnThePath("python3") && isOnThePath("sh"), "needs python3");
    copyExamples();
    Path launcher =
        Files.writeString(
            folder.resolve("headroom"),
            "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 "
                + Main.class.getName()
                + " \"$@\"\n");
    assertThat(launcher.toFile().setExecutable(true)).isTrue();
    ProcessBuilder python =
        new ProcessBuilder("python3", "-c", blocks(STUDY, "python").get(0))
            .directory(folder.toFile())
            .redirectErrorStream(true);
    python
        .environment()
        .merge("PATH", folder.toString(), (rest, first) -> first + File.pathSeparator + rest);
    python
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    python.environment().put("CLASSPATH", classPath());
    Process process = python.start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    assertThat(printed).isEqualTo(blocks(STUDY, "console").get(0));
  }

  private static boolean isOnThePath(String program) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .anyMatch(place -> Files.isExecutable(Path.of(place, program)));
  }

  private void copyExamples() throws IOException {
    Path copy = Files.createDirectories(folder.resolve("examples"));
    try (Stream<Path> files = Files.list(Shared.root().resolve("examples"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
  }

  static String classPath() {
    return System.getProperty("surefire.test.class.path", System.getProperty("java.class.path"));
  }

  @Test
  void theReadmeExampleCompilesAndRuns() throws Exception {
    String statements = blocks("README.md", "java").get(0);
    assertThat(statements).hasLineCount(5);
    assertThat(compileAndRun(statements)).contains("OPTIMAL", "7.44", "margin 5.0");
  }

  @Test
  void theGuidesPluginCompilesAndActs() throws Exception {
    List<String> blocks = blocks("docs/plugins.md", "java");
    assertThat(blocks.get(0)).doesNotContain("internal");
    Files.writeString(folder.resolve("VoltageSupport.java"), blocks.get(0));
    String[] words = compileAndRun(blocks.get(1)).split(" ", -1);
    assertThat(words[0]).isEqualTo("OPTIMAL:");
    assertThat(Double.parseDouble(words[1])).isBetween(0.1, 2.9);
  }

  @Test
  void everyCodeOfANoticeIsListed() throws IOException {
    Pattern made =
        Pattern.compile(
            "(?:Notice\\.of|new Notice|\\bwarn\\w*|\\bnote)\\(\\s*(?:[\\w.]+,\\s*){0,2}\"([a-z]+(?:-[a-z]+)*)\",");
    Set<String> codes = new TreeSet<>();
    for (String module : new Modules().names()) {
      try (Stream<Path> files = Files.walk(Modules.sources(module))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          made.matcher(Files.readString(file))
              .results()
              .forEach(code -> codes.add("`" + code.group(1) + "`"));
        }
      }
    }
    assertThat(codes).hasSizeGreaterThan(40);
    String page = Files.readString(Shared.root().resolve("docs/notices.md"));
    assertThat(codes.stream().filter(code -> !page.contains(code))).isEmpty();
  }

  @Test
  void everyLinkInTheManualLeadsToAFile() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Shared.root().resolve("README.md")));
    pages.addAll(pages());
    for (Path page : pages) {
      Pattern.compile("]\\(([^)#:]+)[#)]")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
  }

  private String compileAndRun(String statements) throws Exception {
    StringBuilder source = new StringBuilder();
    for (String name : List.of("io", "network", "opf", "stability")) {
      source.append("import dev.headroom.").append(name).append(".*;");
    }
    source
        .append("public class Shown { public static void run() {")
        .append(statements)
        .append("}}");
    Files.writeString(folder.resolve("Shown.java"), source);
    String[] arguments = {
      "-proc:none",
      "-encoding",
      "UTF-8",
      "-cp",
      classPath(),
      "-sourcepath",
      folder.toString(),
      folder.resolve("Shown.java").toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    PrintStream before = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      loader.loadClass("Shown").getMethod("run").invoke(null);
    } finally {
      System.setOut(before);
    }
    return printed.toString(StandardCharsets.UTF_8);
  }
}

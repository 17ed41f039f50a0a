package dev.headroom.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs each section in a fresh JVM, so that none inherits another's compiled code or heap. */
public final class Main {
  static final List<Section> SECTIONS =
      List.of(
          new ReleaseSection(),
          new IpoptSection(),
          new MeshedSection(),
          new FlowSection(),
          new BarrierSection(),
          new ScalingSection(),
          new LoopsSection(),
          new PhasesSection(),
          new CommandSection(),
          new SeriesSection(),
          new KernelsSection(),
          new SparkSection());

  /** A section that takes longer hangs: the longest takes six minutes. */
  private static final int MOST_MINUTES = 10;

  /** The heap is touched beforehand, so that no contender pays for fresh pages. */
  private static final String JVM_OPTIONS = "-Xms6g -Xmx6g -XX:+AlwaysPreTouch -XX:+UseParallelGC";

  private static final String USAGE =
      """
      Usage: benchmarks/run [--quick] [--only=REGEX] [SECTION...]
        --quick       fewer samples, and without the largest feeders
        --only=REGEX  only the cases or kernels in whose name it is found; for the
                      section release, a name is "case, study"
      With neither option, the results replace those in docs/benchmarks.md and docs/benchmarks/.
      BENCH_OPTS adds options to the measuring JVMs.
      BENCH_RELEASE_JAR names a headroom.jar of the release, which saves building it.
      Sections:\s""";

  private static final String FORKED = "headroom.forked";

  private Main() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path root = Path.of(System.getProperty("headroom.root", ".")).toAbsolutePath();
    Settings settings = Settings.parse(root, List.of(arguments));
    List<String> known = SECTIONS.stream().map(Section::name).toList();
    for (String name : settings.sections()) {
      if (!known.contains(name)) {
        boolean help = name.equals("--help");
        String complaint = help ? "" : "There is no section or option " + name + ".\n";
        System.err.println(complaint + USAGE + String.join(" ", known));
        System.exit(help ? 0 : 2);
      }
    }
    int status = 0;
    for (String name : settings.sections().isEmpty() ? known : settings.sections()) {
      if (Boolean.getBoolean(FORKED)) {
        measure(SECTIONS.get(known.indexOf(name)), settings);
      } else if (!fork(name, settings)) {
        System.err.println("The section " + name + " failed, and its block is unchanged.");
        status = 1;
      }
    }
    System.exit(status);
  }

  private static boolean fork(String section, Settings settings)
      throws IOException, InterruptedException {
    String options = JVM_OPTIONS + " " + System.getenv().getOrDefault("BENCH_OPTS", "");
    List<String> all = new ArrayList<>(List.of(options.strip().split("\\s+")));
    all.addAll(List.of("-D" + FORKED + "=true", "-Dheadroom.root=" + settings.root()));
    all.addAll(List.of("-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"));
    Command command = Command.java(Main.class, all.toArray()).with(settings.options().toArray());
    Process process = new ProcessBuilder(command.with(section).words()).inheritIO().start();
    if (!process.waitFor(MOST_MINUTES, TimeUnit.MINUTES)) {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroyForcibly();
    }
    return process.waitFor() == 0;
  }

  private static void measure(Section section, Settings settings) throws IOException {
    System.out.println("## " + section.name() + "\n");
    long start = System.nanoTime();
    Block block = new Block(System.out::println);
    try (Scratch scratch = new Scratch()) {
      section.measure(settings, block, scratch);
    } catch (Section.Unavailable e) {
      System.out.println("Skipped: " + e.getMessage() + "\n");
      return;
    }
    System.out.println("\n" + block.markdown());
    System.out.println("(" + Figures.digits(Race.secondsSince(start)) + " s)\n");
    write(section.name(), block, settings);
  }

  private static void write(String section, Block block, Settings settings) throws IOException {
    Path folder = settings.root().resolve(settings.complete() ? "docs" : "benchmarks/target");
    for (Map.Entry<String, String> file : block.files().entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.writeString(path, file.getValue());
    }
    if (settings.complete()) {
      Block machine = new Block(line -> {});
      machine.text(Machine.describe());
      Path page = folder.resolve("benchmarks.md");
      String text = block.replaceIn(Files.readString(page), section);
      Files.writeString(page, machine.replaceIn(text, "machine"));
    }
  }
}

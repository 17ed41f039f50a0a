package dev.headroom.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * What a run was asked for.
 *
 * @param root the repository
 * @param quick whether to take fewer samples and leave out the largest feeders
 * @param only text that the name of a case must contain
 * @param sections the names of the sections; none means all
 */
record Settings(Path root, boolean quick, String only, List<String> sections) {
  private static final String ONLY = "--only=";

  /** Reads a command line. Whatever is no option is taken for the name of a section. */
  static Settings parse(Path root, List<String> arguments) {
    boolean quick = false;
    String only = "";
    List<String> sections = new ArrayList<>();
    for (String argument : arguments) {
      if (argument.equals("--quick")) {
        quick = true;
      } else if (argument.startsWith(ONLY)) {
        only = argument.substring(ONLY.length());
      } else {
        sections.add(argument);
      }
    }
    return new Settings(root, quick, only, List.copyOf(sections));
  }

  /** The options that give these settings again. */
  List<String> options() {
    return quick ? List.of("--quick", ONLY + only) : List.of(ONLY + only);
  }

  /** Whether the run is fit for the manual. A partial one writes under {@code target}. */
  boolean complete() {
    return !quick && only.isEmpty();
  }

  boolean covers(String name) {
    return name.contains(only);
  }

  /** The time to spend on what takes that long in a full run. */
  double seconds(double full) {
    return quick ? full / 4 : full;
  }

  /** The size of a generated feeder that has so many buses in a full run. */
  int buses(int full) {
    return quick ? full / 10 : full;
  }

  Path sharedCases() {
    return root.resolve("../shared/cases").normalize();
  }

  /** Those of some public cases that are there and asked for. */
  List<Path> shared(List<String> files) {
    return files.stream()
        .filter(this::covers)
        .map(sharedCases()::resolve)
        .filter(Files::exists)
        .toList();
  }

  void requireShared() {
    if (!Files.isDirectory(sharedCases())) {
      throw new Section.Unavailable("it needs the public cases in " + sharedCases(), null);
    }
  }

  /** The name of a case: that of its file, without the ending. */
  static String nameOf(Path file) {
    return file.getFileName().toString().replaceFirst("\\.\\w+$", "");
  }
}

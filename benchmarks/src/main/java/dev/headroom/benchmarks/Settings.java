package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a run was asked for.
 *
 * @param root the repository
 * @param quick whether to take fewer samples and leave out the largest feeders
 * @param only a regular expression that is found in the name of a case
 * @param sections the names of the sections; none means all
 */
record Settings(Path root, boolean quick, String only, List<String> sections) {
  private static final String ONLY = "--only=";

  /** Reads a command line. Whatever is no option is taken for the name of a section. */
  static Settings parse(Path root, List<String> arguments) {
    List<String> sections = new ArrayList<>(arguments);
    boolean quick = sections.removeIf("--quick"::equals);
    String only = arguments.stream().filter(each -> each.startsWith(ONLY)).findAny().orElse(ONLY);
    sections.remove(only);
    return new Settings(root, quick, only.substring(ONLY.length()), List.copyOf(sections));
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
    return Pattern.compile(only).matcher(name).find();
  }

  /** Those of some generated feeders that are asked for, as in "deep cost". */
  List<Shape> covered(String study, Shape... shapes) {
    return Stream.of(shapes).filter(shape -> covers(shape.label() + " " + study)).toList();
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

  /** The name of a case: that of its file without the ending, or of a master file's folder. */
  static String nameOf(Path file) {
    Path named = file.endsWith("Master.dss") ? file.resolveSibling("") : file;
    return named.getFileName().toString().replaceFirst("\\.\\w+$", "");
  }
}

package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.cli.Modules.Use;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which module may use what. */
class ModuleRulesTest {
  private static final Modules MODULES = new Modules();

  /** Text, time, labels, files, tables and flags, which know nothing of a study's insides. */
  private static final Predicate<String> HELPERS =
      under(
              "dev.headroom.internal.attempt",
              "dev.headroom.internal.names",
              "dev.headroom.tables.internal",
              "dev.headroom.text.internal")
          .or(
              Set.of(
                      "dev.headroom.internal",
                      "dev.headroom.io.internal",
                      "dev.headroom.options.internal")
                  ::contains);

  private static final Predicate<String> CORE = api("opf-core").or(HELPERS);

  /** The compiled grid, its power flow and its limits, but not the formulation or the engines. */
  private static final Predicate<String> FLOW =
      under(
          "dev.headroom.internal.flow",
          "dev.headroom.internal.grid",
          "dev.headroom.internal.limits");

  private static final Predicate<String> LIBRARIES =
      CORE.or(api("opf-io")).or(api("stability-barrier"));
  private static final Predicate<String> STUDIES = LIBRARIES.or(api("opf-studies"));

  /** What each module may use, besides itself and the JDK. */
  private static final Map<String, Predicate<String>> RULES =
      Map.of(
          "opf-core",
          under("org.ojalgo"),
          "stability-barrier",
          CORE.or(FLOW).or(under("org.ejml", "org.apache.commons.numbers")),
          "opf-unbalanced",
          CORE.or(
              under(
                  "dev.headroom.internal.grid",
                  "dev.headroom.internal.nodal",
                  "dev.headroom.internal.device",
                  "org.apache.commons.numbers")),
          "opf-io",
          CORE.or(all("opf-unbalanced"))
              .or(
                  under(
                      "com.fasterxml.jackson.core",
                      "de.siegmar.fastcsv",
                      "us.hebi.matlab.mat",
                      "org.dhatim.fastexcel",
                      "org.apache.commons.compress",
                      "com.google.re2j",
                      "org.apache.commons.numbers")),
          "opf-studies",
          LIBRARIES.or(under("dev.headroom.internal.grid")),
          // The deprecated SeriesPage has a type of the series' own in its released signature.
          "opf-report",
          STUDIES.or("dev.headroom.series.internal"::equals),
          "opf-options",
          STUDIES.or(under("picocli")),
          "opf-cli",
          STUDIES.or(api("opf-report")).or(under("picocli")),
          "opf-spark",
          STUDIES
              .or(all("opf-studies"))
              .or(under("picocli", "org.apache.spark", "org.apache.hadoop", "scala")),
          "benchmarks",
          all("opf-spark").negate());

  /** These run on the class path, beside libraries that are no modules. */
  private static final Set<String> UNNAMED = Set.of("opf-spark", "benchmarks");

  private static Predicate<String> all(String module) {
    return MODULES.packages(module)::contains;
  }

  private static Predicate<String> api(String module) {
    return all(module).and(name -> !name.contains(".internal"));
  }

  private static Predicate<String> under(String... roots) {
    return name -> Stream.of(roots).anyMatch(root -> (name + ".").startsWith(root + "."));
  }

  /** The uses of packages that are not the module's own, the JDK's, or allowed. */
  private static List<Use> breaches(String module, Predicate<String> allowed) {
    Predicate<String> fine = allowed.or(all(module)).or(under("java", "javax", "org.jspecify"));
    return MODULES.uses(module).stream().filter(use -> !fine.test(use.to())).toList();
  }

  @Test
  void everyModuleHasARuleAndKeepsIt() {
    assertThat(MODULES.names()).containsExactlyInAnyOrderElementsOf(RULES.keySet());
    assertThat(
            MODULES.names().stream()
                .flatMap(module -> breaches(module, RULES.get(module)).stream()))
        .isEmpty();
  }

  /**
   * But for two released packages, which hold both entry points and the types that those return.
   */
  @Test
  void packagesPointOneWay() {
    Set<String> facades = Set.of("dev.headroom.stability", "dev.headroom.unbalanced");
    Map<String, Set<String>> graph = new TreeMap<>();
    MODULES.names().stream()
        .flatMap(module -> MODULES.uses(module).stream())
        .filter(
            use ->
                !use.from().equals(use.to())
                    && !(facades.contains(use.from())
                        && use.to().startsWith(use.from() + ".internal")))
        .forEach(use -> graph.computeIfAbsent(use.from(), from -> new TreeSet<>()).add(use.to()));
    assertThat(graph).containsKey("dev.headroom.network");
    for (boolean shrinks = true; shrinks; ) {
      shrinks = graph.values().removeIf(used -> used.stream().noneMatch(graph::containsKey));
    }
    assertThat(graph.keySet()).as("packages on or above a cycle").isEmpty();
  }

  @Test
  void anInternalPackageIsExportedToThoseThatUseItAndToNoOthers() throws IOException {
    List<String> named =
        MODULES.names().stream().filter(module -> !UNNAMED.contains(module)).toList();
    for (String module : named) {
      Map<String, Set<String>> exports = MODULES.exports(module);
      for (String name : MODULES.packages(module)) {
        Set<String> users = new TreeSet<>();
        for (String other : named) {
          if (!other.equals(module)
              && MODULES.uses(other).stream().anyMatch(use -> use.to().equals(name))) {
            users.add(MODULES.moduleName(other));
          }
        }
        Set<String> expected =
            !name.contains(".internal") ? Set.of() : users.isEmpty() ? null : users;
        assertThat(exports.get(name)).as(name).isEqualTo(expected);
      }
    }
  }

  @Test
  void noPackageIsSplitBetweenModules() {
    assertThat(MODULES.names().stream().flatMap(module -> MODULES.packages(module).stream()))
        .doesNotHaveDuplicates();
  }

  @Test
  void aBreachWouldBeSeenInClassesAndInSources() {
    assertThat(breaches("stability-barrier", CORE))
        .anyMatch(use -> under("org.ejml").test(use.to()));
    assertThat(breaches("opf-spark", STUDIES))
        .anyMatch(use -> under("org.apache.spark").test(use.to()));
  }
}

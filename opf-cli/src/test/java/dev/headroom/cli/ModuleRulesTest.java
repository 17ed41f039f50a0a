package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.headroom.cli.Modules.Use;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Which module may use what. */
class ModuleRulesTest {
  private static final Modules MODULES = new Modules();

  /** Text, time, labels and attempts, which know nothing of the solver. */
  private static final Predicate<String> HELPERS =
      under("dev.headroom.internal.attempt", "dev.headroom.internal.names")
          .or("dev.headroom.internal"::equals);

  private static final Predicate<String> CORE = api("opf-core").or(HELPERS);

  /** The compiled network and its power flow, but not the formulation or the engines. */
  private static final Predicate<String> FLOW =
      under(
          "dev.headroom.internal.flow",
          "dev.headroom.internal.grid",
          "dev.headroom.internal.device",
          "dev.headroom.internal.limits");

  /** Files, tables and workbooks, but not the readers of each format. */
  private static final Predicate<String> FILES =
      api("opf-io").or("dev.headroom.io.internal"::equals);

  private static final Predicate<String> LIBRARIES = CORE.or(FILES).or(api("stability-barrier"));
  private static final Predicate<String> STUDIES = LIBRARIES.or(all("opf-studies"));
  private static final Predicate<String> JSON = under("com.fasterxml.jackson.core");

  /** What each module may use, besides itself and the JDK. */
  private static final Map<String, Predicate<String>> RULES =
      Map.of(
          "opf-core", under("org.ojalgo"),
          "stability-barrier", CORE.or(FLOW).or(under("org.ejml", "org.apache.commons.numbers")),
          "opf-unbalanced",
              CORE.or(FLOW).or(under("dev.headroom.internal.nodal", "org.apache.commons.numbers")),
          "opf-io",
              CORE.or(all("opf-unbalanced"))
                  .or(JSON)
                  .or(
                      under(
                          "de.siegmar.fastcsv",
                          "us.hebi.matlab.mat",
                          "org.dhatim.fastexcel",
                          "org.apache.commons.compress",
                          "com.google.re2j",
                          "org.apache.commons.numbers",
                          "dev.headroom.internal.network")),
          "opf-studies", LIBRARIES.or(under("dev.headroom.internal.grid")),
          "opf-report", STUDIES.or(JSON),
          "opf-options", STUDIES.or(under("picocli")),
          "opf-cli",
              STUDIES
                  .or(under("dev.headroom.io.internal.loose"))
                  .or(all("opf-report"))
                  .or(all("opf-options"))
                  .or(JSON)
                  .or(under("picocli")),
          "opf-spark",
              STUDIES
                  .or(all("opf-options"))
                  .or(under("picocli", "org.apache.spark", "org.apache.hadoop", "scala")),
          "benchmarks", all("opf-spark").negate());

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

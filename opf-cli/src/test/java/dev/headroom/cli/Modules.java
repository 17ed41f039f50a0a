package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The modules of the checkout, and what they use. jdeps reads those on the class path. The others,
 * which are built after the command or only in a profile, are known by their imports.
 */
final class Modules {
  private static final Path ROOT = Path.of(System.getProperty("headroom.root"));
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import (?:static )?([a-z0-9_.]+)\\.[A-Z]");

  /** One package's use of another. */
  record Use(String from, String to) {}

  private final Map<String, List<Use>> uses = new HashMap<>();

  List<String> names() {
    return Stream.of(ROOT.toFile().list())
        .filter(name -> Files.isDirectory(sources(name)))
        .toList();
  }

  Set<String> packages(String module) {
    return classes(module).stream().map(Modules::packageOf).collect(Collectors.toSet());
  }

  List<Use> uses(String module) {
    return uses.computeIfAbsent(module, Modules::findUses);
  }

  private static List<Use> findUses(String module) {
    List<String> classes = classes(module);
    if (classes.isEmpty()) {
      return List.of();
    }
    try {
      return compiledUses(Class.forName(classes.get(0), false, Modules.class.getClassLoader()));
    } catch (ClassNotFoundException notOnTheClassPath) {
      return classes.stream().flatMap(name -> imports(module, name)).distinct().toList();
    }
  }

  private static List<Use> compiledUses(Class<?> member) {
    URI classes = URI.create(member.getProtectionDomain().getCodeSource().getLocation().toString());
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    int exitCode =
        ToolProvider.findFirst("jdeps")
            .orElseThrow()
            .run(out, out, "-verbose:package", Path.of(classes).toString());
    assertThat(exitCode).as(text.toString()).isZero();
    return text.toString()
        .lines()
        .filter(line -> line.startsWith(" "))
        .map(line -> line.strip().split("\\s+", -1))
        .map(words -> new Use(words[0], words[2]))
        .toList();
  }

  private static Stream<Use> imports(String module, String name) {
    try {
      return IMPORT
          .matcher(Files.readString(sources(module).resolve(name.replace('.', '/') + ".java")))
          .results()
          .map(match -> new Use(packageOf(name), match.group(1)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> classes(String module) {
    try (Stream<Path> files = Files.walk(sources(module))) {
      return files
          .map(file -> sources(module).relativize(file).toString().replace(File.separatorChar, '.'))
          .filter(name -> name.endsWith(".java") && !name.endsWith("package-info.java"))
          .map(name -> name.substring(0, name.lastIndexOf('.')))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Path sources(String module) {
    return ROOT.resolve(module).resolve("src/main/java");
  }

  private static String packageOf(String name) {
    return name.substring(0, name.lastIndexOf('.'));
  }
}

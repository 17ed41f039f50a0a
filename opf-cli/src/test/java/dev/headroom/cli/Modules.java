package dev.headroom.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The modules of the checkout, and what they use. Those on the class path are read from their class
 * files. The others, which are built after the command or only in a profile, are known by their
 * imports.
 */
final class Modules {
  private static final Path ROOT = Path.of(System.getProperty("headroom.root"));
  private static final Pattern IMPORT =
      Pattern.compile("(?m)^import (?:static )?([a-z0-9_.]+)\\.[A-Z]");

  /** A type as a class file names it, of one of these top-level domains. */
  private static final Pattern TYPE =
      Pattern.compile("((?:com|de|dev|org|picocli|us)(?:/[a-z][a-z0-9_]*)*)/[A-Z]");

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

  String moduleName(String module) throws IOException {
    return Pattern.compile("(?m)^module (\\S+)")
        .matcher(descriptor(module))
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  /** By exported package: the modules that may use it, or none if all may. */
  Map<String, Set<String>> exports(String module) throws IOException {
    return Pattern.compile("exports ([\\w.]+)(?: to\\s+([^;]+))?;")
        .matcher(descriptor(module))
        .results()
        .collect(
            Collectors.toMap(
                match -> match.group(1),
                match ->
                    match.group(2) == null ? Set.of() : Set.of(match.group(2).split(",\\s*", -1))));
  }

  private static String descriptor(String module) throws IOException {
    Path shipped = sources(module).resolve("module-info.java");
    return Files.readString(
        Files.exists(shipped)
            ? shipped
            : sources(module).resolveSibling("module/module-info.java"));
  }

  private static List<Use> findUses(String module) {
    List<String> classes = classes(module);
    if (classes.isEmpty()) {
      return List.of();
    }
    try {
      return compiledUses(
          classes, Class.forName(classes.get(0), false, Modules.class.getClassLoader()));
    } catch (ClassNotFoundException notOnTheClassPath) {
      return classes.stream().flatMap(name -> imports(module, name)).distinct().toList();
    }
  }

  private static List<Use> compiledUses(List<String> classes, Class<?> member) {
    Path place =
        Path.of(URI.create(member.getProtectionDomain().getCodeSource().getLocation().toString()));
    List<Use> found = new ArrayList<>();
    try (FileSystem jar = Files.isDirectory(place) ? null : FileSystems.newFileSystem(place)) {
      for (String name : classes) {
        Path file =
            (jar == null ? place : jar.getPath("/")).resolve(name.replace('.', '/') + ".class");
        try (DirectoryStream<Path> nested =
            Files.newDirectoryStream(
                file.getParent(), file.getFileName().toString().replace(".class", "{,$*}.class"))) {
          for (Path each : nested) {
            TYPE.matcher(Files.readString(each, StandardCharsets.ISO_8859_1))
                .results()
                .forEach(
                    match -> found.add(new Use(packageOf(name), match.group(1).replace('/', '.'))));
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return found.stream().distinct().toList();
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
          .filter(name -> name.endsWith(".java") && !name.endsWith("-info.java"))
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

package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Every public type and member of the API has Javadoc, unless it inherits that. */
class JavadocTest {
  private final List<String> bare = new ArrayList<>();
  private int documented;

  @Test
  void everyPublicMemberIsDocumented() throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              javac.getTask(
                  null,
                  files,
                  null,
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(api()));
      for (CompilationUnitTree unit : task.parse()) {
        unit.getTypeDecls()
            .forEach(
                type -> check(Trees.instance(task), new TreePath(new TreePath(unit), type), false));
      }
    }
    assertThat(bare).isEmpty();
    assertThat(documented).isGreaterThan(500);
  }

  private static List<Path> api() throws IOException {
    List<Path> all = new ArrayList<>();
    for (String module : new Modules().names()) {
      try (Stream<Path> files = Files.walk(Modules.sources(module))) {
        files
            .filter(
                file ->
                    !module.equals("benchmarks")
                        && file.toString().endsWith(".java")
                        && !Modules.sources(module)
                            .relativize(file)
                            .toString()
                            .contains("internal"))
            .forEach(all::add);
      }
    }
    return all;
  }

  private void check(Trees trees, TreePath path, boolean inInterface) {
    Tree member = path.getLeaf();
    ModifiersTree modifiers =
        member instanceof ClassTree type
            ? type.getModifiers()
            : member instanceof MethodTree method
                ? method.getModifiers()
                : member instanceof VariableTree field ? field.getModifiers() : null;
    if (modifiers == null
        || modifiers.toString().contains("@Override")
        || (inInterface
            ? modifiers.getFlags().contains(Modifier.PRIVATE)
            : !modifiers.getFlags().contains(Modifier.PUBLIC))) {
      return;
    }
    if (trees.getDocComment(path) == null) {
      CompilationUnitTree unit = path.getCompilationUnit();
      bare.add(
          unit.getSourceFile().getName()
              + ":"
              + unit.getLineMap()
                  .getLineNumber(trees.getSourcePositions().getStartPosition(unit, member)));
    } else {
      documented++;
    }
    if (member instanceof ClassTree type) {
      type.getMembers()
          .forEach(
              each ->
                  check(trees, new TreePath(path, each), type.getKind() == Tree.Kind.INTERFACE));
    }
  }
}

package dev.headroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.VoltageDependence;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.opf.OpfResult;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Plugin;
import dev.headroom.stability.Answer;
import dev.headroom.stability.Barrier;
import dev.headroom.testing.Networks;
import dev.headroom.testing.Shared;
import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.PhaseLine;
import dev.headroom.unbalanced.PhaseLoad;
import dev.headroom.unbalanced.PhaseMatrix;
import dev.headroom.unbalanced.Source;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import dev.headroom.unbalanced.Transformer;
import dev.headroom.unbalanced.VoltageResponse;
import dev.headroom.unbalanced.Winding;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a plugin can reach, on a radial, a looped and two three-phase networks. */
class PluginsTest {
  private static final double ANY = Double.POSITIVE_INFINITY;

  /** A network with loads that vary with voltage, and a loaded bus of it. */
  record Kind(String name, Network network, String bus) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Kind> kinds() {
    return List.of(
        new Kind("radial", balanced(false), "c"),
        new Kind("looped", balanced(true), "c"),
        new Kind("grounded", byPhase(Connection.WYE), "c"),
        new Kind("ungrounded", byPhase(Connection.DELTA), "c"));
  }

  private static Network balanced(boolean looped) {
    return Network.builder("balanced")
        .add(Bus.of("a", 11))
        .add(Bus.of("b", 11))
        .add(Bus.of("c", 11))
        .add(Generator.source("grid", "a", 1))
        .add(Generator.of("solar", "b", 0.2, 0).withBounds(0.2, 0.2, -0.1, 0.1))
        .add(Line.of("1", "a", "b", 1, 1))
        .add(Line.of("2", "b", "c", 2, 2))
        .add(Line.of("3", "a", "c", 6, 4).withInService(looped))
        .add(Load.of("mill", "c", 1, 0.6))
        .add(Load.of("farm", "b", 0.3, 0.1))
        .loadDependence("mill", VoltageDependence.CURRENT)
        .build();
  }

  private static Network byPhase(Connection low) {
    Winding in = Winding.of(Terminal.of("a"), Connection.DELTA, 33, 0.3);
    Winding out = Winding.of(Terminal.of("b"), low, 11, 0.3);
    return ThreePhaseNetwork.builder("by phase")
        .add(Source.of("grid", "a", 33, 1.02, 0.1, 1))
        .add(
            new Transformer(
                "1",
                3,
                List.of(in, out),
                9000,
                List.of(5.0),
                new Transformer.Core(0.1, 0.2, 1),
                false,
                9000))
        .add(
            PhaseLine.of(
                "2",
                Terminal.of("b"),
                Terminal.of("c"),
                PhaseMatrix.sequence(3, 2, 4),
                PhaseMatrix.sequence(3, 2, 6)))
        .add(
            PhaseGenerator.of("solar", Terminal.of("b"), 3, Connection.DELTA, 11, 200, 0)
                .withInverter(220))
        .add(
            PhaseLoad.of("mill", Terminal.of("c"), 3, Connection.DELTA, 11, 1000, 600)
                .withResponse(VoltageResponse.of(VoltageResponse.Kind.CURRENT)))
        .add(PhaseLoad.of("farm", Terminal.of("c", 1, 2), 1, Connection.WYE, 11, 300, 100))
        .build()
        .toNetwork()
        .withVoltageLimits(0.9, 1.1);
  }

  /** Reports what a part of the interface adds to a row. */
  private static void probe(Model model, String name, IntConsumer add) {
    int value = model.addVariable(Model.GLOBAL, 0, 1, -ANY, ANY);
    int row = model.addDefinition(value);
    model.addLinear(row, value, -1);
    add.accept(row);
    model.report(name, x -> x[value]);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aPluginSeesThePowersOfTheAnswer(Kind kind) {
    Plugin probes =
        model -> {
          probe(model, "losses", row -> model.addLosses(row, 2));
          probe(model, "import", row -> model.addImport(row, 1, 3));
          probe(model, "mill", row -> model.addLoad(row, 0, 1, 2));
          probe(model, "farm", row -> model.addLoad(row, 1, 1, 0));
          probe(model, "scale", row -> model.addLoadScale(row, 1));
          probe(model, "solar", row -> model.addLinear(row, model.generatorMvar(1), 1));
        };
    for (Opf study :
        List.of(Opf.loadability(kind.network()), Opf.dispatch(kind.network(), Objective.LOSSES))) {
      OpfResult result = study.with(probes).solve();
      OperatingPoint point = result.point().orElseThrow(() -> new AssertionError(result.message()));
      OperatingPoint.GeneratorOutput source = point.generators().get(0);
      OperatingPoint.LoadPower mill = point.loads().get(0);
      Map.of(
              "losses",
              2 * point.lossesMw(),
              "import",
              source.pMw() + 3 * source.qMvar(),
              "mill",
              mill.pMw() + 2 * mill.qMvar(),
              "farm",
              point.loads().get(1).pMw(),
              "scale",
              result.loadScale(),
              "solar",
              point.generators().get(1).qMvar())
          .forEach(
              (name, value) ->
                  assertThat(result.values().get(name)).as(name).isCloseTo(value, within(1e-6)));
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void demandAtABusIsWiredAsANewLoadIs(Kind kind) {
    Plugin draw =
        model -> {
          assertThat(model.nodes(kind.bus()).stream().map(model.feeder()::phase))
              .isEqualTo(kind.network().byPhase() ? List.of(1, 2, 3) : List.of(0));
          model.addDemand(
              kind.bus(), model.addVariable(model.nodes(kind.bus()).get(0), 1, 1, 1, 1), 0.4, 0.1);
        };
    OperatingPoint drawn =
        Opf.dispatch(kind.network(), Objective.LOSSES).with(draw).solve().point().orElseThrow();
    OperatingPoint loaded =
        Opf.dispatch(Networks.plusLoad(kind.network(), kind.bus(), 0.4, 0.1), Objective.LOSSES)
            .solve()
            .point()
            .orElseThrow();
    for (int j = 0; j < loaded.feeder().size(); j++) {
      assertThat(drawn.vmPu(j)).isCloseTo(loaded.vmPu(j), within(1e-6));
    }
  }

  /** Compiles a plugin from its source, and makes one. */
  private static Plugin plugin(Path folder, String name, String source, Object... arguments)
      throws Exception {
    Path file =
        Files.writeString(
            folder.resolve(name.substring(name.lastIndexOf('.') + 1) + ".java"), source);
    String[] options = {
      "-proc:none",
      "-encoding",
      "UTF-8",
      "-cp",
      ManualTest.classPath(),
      "-d",
      folder.toString(),
      file.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options)).isZero();
    ClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, Plugin.class.getClassLoader());
    Constructor<?> maker = loader.loadClass(name).getDeclaredConstructors()[0];
    maker.setAccessible(true);
    return (Plugin) maker.newInstance(arguments);
  }

  @Test
  void theExamplesLossCapHoldsForTheTrueLosses(@TempDir Path folder) throws Exception {
    Path source =
        Shared.root().resolve("examples/embedding/src/main/java/com/example/grid/LossCap.java");
    Plugin cap = plugin(folder, "com.example.grid.LossCap", Files.readString(source), 0.03);
    for (Kind kind : kinds()) {
      Answer answer = Barrier.vsia().solve(Opf.loadability(kind.network()).with(cap));
      assertThat(answer.point().orElseThrow().lossesMw())
          .as(kind.name())
          .isCloseTo(0.03, within(1e-7));
    }
  }

  @Test
  void theManualsCapacitorRaisesEveryPhase(@TempDir Path folder) throws Exception {
    Plugin support =
        plugin(
            folder,
            "VoltageSupport",
            ManualTest.blocks("docs/plugins.md", "java").get(0),
            "c",
            3.0,
            500.0);
    for (Kind kind : kinds()) {
      Opf study = Opf.dispatch(kind.network().withLoadScale(1.5), Objective.LOSSES);
      OperatingPoint before = study.solve().point().orElseThrow();
      Answer answer = Barrier.vsia().solve(study.with(support));
      OperatingPoint after = answer.point().orElseThrow();
      assertThat(answer.details().values().get("capacitorMvar"))
          .as(kind.name())
          .isBetween(0.3, 2.9);
      double[] rises =
          before.feeder().nodesOfBus(kind.network().busIndex(kind.bus())).stream()
              .mapToDouble(j -> after.vmPu(j) - before.vmPu(j))
              .sorted()
              .toArray();
      assertThat(rises[0])
          .as(kind.name())
          .isGreaterThan(0.005)
          .isGreaterThan(0.8 * rises[rises.length - 1]);
    }
  }
}

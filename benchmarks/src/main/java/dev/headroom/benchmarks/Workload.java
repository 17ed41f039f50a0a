package dev.headroom.benchmarks;

import dev.headroom.benchmarks.Feeders.Shape;
import dev.headroom.benchmarks.Race.Contender;
import dev.headroom.internal.limits.OperatingLimits;
import dev.headroom.internal.opf.Formulation;
import dev.headroom.internal.opf.Goal;
import dev.headroom.internal.opf.LeastCost;
import dev.headroom.internal.opf.LoadRange;
import dev.headroom.internal.opf.MostLoad;
import dev.headroom.internal.opf.Study;
import dev.headroom.internal.solver.Problem;
import dev.headroom.io.Cases;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Network;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.opf.OpfResult;
import dev.headroom.plugin.Plugin;
import dev.headroom.stability.Barrier;
import dev.headroom.stability.internal.index.Diagonal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A network and the question that is asked of it.
 *
 * @param lines n, the number of lines of the tree
 */
record Workload(String name, Network network, Question question, int lines) {
  /** The shared cases that were made to study reactive support near collapse. */
  static final List<String> SUPPORT = List.of("case_ieee123_support", "compensated60");

  enum Question {
    LOADABILITY("loadability"),
    SUPPORT("loadability with limits"),
    COST("cost");

    final String label;

    Question(String label) {
      this.label = label;
    }
  }

  static Workload of(String name, Network network, Question question) {
    return new Workload(name, network, question, Diagonal.count(Feeder.of(network)));
  }

  static Workload generated(Shape shape, int buses, Question question) {
    return generated(shape, buses, question, false);
  }

  static Workload generated(Shape shape, int buses, Question question, boolean ties) {
    Network network = Feeders.build(shape, buses, question != Question.LOADABILITY, ties);
    return new Workload(shape.label(), network, question, buses - 1);
  }

  /** The studies of the cases in some shared folders, each folder's smallest first. */
  static List<Workload> shared(Settings settings, String... folders) throws IOException {
    List<Workload> all = new ArrayList<>();
    if (!Files.isDirectory(settings.sharedCases())) {
      return all;
    }
    for (String folder : folders) {
      try (Stream<Path> files = Files.list(settings.sharedCases().resolve(folder))) {
        files
            .filter(file -> file.toString().matches(".*\\.(m|json)"))
            .filter(file -> settings.covers(Settings.nameOf(file)))
            .flatMap(file -> read(file, folder).stream())
            .sorted(Comparator.comparingInt(Workload::buses).thenComparing(Workload::name))
            .forEachOrdered(all::add);
      }
    }
    return all;
  }

  private static List<Workload> read(Path file, String folder) {
    String name = Settings.nameOf(file);
    Network network = Cases.read(file);
    List<Workload> all = new ArrayList<>();
    if (!folder.equals("support")) {
      all.add(of(name, network, folder.equals("opf") ? Question.COST : Question.LOADABILITY));
    }
    if (folder.equals("support") || (folder.equals("opf") && SUPPORT.contains(name))) {
      all.add(of(name, network, Question.SUPPORT));
    }
    return all;
  }

  String title() {
    return name + ", " + question.label;
  }

  long sources() {
    return network.generators().stream()
        .filter(each -> each.control() == Generator.Control.SOURCE)
        .count();
  }

  boolean radial() {
    return Feeder.of(network).radial();
  }

  int buses() {
    return network.buses().size();
  }

  /** A study of this workload, whose every run has to compile the network. */
  <T> Contender<T> timed(Function<Workload, T> study) {
    Supplier<Workload> copies =
        () -> new Workload(name, Studies.uncompiled(network), question, lines);
    return new Contender<>(copies, study);
  }

  /** The study without a barrier. */
  Opf opf() {
    return switch (question) {
      case LOADABILITY -> Opf.loadability(network).withoutLimits();
      case SUPPORT -> Opf.loadability(network);
      case COST -> Opf.dispatch(network, Objective.COST);
    };
  }

  /** The weight of the VSIA penalty in {@link #solve}: 1/n where load is maximised. */
  double weight() {
    return question == Question.COST ? 0 : 1.0 / lines;
  }

  /** One solve from the network. */
  OpfResult solve() {
    return (weight() == 0 ? opf() : opf().with(penalty())).solve();
  }

  /** The problem and the start that {@link #solve} gives to its engine. */
  Problem problem() {
    return problem(weight() == 0 ? List.of() : List.of(penalty()));
  }

  Problem problem(List<Plugin> plugins) {
    Goal goal = question == Question.COST ? new LeastCost() : new MostLoad(LoadRange.TOGETHER);
    Study plain = Study.of(network, goal);
    OperatingLimits limits =
        question == Question.LOADABILITY ? plain.allowed().lifted() : plain.allowed();
    return Formulation.cold(plain.with(limits, plain.mostScale(), plugins)).problem;
  }

  private Plugin penalty() {
    return Barrier.penalty(Barrier.Kind.VSIA, weight());
  }
}

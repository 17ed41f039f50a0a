package dev.headroom.options.internal;

import dev.headroom.internal.names.Ids;
import dev.headroom.network.InputException;
import dev.headroom.opf.Objective;
import dev.headroom.opf.Opf;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.stability.Barrier;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Model.OptionSpec;

/** What a series solves: the options that the command shares with the Spark job. */
public final class SeriesOptions {
  /** The commands that can be run over a profile. */
  public enum Kind {
    FLOW,
    OPF,
    LOADABILITY
  }

  /** The choices, checked against each other. The label has the options of an OPF as given. */
  public record Choices(
      Kind kind,
      Objective objective,
      List<String> buses,
      Barrier barrier,
      UnaryOperator<Opf> settings,
      String label) {}

  private final ProfileOptions profile;
  private final Value<Kind> kind;
  private final Value<Objective> objective;
  private final Value<Ids> buses;
  private final SolveOptions solve;
  private final CaseOptions input;

  /** The options that only an OPF has. */
  private final List<OptionSpec> ofOpf;

  public SeriesOptions(Options options) {
    profile = new ProfileOptions(options, "Required.");
    kind = options.choice("--study", Kind.values(), "What to solve at each step. Default: flow.");
    int before = options.spec().options().size();
    objective = SolveOptions.objective(options);
    buses = options.ids("--buses", "In a loadability study, grow only the loads at these buses.");
    solve = new SolveOptions(options);
    List<OptionSpec> declared = options.spec().options();
    ofOpf = List.copyOf(declared.subList(before, declared.size()));
    input = new CaseOptions(options, true);
  }

  public static <T> T required(Value<T> value, String option) {
    return value.get().orElseThrow(() -> new InputException("series needs " + option));
  }

  public CaseOptions input() {
    return input;
  }

  public ProfileOptions profile() {
    return profile;
  }

  public Choices choices() {
    Kind chosen = kind.or(Kind.FLOW);
    if (objective.given() && chosen != Kind.OPF) {
      throw new InputException("--objective needs --study opf");
    } else if (buses.given() && chosen != Kind.LOADABILITY) {
      throw new InputException("--buses needs --study loadability");
    }
    List<String> given = new ArrayList<>();
    for (OptionSpec option : ofOpf) {
      for (String value : option.originalStringValues()) {
        if (chosen == Kind.FLOW) {
          throw new InputException(option.longestName() + " needs --study opf or loadability");
        }
        given.add(option.longestName() + "=" + value);
      }
    }
    return new Choices(
        chosen,
        objective.or(Objective.COST),
        buses.or(Ids.NONE).pieces(),
        solve.barrier(),
        solve::apply,
        given.toString());
  }
}

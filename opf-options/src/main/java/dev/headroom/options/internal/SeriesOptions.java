package dev.headroom.options.internal;

import dev.headroom.internal.names.Ids;
import dev.headroom.network.InputException;
import dev.headroom.opf.Objective;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.series.internal.Profile;
import dev.headroom.series.internal.Study;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/** What a series solves: the options that the command shares with the Spark job. */
public final class SeriesOptions {
  private final ProfileOptions profile;
  private final Value<Study.Kind> kind;
  private final Value<Objective> objective;
  private final Value<Ids> buses;
  private final SolveOptions solve;
  private final CaseOptions input;

  /** The options that only an OPF has. */
  private final List<OptionSpec> ofOpf;

  public SeriesOptions(Options options) {
    profile = new ProfileOptions(options, "Required.");
    kind =
        options.choice(
            "--study", Study.Kind.values(), "What to solve at each step. Default: flow.");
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

  /** The name as it was given, which for Spark may be a URI. */
  public String profile() {
    return profile.name();
  }

  public Profile readProfile(String name, InputStream in) {
    return profile.read(name, in, input);
  }

  /** Reads the profile from this machine. */
  public Profile readProfile() {
    return profile.read(input);
  }

  public Study study() {
    Study.Kind chosen = kind.or(Study.Kind.FLOW);
    if (objective.given() && chosen != Study.Kind.OPF) {
      throw new InputException("--objective needs --study opf");
    } else if (buses.given() && chosen != Study.Kind.LOADABILITY) {
      throw new InputException("--buses needs --study loadability");
    }
    List<String> given = new ArrayList<>();
    for (OptionSpec option : ofOpf) {
      for (String value : option.originalStringValues()) {
        if (chosen == Study.Kind.FLOW) {
          throw new InputException(option.longestName() + " needs --study opf or loadability");
        }
        given.add(option.longestName() + "=" + value);
      }
    }
    String version = Study.class.getPackage().getImplementationVersion();
    return new Study(
        chosen,
        objective.or(Objective.COST),
        buses.or(Ids.NONE).pieces(),
        solve.barrier(),
        solve::apply,
        input.scales(),
        version + " " + chosen + " " + given);
  }
}

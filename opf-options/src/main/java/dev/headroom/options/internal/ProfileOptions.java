package dev.headroom.options.internal;

import dev.headroom.io.internal.InputFiles;
import dev.headroom.network.InputException;
import dev.headroom.options.internal.Options.Value;
import dev.headroom.series.Profile;
import dev.headroom.series.data.Unit;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** A profile, and how to read it. */
public final class ProfileOptions {
  private final Value<String> file;
  private final Value<Unit> unit;

  /** The help of {@code --profile} begins with its {@code purpose}. */
  public ProfileOptions(Options options, String purpose) {
    file =
        options.text(
            "--profile",
            "FILE",
            purpose
                + " A table with a time column, and load_scale or a column for each load or"
                + " generator, with a heading like load:ID:mw or generator:ID:scale.");
    unit =
        options.choice(
            "--unit", Unit.values(), "What the numbers are under a heading that is only an id.");
  }

  /** Whether there is a profile. */
  public boolean given() {
    if (unit.given() && !file.given()) {
      throw new InputException("--unit needs --profile");
    }
    return file.given();
  }

  /** The name as it was given, which for Spark may be a URI. */
  public String name() {
    return SeriesOptions.required(file, "--profile FILE.csv");
  }

  /** Reads the file on this machine. The caller closes the profile. */
  public Profile read(CaseOptions input) {
    try (InputStream in = InputFiles.open(Options.toPath(name()))) {
      return Profile.read(name(), in, input.readOptions().encoding().orElse(null), unit());
    } catch (IOException e) {
      throw InputFiles.unreadable(name(), e);
    }
  }

  /** That of the columns whose heading names none; null if it is not given. */
  public @Nullable Unit unit() {
    return unit.get().orElse(null);
  }
}

package dev.headroom.series.internal;

import dev.headroom.io.internal.Names;
import dev.headroom.network.InputException;
import dev.headroom.network.Notice;
import dev.headroom.series.internal.Fitting.Match;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers how a profile suits each case, and judges its columns against them together. */
public final class Fleet {
  private static final int MOST_WARNINGS = 20;

  private final String profile;
  private final List<Notice> notices = new ArrayList<>();
  private long moreWarnings;

  /** What the cases so far have in common. */
  private @Nullable Match common;

  public Fleet(Spool.Outline profile) {
    this.profile = profile.name();
    profile.notices().forEach(this::warn);
  }

  /** Adds a case, and returns what is to be kept of it. */
  public Case.Plan add(Case.Check check) {
    add(check.match());
    return check.plan();
  }

  public void add(Match match) {
    for (Notice each : match.notices()) {
      warn(new Notice(each.code(), each.ids(), match.name() + ": " + each.text()));
    }
    if (!match.unknown().isEmpty()) {
      String text = " has no load or generator for the columns " + Names.some(match.unknown());
      warn(Notice.of("ignored-columns", match.name() + text + "."));
    }
    if (common == null) {
      common = match;
    } else {
      List<String> unknown = new ArrayList<>(common.unknown());
      unknown.retainAll(new HashSet<>(match.unknown()));
      common = new Match("any case", unknown, "", List.of());
    }
  }

  /**
   * The notices, once all cases are added.
   *
   * @throws InputException if a column names nothing in any case
   */
  public List<Notice> finish() {
    if (common != null && !common.unknown().isEmpty()) {
      throw new InputException(
          (profile + ": no load or generator in " + common.name())
              + (" has the id in the column" + (common.unknown().size() == 1 ? " " : "s "))
              + (Names.some(common.unknown()) + common.hint()));
    } else if (moreWarnings > 0) {
      notices.add(
          Notice.of("more", "There are " + moreWarnings + " more warnings about the cases."));
    }
    return List.copyOf(notices);
  }

  private void warn(Notice notice) {
    if (notices.size() < MOST_WARNINGS) {
      notices.add(notice);
    } else {
      moreWarnings++;
    }
  }
}

package dev.headroom.series.internal;

import dev.headroom.io.internal.Names;
import dev.headroom.network.InputException;
import dev.headroom.network.Notice;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Gathers the checks of all cases, and judges the profile's columns against them together. */
public final class Fleet {
  private static final int MOST_WARNINGS = 20;

  /** A case that has passed its check. */
  public record Member(int blockSize, String fingerprint) {}

  private final Spool.Outline profile;
  private final List<Member> members = new ArrayList<>();
  private final List<String> cases = new ArrayList<>();
  private final BitSet matched = new BitSet();
  private final List<Notice> notices = new ArrayList<>();
  private long moreWarnings;
  private String hint = "";

  public Fleet(Spool.Outline profile) {
    this.profile = profile;
    profile.notices().forEach(this::warn);
  }

  public void add(Case.Check check) {
    members.add(new Member(check.blockSize(), check.fingerprint()));
    match(check.name(), check.matched(), check.hint(), check.notices());
  }

  /** Refuses the columns that name nothing in a single network, and returns the notices. */
  public static List<Notice> judge(Spool.Outline profile, String name, Fitting fitting) {
    Fleet fleet = new Fleet(profile);
    fleet.match(name, fitting.matched(), fitting.hint(), fitting.notices());
    fleet.requireKnownColumns();
    return fleet.notices();
  }

  /** Notes the columns that name something in a case, and the notices about it. */
  private void match(String name, BitSet columns, String nearest, List<Notice> ofCase) {
    hint = cases.isEmpty() ? nearest : "";
    cases.add(name);
    matched.or(columns);
    ofCase.forEach(each -> warn(new Notice(each.code(), each.ids(), name + ": " + each.text())));
    List<String> missing = headingsBeyond(columns);
    if (!missing.isEmpty()) {
      String text = " has no load or generator for the columns " + Names.some(missing) + ".";
      warn(Notice.of("ignored-columns", name + text));
    }
  }

  /** Refuses the columns that name nothing in any case. */
  public void requireKnownColumns() {
    List<String> unknown = headingsBeyond(matched);
    if (!unknown.isEmpty()) {
      throw new InputException(
          (profile.name() + ": no load or generator in ")
              + (cases.size() == 1 ? cases.get(0) : "any case")
              + (" has the id in the column" + (unknown.size() == 1 ? " " : "s "))
              + (Names.some(unknown) + hint));
    }
  }

  public List<Member> members() {
    return List.copyOf(members);
  }

  public List<Notice> notices() {
    List<Notice> all = new ArrayList<>(notices);
    if (moreWarnings > 0) {
      all.add(Notice.of("more", "There are " + moreWarnings + " more warnings about the cases."));
    }
    return all;
  }

  private List<String> headingsBeyond(BitSet columns) {
    List<String> headings = new ArrayList<>();
    for (int k = columns.nextClearBit(0);
        k < profile.columns().size();
        k = columns.nextClearBit(k + 1)) {
      headings.add("'" + profile.columns().get(k).heading() + "'");
    }
    return headings;
  }

  private void warn(Notice notice) {
    if (notices.size() < MOST_WARNINGS) {
      notices.add(notice);
    } else {
      moreWarnings++;
    }
  }
}

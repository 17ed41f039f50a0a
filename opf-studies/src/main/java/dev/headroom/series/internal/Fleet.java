package dev.headroom.series.internal;

import dev.headroom.io.internal.Names;
import dev.headroom.network.InputException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Gathers the checks of all cases, and judges the profile's columns against them together. */
public final class Fleet {
  private static final int MOST_WARNINGS = 20;

  /** A case that has passed its check. */
  public record Member(String name, int blockSize, String fingerprint) {}

  private final Profile.Outline profile;
  private final List<Member> members = new ArrayList<>();
  private final List<String> cases = new ArrayList<>();
  private final BitSet matched = new BitSet();
  private final List<String> warnings = new ArrayList<>();
  private long moreWarnings;
  private String hint = "";

  public Fleet(Profile.Outline profile) {
    this.profile = profile;
    profile.warnings().forEach(this::warn);
  }

  public void add(Subject.Card card) {
    members.add(new Member(card.name(), card.blockSize(), card.fingerprint()));
    match(card.name(), card.matched(), card.hint(), card.warnings());
  }

  /** Notes the columns that name something in a case, and the warnings about it. */
  void match(String name, BitSet columns, String nearest, List<String> ofCase) {
    hint = cases.isEmpty() ? nearest : "";
    cases.add(name);
    matched.or(columns);
    ofCase.forEach(warning -> warn(name + ": " + warning));
    List<String> missing = headingsBeyond(columns);
    if (!missing.isEmpty()) {
      warn(name + " has no load or generator for the columns " + Names.some(missing) + ".");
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

  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    if (moreWarnings > 0) {
      all.add("There are " + moreWarnings + " more warnings about the cases.");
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

  private void warn(String warning) {
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(warning);
    } else {
      moreWarnings++;
    }
  }
}

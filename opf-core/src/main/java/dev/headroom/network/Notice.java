package dev.headroom.network;

import java.io.Serializable;
import java.util.List;

/**
 * Something that the user should know of a network or a result.
 *
 * @param code how a program tells this kind of notice from others; it stays in later releases
 * @param ids the elements that it is about, if it is about any in particular
 * @param text whole sentences, for people; their words may change
 */
public record Notice(String code, List<String> ids, String text) implements Serializable {
  /** Copies the ids. */
  public Notice {
    ids = List.copyOf(ids);
  }

  /** A notice about no element in particular. */
  public static Notice of(String code, String text) {
    return new Notice(code, List.of(), text);
  }

  /** The texts of some notices, which are a result's warnings. */
  public static List<String> texts(List<Notice> notices) {
    return notices.isEmpty() ? List.of() : notices.stream().map(Notice::text).toList();
  }
}

package dev.headroom.options.internal;

import dev.headroom.internal.Remedy;
import java.util.List;

/** Adds the flag to each piece of advice that the library gives in plain words. */
public final class Flags {
  private Flags() {}

  /** The message with a flag after each {@link Remedy} in it, which may begin a sentence. */
  public static String added(String message) {
    String text = message;
    for (Remedy remedy : Remedy.values()) {
      String words = remedy.toString();
      String flag = " (" + of(remedy) + ")";
      for (String form :
          List.of(words, Character.toUpperCase(words.charAt(0)) + words.substring(1))) {
        text = text.replace(form + flag, form).replace(form, form + flag);
      }
    }
    return text;
  }

  private static String of(Remedy remedy) {
    return switch (remedy) {
      case OTHER_OBJECTIVE -> "--objective losses";
      case LOAD_MARGIN -> "--min-margin";
      case CONSTANT_POWER -> "--constant-power";
      case ENCODING -> "--encoding";
      case CONTROLS -> "--controls on";
      case REACTIVE_LIMITS -> "--q-limits always";
      case MAX_LOADING -> "--max-loading";
      case VOLTAGE_LIMITS -> "--min-voltage, --max-voltage";
      case LINE_COLUMNS -> "--line-columns";
      case LOAD_COLUMNS -> "--load-columns";
      case BASE_POWER -> "--base-mva";
      case SOURCES -> "--source";
      case UNIT -> "--unit";
      case RESUME -> "--resume";
    };
  }
}

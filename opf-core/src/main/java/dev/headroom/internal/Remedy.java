package dev.headroom.internal;

/**
 * What a message may advise, in words that suit a program and the command alike. The command finds
 * these words and adds the flag that goes with them.
 */
public enum Remedy {
  OTHER_OBJECTIVE("minimise the losses instead"),
  LOAD_MARGIN("ask for a load margin"),
  CONSTANT_POWER("read them as constant power"),
  ENCODING("name its encoding"),
  CONTROLS("let the controllers act"),
  REACTIVE_LIMITS("apply the reactive bounds to the power flow too"),
  MAX_LOADING("set the permitted loading"),
  VOLTAGE_LIMITS("set the voltage limits"),
  LINE_COLUMNS("name the columns of the lines"),
  LOAD_COLUMNS("name the columns of the loads"),
  BASE_POWER("give the base power"),
  SOURCES("name the buses that are supplied"),
  UNIT("give one unit for all such columns"),
  RESUME("ask to resume");

  private final String words;

  Remedy(String words) {
    this.words = words;
  }

  @Override
  public String toString() {
    return words;
  }
}

package dev.headroom.io.internal.opendss;

import java.util.List;

/** A Storage: it charges or discharges as its state says while it can, and otherwise idles. */
final class StorageData extends InverterData {
  private static final String[] STATES = {"charging", "idling", "discharging"};

  /** 1 to discharge, -1 to charge, 0 to idle. */
  private int state;

  private final Numeric ratedKw = numeric("kwrated", 25);
  private final transient Numeric limitPercent = numeric("%kwrated", 100);
  private final Numeric ratedKwh = numeric("kwhrated", 50);
  private final Numeric storedKwh = numeric("kwhstored", 50);
  private final Numeric reservePercent = numeric("%reserve", 20);
  private final Numeric outPercent = numeric("%discharge", 100);
  private final Numeric inPercent = numeric("%charge", 100);
  private final Numeric idlePercent = numeric("%idlingkw", 1);
  private transient boolean kvaGiven;

  StorageData(Origin origin) {
    super(origin, 25, 0);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "kw" -> {
        state = (int) Math.signum(value.number());
        if (state != 0) {
          percent().value = 100 * Math.abs(value.number()) / ratedKw();
        }
      }
      case "state" -> state = List.of(STATES).indexOf(value.among(STATES)) - 1;
      case "%stored" -> storedKwh.value = value.number() * ratedKwh.value / 100;
      case "dispmode" -> {
        String mode = value.among("default", "external", "follow", "loadlevel", "price");
        refuseIf(!mode.equals("default") && !mode.equals("external"), property);
      }
      default -> {
        super.set(property, value);
        kvaGiven |= property.equals("kva");
        kva.value = property.equals("kwrated") && !kvaGiven ? ratedKw() : kva.value;
        storedKwh.value = property.equals("kwhrated") ? ratedKwh.value : storedKwh.value;
      }
    }
  }

  /** The share of its rated power at which it charges or discharges. */
  private Numeric percent() {
    return state > 0 ? outPercent : inPercent;
  }

  @Override
  void finish() {
    double reserve = ratedKwh.value * reservePercent.value / 100;
    boolean able = state < 0 ? storedKwh.value < ratedKwh.value : storedKwh.value > reserve;
    state = able ? state : 0;
    cut(Math.abs(kw()));
    state = on ? state : 0;
  }

  @Override
  double kw() {
    double idleKw = ratedKw() * idlePercent.value / 100;
    return state == 0
        ? -idleKw / efficiencyAt(idleKw)
        : state * ratedKw() * Math.min(percent().value, limitPercent.value) / 100;
  }

  @Override
  double ratedKw() {
    return ratedKw.value;
  }
}

package dev.headroom.io.internal.opendss;

import java.util.List;

/** A Storage: it charges or discharges as its state says while it can, and otherwise idles. */
final class StorageData extends InverterData {
  /** 1 to discharge, -1 to charge, 0 to idle. */
  private int state;

  private double ratedKw = 25;
  private double limitPercent = 100;
  private double ratedKwh = 50;
  private double storedKwh = 50;
  private double reservePercent = 20;
  private double outPercent = 100;
  private double inPercent = 100;
  private double idlePercent = 1;
  private boolean kvaGiven;

  StorageData(Origin origin) {
    super(origin, 25, 0);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "kw" -> {
        state = (int) Math.signum(value.number());
        outPercent = state > 0 ? 100 * value.number() / ratedKw : outPercent;
        inPercent = state < 0 ? -100 * value.number() / ratedKw : inPercent;
      }
      case "state" ->
          state =
              List.of("charging", "idling", "discharging")
                      .indexOf(value.among("charging", "idling", "discharging"))
                  - 1;
      case "kwrated" -> {
        ratedKw = value.number();
        kva = kvaGiven ? kva : ratedKw;
      }
      case "kwhrated" -> {
        ratedKwh = value.number();
        storedKwh = ratedKwh;
      }
      case "kwhstored" -> storedKwh = value.number();
      case "%stored" -> storedKwh = value.number() * ratedKwh / 100;
      case "%kwrated" -> limitPercent = value.number();
      case "%reserve" -> reservePercent = value.number();
      case "%discharge" -> outPercent = value.number();
      case "%charge" -> inPercent = value.number();
      case "%idlingkw" -> idlePercent = value.number();
      case "dispmode" -> {
        String mode = value.among("default", "external", "follow", "loadlevel", "price");
        if (!mode.equals("default") && !mode.equals("external")) {
          throw unread(property);
        }
      }
      default -> {
        super.set(property, value);
        kvaGiven |= property.equals("kva");
      }
    }
  }

  @Override
  void finish() {
    boolean able = state < 0 ? storedKwh < ratedKwh : storedKwh > ratedKwh * reservePercent / 100;
    state = able ? state : 0;
    cut(Math.abs(kw()));
    state = on ? state : 0;
  }

  @Override
  void copy(Definition other) {
    super.copy(other);
    StorageData from = (StorageData) other;
    state = from.state;
    ratedKw = from.ratedKw;
    ratedKwh = from.ratedKwh;
    storedKwh = from.storedKwh;
    reservePercent = from.reservePercent;
    outPercent = from.outPercent;
    inPercent = from.inPercent;
    idlePercent = from.idlePercent;
  }

  @Override
  double kw() {
    double idleKw = ratedKw * idlePercent / 100;
    return state == 0
        ? -idleKw / efficiencyAt(idleKw)
        : state * ratedKw * Math.min(state > 0 ? outPercent : inPercent, limitPercent) / 100;
  }

  @Override
  double ratedKw() {
    return ratedKw;
  }
}

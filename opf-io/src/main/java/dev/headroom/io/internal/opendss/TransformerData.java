package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.Terminal;
import dev.headroom.unbalanced.Transformer;
import dev.headroom.unbalanced.Winding;
import dev.headroom.unbalanced.Winding.Tap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** A Transformer, or an XfmrCode, which is one without buses. */
final class TransformerData extends Element {
  /** Twelve times three phases and a neutral are as many conductors as a line may have. */
  private static final int MOST_WINDINGS = 12;

  private static final double NORMAL_OVER_RATED = 1.1;
  private static final double[] DEFAULT_X = {7, 35, 30};

  /** A winding without its bus. */
  private static final class Coil {
    Connection connection = Connection.WYE;
    double kv = 12.47;
    double kva = 1000;
    double r = 0.2;
    double rNeutral = -1;
    double xNeutral;
    Tap tap = Tap.NEUTRAL;

    Coil copy() {
      Coil copy = new Coil();
      copy.connection = connection;
      copy.kv = kv;
      copy.kva = kva;
      copy.r = r;
      copy.rNeutral = rNeutral;
      copy.xNeutral = xNeutral;
      copy.tap = tap;
      return copy;
    }
  }

  /** The winding that singular properties go to, counted from 0. */
  private transient int selected;

  private Coil[] coils = {new Coil(), new Coil()};
  private double[] named = DEFAULT_X.clone();
  private transient boolean namedChanged;
  private transient boolean lowSideLeads;
  private double[] reactances = {DEFAULT_X[0]};
  private final Numeric noLoadLoss = numeric("%noloadloss", 0);
  private double normalKva = NORMAL_OVER_RATED * coils[0].kva;
  private final Numeric magnetising = numeric("%imag", 0);
  private final Numeric ppm = numeric("ppm_antifloat", 1);

  TransformerData(Origin origin) {
    super(origin);
  }

  @Override
  int terminals() {
    return coils.length;
  }

  Tap tap(int winding) {
    return coils[winding].tap;
  }

  void setTap(int winding, double pu) {
    coils[winding].tap = coils[winding].tap.at(pu);
  }

  @Override
  void set(String property, Value value) {
    switch (property) {
      case "bus" -> connect(selected + 1, value.terminal());
      case "buses" -> {
        List<Value> buses = value.items();
        for (int w = 0; w < Math.min(buses.size(), coils.length); w++) {
          connect(w + 1, buses.get(w).terminal());
        }
        selected = coils.length - 1;
      }
      case "xfmrcode" -> take(catalogue.find(Kind.XFMRCODE, value));
      case "leadlag" ->
          lowSideLeads =
              Set.of("lead", "euro").contains(value.among("lag", "lead", "ansi", "euro"));
      case "phases" -> phases = value.integer(1, 3);
      case "windings" -> resize(value.integer(2, MOST_WINDINGS));
      case "wdg" -> selected = value.integer(1, coils.length) - 1;
      case "xhl", "x12" -> setReactance(0, value.number());
      case "xht", "x13" -> setReactance(1, value.number());
      case "xlt", "x23" -> setReactance(2, value.number());
      case "xscarray" -> reactances = Arrays.copyOf(value.numbers(), reactances.length);
      case "normhkva" -> normalKva = value.number();
      case "%loadloss" -> {
        coils[0].r = value.number() / 2;
        coils[1].r = coils[0].r;
      }
      case "kva" -> {
        for (int w = 0; w < coils.length; w++) {
          coils[w].kva =
              w == selected || selected == 0 || coils.length == 2 ? value.number() : coils[w].kva;
        }
        normalKva = selected == 0 ? NORMAL_OVER_RATED * coils[0].kva : normalKva;
      }
      case "conns", "kvs", "kvas", "taps", "%rs" -> {
        List<Value> items = value.items();
        for (int w = 0; w < Math.min(items.size(), coils.length); w++) {
          setCoil(coils[w], property.substring(0, property.length() - 1), items.get(w));
        }
        selected = coils.length - 1;
        normalKva = property.equals("kvas") ? NORMAL_OVER_RATED * coils[0].kva : normalKva;
      }
      default -> setCoil(coils[selected], property, value);
    }
  }

  private void setCoil(Coil coil, String property, Value value) {
    Tap tap = coil.tap;
    switch (property) {
      case "conn" -> coil.connection = value.connection();
      case "kv" -> coil.kv = value.number();
      case "kva" -> coil.kva = value.number();
      case "%r" -> coil.r = value.number();
      case "rneut" -> coil.rNeutral = value.number();
      case "xneut" -> coil.xNeutral = value.number();
      case "tap" -> coil.tap = tap.at(value.number());
      case "mintap" -> coil.tap = new Tap(tap.pu(), value.number(), tap.maxPu(), tap.steps());
      case "maxtap" -> coil.tap = new Tap(tap.pu(), tap.minPu(), value.number(), tap.steps());
      case "numtaps" ->
          coil.tap =
              new Tap(tap.pu(), tap.minPu(), tap.maxPu(), value.integer(0, Integer.MAX_VALUE));
      default -> super.set(property, value);
    }
  }

  private void setReactance(int pair, double percent) {
    if (percent == 0) {
      noteHabit("a leakage reactance of 0 stands for the default one");
    }
    named[pair] = percent == 0 ? DEFAULT_X[pair] : percent;
    namedChanged = true;
  }

  private void resize(int count) {
    coils = new Coil[count];
    Arrays.setAll(coils, w -> new Coil());
    int before = reactances.length;
    reactances = Arrays.copyOf(reactances, count * (count - 1) / 2);
    Arrays.fill(reactances, Math.min(before, reactances.length), reactances.length, DEFAULT_X[2]);
    selected = Math.min(selected, count - 1);
  }

  @Override
  void finish() {
    if (namedChanged && coils.length <= 3) {
      reactances = Arrays.copyOf(named, reactances.length);
    }
    namedChanged = false;
  }

  /** Takes all the electrical data of another. */
  private void take(Definition other) {
    double ownHz = baseHz;
    super.copy(other);
    baseHz = ownHz;
    coils = Arrays.stream(coils).map(Coil::copy).toArray(Coil[]::new);
    named = named.clone();
    selected = Math.min(selected, coils.length - 1);
  }

  /** A transformer keeps its own magnetising current and reactance to ground. */
  @Override
  void copy(Definition other) {
    double ownMagnetising = magnetising.value;
    double ownPpm = ppm.value;
    take(other);
    magnetising.value = kind == Kind.TRANSFORMER ? ownMagnetising : magnetising.value;
    ppm.value = kind == Kind.TRANSFORMER ? ownPpm : ppm.value;
  }

  @Override
  Device device() {
    double ratio = frequencyRatio();
    List<Winding> windings = new ArrayList<>(coils.length);
    for (Coil coil : coils) {
      Winding.Grounding grounding =
          coil.rNeutral < 0 ? null : new Winding.Grounding(coil.rNeutral, coil.xNeutral * ratio);
      Terminal terminal = terminal(windings.size() + 1);
      windings.add(new Winding(terminal, coil.connection, coil.kv, coil.r, coil.tap, grounding));
    }
    List<Double> x = Arrays.stream(reactances).mapToObj(percent -> percent * ratio).toList();
    Transformer.Core core =
        new Transformer.Core(noLoadLoss.value, magnetising.value / ratio, ppm.value);
    double rating = orUnlimited(normalKva);
    return new Transformer(id(), phases, windings, coils[0].kva, x, core, lowSideLeads, rating);
  }
}

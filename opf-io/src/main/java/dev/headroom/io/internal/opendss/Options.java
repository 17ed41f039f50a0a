package dev.headroom.io.internal.opendss;

import dev.headroom.network.InputException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the Set command sets. */
final class Options {
  private static final String NAMES =
      "type element hour sec year frequency -stepsize mode -random -number time class object"
          + " -circuit -editor -tolerance -maxiterations -h loadmodel loadmult normvminpu normvmaxpu"
          + " -emergvminpu -emergvmaxpu -%mean -%stddev -ldcurve -%growth -genkw -genpf -capkvar"
          + " -addtype allowduplicates -zonelock -ueweight -lossweight -ueregs -lossregs"
          + " voltagebases -algorithm -trapezoidal -autobuslist controlmode -tracecontrol genmult"
          + " -defaultdaily -defaultyearly allocationfactors cktmodel -pricesignal -pricecurve"
          + " -terminal basefrequency -harmonics -maxcontroliter -bus datapath -keeplist"
          + " -reduceoption -demandinterval %normal -diverbose -casename -markercode -nodewidth -log"
          + " -recorder -overloadreport -voltexceptionreport cfactors -showexport"
          + " -numallociterations defaultbasefrequency -markswitches -switchmarkercode -daisysize"
          + " -marktransformers -transmarkercode -transmarkersize -loadshapeclass earthmodel"
          + " -querylog -markcapacitors -markregulators -markpvsystems -markstorage -capmarkercode"
          + " -regmarkercode -pvmarkercode -storemarkercode -capmarkersize -regmarkersize"
          + " -pvmarkersize -storemarkersize -neglectloady -markfuses -fusemarkercode"
          + " -fusemarkersize -markreclosers -reclosermarkercode -reclosermarkersize -registryupdate"
          + " -markrelays -relaymarkercode -relaymarkersize -processtime -totaltime -steptime"
          + " -sampleenergymeters -miniterations -dssvisualizationtool -keepload -zmag seasonrating"
          + " -seasonsignal -linetypes -eventlogdefault longlinecorrection -showreports -numcpus"
          + " -numcores -numactors -activeactor -cpu -actorprogress -parallel -concatenatereports"
          + " -numanodes -allowforms -allowprogressbar -opendssviewer -giscoords -giscolor"
          + " -gisthickness -ignoregenqlimits -ncimqgain";

  final Vocabulary names = new Vocabulary(NAMES);

  /** The frequency of the next circuit. */
  double defaultHz;

  double hz;
  double loadMult = 1;
  double genMult = 1;
  double minVmPu = Double.NaN;
  double maxVmPu = Double.NaN;
  double[] levelsKv = {};
  Earth earth = Earth.DERI;
  boolean controls = true;
  boolean clockSet;

  /** Whether the mode is a fault or harmonic study, which leaves the power flow as it is. */
  boolean otherStudy;

  /** The choice of the reader, not of the script, to take every load as constant power. */
  boolean constantPower;

  /** The settings that are refused if they still stand at a Solve or at the end, by option. */
  private final Map<String, InputException> unmodelled = new LinkedHashMap<>();

  Options(double defaultHz) {
    this.defaultHz = defaultHz;
    hz = defaultHz;
  }

  void set(String option, Value value, Place place) {
    switch (option) {
      case "defaultbasefrequency" -> {
        hz = positive(value);
        defaultHz = hz;
      }
      case "basefrequency" -> hz = positive(value);
      case "loadmult" -> loadMult = value.number();
      case "genmult" -> genMult = value.number();
      case "normvminpu" -> minVmPu = positive(value);
      case "normvmaxpu" -> maxVmPu = positive(value);
      case "voltagebases" ->
          levelsKv = Arrays.stream(value.numbers()).filter(kv -> kv > 0).toArray();
      case "earthmodel" -> earth = Earth.of(value);
      case "hour", "sec", "time" ->
          clockSet |= Arrays.stream(value.numbers()).anyMatch(t -> t != 0);
      case "controlmode" -> {
        String mode = value.among("off", "static", "event", "time", "multirate");
        controls = !mode.equals("off");
        allow(mode.equals("off") || mode.equals("static"), option, value, place);
      }
      case "mode" -> {
        String mode = value.lower();
        otherStudy = mode.startsWith("f") || "harmonics".startsWith(mode);
        allow(otherStudy || mode.startsWith("s"), option, value, place);
        clockSet = false;
      }
      case "frequency" -> allow(value.number() == hz, option, value, place);
      case "year" -> allow(value.number() == 0, option, value, place);
      case "loadmodel" -> allow(value.lower().startsWith("p"), option, value, place);
      case "cktmodel" -> allow(value.lower().startsWith("m"), option, value, place);
      case "allowduplicates", "longlinecorrection", "seasonrating" ->
          allow(!value.yes(), option, value, place);
      default -> throw Refusal.notModelled("the option " + option);
    }
  }

  private void allow(boolean modelled, String option, Value value, Place place) {
    if (modelled) {
      unmodelled.remove(option);
    } else {
      String setting = option + "=" + Refusal.quote(value.text());
      String advice = option.equals("mode") ? "; only a snapshot is read, so leave this out" : "";
      unmodelled.put(option, place.locate(new Refusal(setting + Refusal.NOT_MODELLED + advice)));
    }
  }

  /** Refuses a solution under a setting that is not modelled, at the line that made it. */
  void requireModelled() {
    if (!unmodelled.isEmpty()) {
      throw unmodelled.values().iterator().next();
    }
  }

  private static double positive(Value value) {
    if (!(value.number() > 0)) {
      throw new Refusal(Refusal.quote(value.text()) + " is not positive");
    }
    return value.number();
  }
}

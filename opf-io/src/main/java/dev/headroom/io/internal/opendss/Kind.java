package dev.headroom.io.internal.opendss;

import dev.headroom.internal.Nearest;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** OpenDSS's classes, with their properties as a {@link Vocabulary} takes them. */
enum Kind {
  VSOURCE(
      "bus1 basekv pu angle frequency phases mvasc3 mvasc1 x1r1 x0r0 isc3 isc1 r1 x1 r0 x0"
          + " -scantype sequence bus2 z1 z0 z2 puz1 puz0 puz2 basemva -yearly -daily -duty model"
          + " puzideal -spectrum basefreq enabled like"),
  LINE(
      "bus1 bus2 linecode length phases r1 x1 r0 x0 c1 c0 rmatrix xmatrix cmatrix switch rg xg rho"
          + " geometry units spacing wires earthmodel cncables tscables b1 b0 -seasons -ratings"
          + " -linetype normamps -emergamps -faultrate -pctperm -repair basefreq enabled like"),
  LINECODE(
      "nphases r1 x1 r0 x0 c1 c0 units rmatrix xmatrix cmatrix basefreq normamps -emergamps"
          + " -faultrate -pctperm -repair kron rg xg rho neutral b1 b0 -seasons -ratings -linetype"
          + " like"),
  LINEGEOMETRY(
      "nconds nphases cond wire x h units normamps -emergamps reduce spacing wires cncable tscable"
          + " cncables tscables -seasons -ratings -linetype like"),
  LINESPACING("nconds nphases x h units like"),
  WIREDATA(Kind.WIRE),
  CNDATA("k diastrand gmrstrand rstrand epsr inslayer diains diacable " + Kind.WIRE),
  TSDATA("diashield tapelayer tapelap epsr inslayer diains diacable " + Kind.WIRE),
  TRANSFORMER(
      "phases windings wdg bus conn kv kva tap %r rneut xneut buses conns kvs kvas taps xhl xht xlt"
          + " xscarray -thermal -n -m -flrise -hsrise %loadloss %noloadloss normhkva -emerghkva"
          + " -sub maxtap mintap numtaps -subname %imag ppm_antifloat %rs -bank xfmrcode -xrconst"
          + " x12 x13 x23 leadlag -wdgcurrents -core -rdcohms -seasons -ratings -normamps"
          + " -emergamps -faultrate -pctperm -repair basefreq enabled like"),
  XFMRCODE(
      "phases windings wdg conn kv kva tap %r rneut xneut conns kvs kvas taps xhl xht xlt xscarray"
          + " -thermal -n -m -flrise -hsrise %loadloss %noloadloss normhkva -emerghkva maxtap mintap"
          + " numtaps %imag ppm_antifloat %rs x12 x13 x23 -rdcohms -seasons -ratings like"),
  CAPACITOR(
      "bus1 bus2 phases kvar kv conn cmatrix cuf r xl harm numsteps states -normamps -emergamps"
          + " -faultrate -pctperm -repair basefreq enabled like"),
  REACTOR(
      "bus1 bus2 phases kvar kv conn rmatrix xmatrix parallel r x rp z1 z2 z0 z rcurve lcurve lmh"
          + " normamps -emergamps -faultrate -pctperm -repair basefreq enabled like"),
  LOAD(
      "phases bus1 kv kw pf model yearly daily duty -growth conn kvar -rneut -xneut status -class"
          + " vminpu vmaxpu -vminnorm -vminemerg xfkva allocationfactor kva -%mean -%stddev"
          + " cvrwatts cvrvars kwh kwhdays cfactor -cvrcurve -numcust zipv -%seriesrl -relweight"
          + " vlowpu -puxharm -xrharm -spectrum basefreq enabled like"),
  GENERATOR(
      "phases bus1 kv kw pf kvar model vminpu vmaxpu yearly daily duty -dispmode dispvalue conn"
          + " status -class -vpu -maxkvar -minkvar -pvfactor -forceon -kva -mva -xd -xdp -xdpp -h -d"
          + " -usermodel -userdata -shaftmodel -shaftdata -dutystart -debugtrace balanced -xrdp"
          + " -usefuel -fuelkwh -%fuel -%reserve -refuel -dynamiceq -dynout -spectrum basefreq"
          + " enabled like"),
  PVSYSTEM(
      "phases bus1 kv irradiance pmpp %pmpp temperature pf conn kvar kva %cutin %cutout effcurve"
          + " p-tcurve -%r -%x model vminpu vmaxpu balanced limitcurrent -yearly -daily -duty"
          + " -tyearly -tdaily -tduty -class -usermodel -userdata -debugtrace varfollowinverter"
          + " -dutystart wattpriority pfpriority %pminnovars %pminkvarmax kvarmax kvarmaxabs"
          + Kind.DYNAMICS),
  STORAGE(
      "phases bus1 kv conn kw kvar pf kva %cutin %cutout effcurve varfollowinverter kvarmax"
          + " kvarmaxabs wattpriority pfpriority %pminnovars %pminkvarmax kwrated %kwrated kwhrated"
          + " kwhstored %stored %reserve state %discharge %charge -%effcharge -%effdischarge"
          + " %idlingkw -%idlingkvar -%r -%x model vminpu vmaxpu balanced limitcurrent -yearly -daily"
          + " -duty dispmode -dischargetrigger -chargetrigger -timechargetrig -class -dynadll"
          + " -dynadata -usermodel -userdata -debugtrace"
          + Kind.DYNAMICS),
  REGCONTROL(
      "transformer winding vreg band ptratio ctprim r x bus delay reversible revvreg revband revr"
          + " revx tapdelay -debugtrace maxtapchange inversetime tapwinding vlimit ptphase"
          + " revthreshold revdelay revneutral -eventlog remoteptratio tapnum -reset ldc_z rev_z"
          + " cogen -basefreq enabled like"),
  CAPCONTROL(
      "element terminal capacitor type ptratio ctratio onsetting offsetting delay voltoverride vmax"
          + " vmin delayoff deadtime ctphase ptphase vbus -eventlog usermodel -userdata pctminkvar"
          + " reset -controlsignal -basefreq enabled like"),
  SWTCONTROL(
      "switchedobj switchedterm action lock -delay normal state reset -basefreq enabled like"),
  LOADSHAPE(
      "npts interval mult -hour -mean -stddev csvfile sngfile dblfile action qmult useactual -pmax"
          + " -qmax sinterval minterval -pbase -qbase pmult pqcsvfile -memorymapping -interpolation"
          + " like"),
  XYCURVE("npts points yarray xarray csvfile sngfile dblfile x y xshift yshift xscale yscale like"),
  FUSE(
      "monitoredobj monitoredterm switchedobj switchedterm -fusecurve -ratedcurrent -delay action"
          + " normal state -basefreq enabled like"),
  RECLOSER(
      "monitoredobj monitoredterm switchedobj switchedterm -numfast -phasefast -phasedelayed"
          + " -groundfast -grounddelayed -phasetrip -groundtrip -phaseinst -groundinst -reset -shots"
          + " -recloseintervals -delay action -tdphfast -tdgrfast -tdphdelayed -tdgrdelayed normal"
          + " state -basefreq enabled like"),
  RELAY(
      "monitoredobj monitoredterm switchedobj switchedterm -type -phasecurve -groundcurve -phasetrip"
          + " -groundtrip -tdphase -tdground -phaseinst -groundinst -reset -shots -recloseintervals"
          + " -delay -overvoltcurve -undervoltcurve -kvbase -47%pickup -46baseamps -46%pickup"
          + " -46isqt -variable -overtrip -undertrip -breakertime action -z1mag -z1ang -z0mag -z0ang"
          + " -mphase -mground -eventlog -debugtrace -distreverse normal state -doc_tiltanglelow"
          + " -doc_tiltanglehigh -doc_tripsettinglow -doc_tripsettinghigh -doc_tripsettingmag"
          + " -doc_delayinner -doc_phasecurveinner -doc_phasetripinner -doc_tdphaseinner"
          + " -doc_p1blocking -basefreq enabled like"),

  // These only observe, or hold data for other kinds of study.
  MONITOR(true),
  ENERGYMETER(true),
  SENSOR(true),
  SPECTRUM(true),
  TCC_CURVE(true),
  GROWTHSHAPE(true),
  PRICESHAPE(true),
  TSHAPE(true),
  DYNAMICEXP(true),

  // These are refused unless they are disabled.
  AUTOTRANS(false),
  ESPVLCONTROL(false),
  EXPCONTROL(false),
  FAULT(false),
  GENDISPATCHER(false),
  GICLINE(false),
  GICSOURCE(false),
  GICTRANSFORMER(false),
  INDMACH012(false),
  INVCONTROL(false),
  ISOURCE(false),
  STORAGECONTROLLER(false),
  UPFC(false),
  UPFCCONTROL(false),
  VCCS(false),
  VSCONVERTER(false),
  WINDGEN(false);

  private static final String WIRE =
      "rdc rac runits gmrac gmrunits radius radunits normamps emergamps diam -seasons -ratings"
          + " capradius like";
  private static final String DYNAMICS =
      " -kvdc -kp -pitol -safevoltage -safemode -dynamiceq -dynout controlmode -amplimit"
          + " -amplimitgain -spectrum basefreq enabled like";
  private static final Map<String, Kind> BY_WORD =
      Arrays.stream(values()).collect(Collectors.toMap(kind -> kind.word, kind -> kind));

  final String word = name().toLowerCase(Locale.ROOT);

  /** Empty for a class whose properties are not read. */
  final String properties;

  /** Whether no object of the class changes a snapshot. */
  final boolean inert;

  /** Whether its objects belong to the circuit, and are not data that those draw on. */
  final boolean inCircuit;

  Kind(String properties) {
    this.properties = properties;
    inert = false;
    inCircuit = properties.contains(" enabled ");
  }

  Kind(boolean inert) {
    properties = "";
    this.inert = inert;
    inCircuit = !inert;
  }

  static Kind of(String word) {
    Kind kind = BY_WORD.get(word);
    if (kind == null) {
      throw new Refusal(
          "there is no class "
              + Refusal.quote(word)
              + Nearest.hint(word, new TreeSet<>(BY_WORD.keySet())));
    }
    return kind;
  }

  Definition create(Definition.Origin origin) {
    return switch (this) {
      case VSOURCE -> new SourceData(origin);
      case LINE -> new LineData(origin);
      case LINECODE -> new LineCode(origin);
      case LINEGEOMETRY, LINESPACING -> new Geometry(origin);
      case WIREDATA, CNDATA, TSDATA -> new Conductor(origin);
      case TRANSFORMER, XFMRCODE -> new TransformerData(origin);
      case CAPACITOR -> new CapacitorData(origin);
      case REACTOR -> new ReactorData(origin);
      case LOAD -> new LoadData(origin);
      case GENERATOR -> new GeneratorData(origin);
      case PVSYSTEM -> new SolarData(origin);
      case STORAGE -> new StorageData(origin);
      case REGCONTROL -> new RegulatorData(origin);
      case CAPCONTROL -> new CapacitorControlData(origin);
      case SWTCONTROL, FUSE, RECLOSER, RELAY -> new SwitchControl(origin);
      case LOADSHAPE -> new Shape(origin);
      case XYCURVE -> new Curve(origin);
      default -> new Unread(origin);
    };
  }
}

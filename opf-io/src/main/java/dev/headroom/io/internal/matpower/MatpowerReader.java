package dev.headroom.io.internal.matpower;

import static dev.headroom.io.internal.matpower.CaseBuses.VMIN;
import static dev.headroom.io.internal.matpower.CaseGenerators.PMIN;

import dev.headroom.io.internal.Findings;
import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.Reading;
import dev.headroom.io.internal.Salvage;
import dev.headroom.io.internal.matlab.Script;
import dev.headroom.io.internal.matlab.Value;
import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.NoteKind;
import dev.headroom.network.Notice;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns a MATPOWER case into a network. */
public final class MatpowerReader {
  // MATPOWER's columns of branches and DC lines, counted from zero.
  static final int F_BUS = 0;
  static final int T_BUS = 1;
  static final int BR_R = 2;
  static final int BR_X = 3;
  static final int BR_B = 4;
  static final int RATE_A = 5;
  static final int TAP = 8;
  static final int SHIFT = 9;
  static final int BR_STATUS = 10;
  static final int ANGMIN = 11;
  static final int ANGMAX = 12;
  static final int DCLINE_STATUS = 2;

  /** Fields that extend MATPOWER's OPF, each with its meaning. */
  private static final String[][] OPF_EXTENSIONS = {
    {"A", "user constraints"},
    {"N", "user costs"},
    {"Cw", "user costs"},
    {"user_constraints", "nonlinear user constraints"},
    {"userfcn", "callback functions"},
    {"reserves", "reserve requirements"},
    {"if", "interface flow limits"},
    {"softlims", "soft limits"}
  };

  private static final String[] THREE_PHASE_TABLES = {"bus3p", "line3p", "load3p", "buslink"};

  private static final List<String> PANDAPOWER_EXTRAS =
      List.of("branch_g", "branch_r_asym", "branch_x_asym", "branch_g_asym", "branch_b_asym");

  private final CaseStruct struct;
  private final Network.Builder network;
  private final Findings findings;
  private final double baseMva;
  private final CaseBuses buses;

  // Finding repeated pairs of buses needs the map only where a bus ends several branches.
  private final int[] firstFrom;
  private final Map<String, Integer> repeats = new HashMap<>();

  private MatpowerReader(Reading reading, CaseStruct struct) {
    this.struct = struct;
    network = Network.builder(struct.file());
    CaseTable bus = struct.table("bus", VMIN + 1);
    if (bus.rows() == 0) {
      throw new InputException(struct.file() + ": " + bus.name() + " is empty");
    }
    baseMva = struct.baseMva();
    findings = new Findings(reading);
    StoredNotices.read(struct, network);
    buses = new CaseBuses(bus, network, findings);
    firstFrom = new int[buses.count()];
  }

  /** Reads the variables of a .m or .mat file. The tables are free once this returns. */
  public static Network.Builder read(Reading reading, Script.Workspace workspace) {
    return new MatpowerReader(reading, CaseStruct.find(reading.name(), workspace)).read();
  }

  private Network.Builder read() {
    new CaseGenerators(struct.versionedTable("gen", PMIN + 1), buses, network, findings)
        .read(struct);
    CaseTable branches = struct.versionedTable("branch", BR_STATUS + 1);
    // MATPOWER gives lines a TAP of 0, so that 1 marks a transformer. Some cases give all a 1.
    boolean marks =
        IntStream.range(0, branches.rows()).anyMatch(row -> branches.raw(row, TAP) == 0);
    branches.each(row -> network.add(line(branches, row, marks)));
    readNames();
    checkExtensions();
    findings.settle(network::note);
    return network;
  }

  private void ignore(String field, String why) {
    network.warn(Notice.of("ignored-data", struct.prefix() + field + why));
  }

  private void readNames() {
    if (struct.fields().get("bus_name") instanceof Value.Opaque cells
        && cells.texts().size() == buses.count()) {
      for (int row = 0; row < buses.count(); row++) {
        network.name(ElementKind.BUS, buses.bus(row).id(), cells.texts().get(row).strip());
      }
    } else if (struct.has("bus_name")) {
      ignore("bus_name", " is left out: it is not a list of one text a bus");
    }
  }

  private Line line(CaseTable table, int row, boolean tapMarks) {
    int fromRow = buses.namedIn(table, row, F_BUS);
    int toRow = buses.namedIn(table, row, T_BUS);
    Bus from = buses.bus(fromRow);
    Bus to = buses.bus(toRow);
    String id = from.id() + "-" + to.id();
    if (firstFrom[toRow] == 0) {
      firstFrom[toRow] = fromRow + 1;
    } else {
      int count = repeats.getOrDefault(id, firstFrom[toRow] == fromRow + 1 ? 1 : 0) + 1;
      repeats.put(id, count);
      id = count == 1 ? id : id + "#" + count;
    }
    double baseOhm = to.baseKv() * to.baseKv() / baseMva;
    double charging = table.get(row, BR_B);
    Line.Admittance leg =
        charging == 0 ? Line.Admittance.ZERO : new Line.Admittance(0, charging / 2 / baseOhm);
    double tap = table.get(row, TAP);
    long status = table.whole(row, BR_STATUS, "the status");
    if (status > 1) {
      throw new InputException("the status must be 0 or 1, not " + status);
    }
    double r = table.get(row, BR_R) * baseOhm;
    double x = table.get(row, BR_X) * baseOhm;
    double ratio = tap == 0 ? 1 : tap;
    double shift = table.get(row, SHIFT);
    if ((tapMarks && tap != 0) || ratio != 1 || shift != 0 || from.baseKv() != to.baseKv()) {
      network.transformer(id);
    }
    boolean on = status == 1 && from.inService() && to.inService();
    return new Line(
        id, from.id(), to.id(), r, x, leg, leg, ratio, shift, limits(table, row, id), on);
  }

  private Line.Limits limits(CaseTable table, int row, String id) {
    double none = Double.POSITIVE_INFINITY;
    Salvage salvage = table.salvage(findings, row, id, true);
    double mva = table.raw(row, RATE_A) == 0 ? none : salvage.rating(() -> table.get(row, RATE_A));
    double min = table.raw(row, ANGMIN);
    double max = table.raw(row, ANGMAX);
    Range angle =
        (min == 0 && max == 0) || (min <= -360 && max >= 360)
            ? Range.ANY
            : salvage.angle(() -> new Range(min <= -360 ? -none : min, max >= 360 ? none : max));
    return mva == none && angle.min() == -none && angle.max() == none
        ? Line.Limits.NONE
        : new Line.Limits(mva, false, angle.min(), angle.max());
  }

  private void checkExtensions() {
    for (String[] extension : OPF_EXTENSIONS) {
      // Among loose variables, A and N are just names.
      if (!struct.prefix().isEmpty() && struct.has(extension[0])) {
        String text = extension[1] + " (" + struct.prefix() + extension[0] + ")";
        network.note(NoteKind.UNMODELLED, Notice.of("unmodelled", text));
      }
    }
    for (String field : THREE_PHASE_TABLES) {
      if (struct.has(field)) {
        throw new InputException(
            (struct.file() + ": " + struct.prefix() + field)
                + " holds unbalanced elements; replace them by a balanced equivalent");
      }
    }
    for (String field : PANDAPOWER_EXTRAS) {
      if (struct.has(field)) {
        ignore(
            field,
            " is ignored, as MATPOWER ignores it; read pandapower's own JSON file to keep it");
      }
    }
    if (struct.has("dcline")) {
      CaseTable table = struct.table("dcline", DCLINE_STATUS + 1);
      for (int row = 0; row < table.rows(); row++) {
        if (table.raw(row, DCLINE_STATUS) != 0) {
          throw table.fault(
              row, "DC lines are not modelled; replace it by a load and a generator at its ends");
        }
      }
    }
  }
}

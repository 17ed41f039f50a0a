package dev.headroom.io.internal.matpower;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.io.internal.Decimals;
import dev.headroom.io.internal.Names;
import dev.headroom.io.internal.OutputFiles;
import dev.headroom.io.internal.matpower.BusBranchModel.Branch;
import dev.headroom.network.Bus;
import dev.headroom.network.Cost;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Network;
import dev.headroom.network.Notice;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/** Writes a version 2 case of plain tables, with the results of a solution if there is one. */
public final class MatpowerWriter {
  /** The reactance, in per unit, of a branch without impedance, which MATPOWER cannot solve. */
  private static final double LEAST_X = 1e-7;

  /** That of a branch which carries nothing. MATPOWER's OPF fails on much less. */
  private static final double STUB_X = 1e-3;

  /** MATPOWER holds the power factor where PMIN is negative and PMAX exactly zero. */
  private static final double ALMOST_ZERO_MW = 1e-12;

  private static final Pattern BUS_NUMBER = Pattern.compile("[1-9][0-9]{0,8}");

  private final Network network;
  private final @Nullable OperatingPoint point;
  private final BusBranchModel model;
  private final int[] numbers;
  private final double baseMva;
  private final List<Integer> generatorOrder = new ArrayList<>();
  private boolean renumbered;

  private MatpowerWriter(Network network, @Nullable OperatingPoint point) {
    OutputFiles.requireBalanced(network, "a MATPOWER case");
    this.network = network;
    this.point = point;
    model = new BusBranchModel(network);
    numbers = new int[network.buses().size()];
    numberBuses();
    orderGenerators();
    double demand = 0;
    for (int bus = 0; bus < numbers.length; bus++) {
      demand += Math.hypot(model.pd[bus], model.qd[bus]);
    }
    baseMva = Math.pow(10, Math.ceil(Math.log10(Math.min(Math.max(demand, 1), 100))));
  }

  /** Writes a network, or the network of a solution, and returns what had to be adapted. */
  public static List<String> write(Network network, @Nullable OperatingPoint point, Path file) {
    MatpowerWriter writer = new MatpowerWriter(network, point);
    OutputFiles.write(file, out -> writer.write(out, functionName(file)));
    return Notice.texts(writer.model.notes.all());
  }

  /** What has to be adapted. */
  public static List<Notice> notices(Network network) {
    return new MatpowerWriter(network, null).model.notes.all();
  }

  private static String functionName(Path file) {
    String name =
        String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "").replaceAll("\\W", "_");
    return name.matches("[A-Za-z].*") ? name : "case_" + name;
  }

  /** Keeps the ids that are valid bus numbers, and numbers the others after the highest. */
  private void numberBuses() {
    int highest = 0;
    for (int bus = 0; bus < numbers.length; bus++) {
      String id = network.buses().get(bus).id();
      if (BUS_NUMBER.matcher(id).matches()) {
        numbers[bus] = Integer.parseInt(id);
        highest = Math.max(highest, numbers[bus]);
      }
    }
    List<String> changes = new ArrayList<>();
    for (int bus = 0; bus < numbers.length; bus++) {
      if (numbers[bus] == 0) {
        numbers[bus] = ++highest;
        changes.add(network.buses().get(bus).id() + " is " + highest);
      }
    }
    renumbered = !changes.isEmpty();
    if (renumbered) {
      model.notes.ofForm(
          ("Bus numbers must be positive integers, so " + Names.some(changes))
              + "; bus_name has the id of each bus without a name.");
    }
  }

  /**
   * Keeps the order, except that a source precedes the others at its bus: the first one balances.
   */
  private void orderGenerators() {
    List<Generator> generators = network.generators();
    List<Integer> early = new ArrayList<>();
    boolean[] taken = new boolean[numbers.length];
    for (int k = 0; k < generators.size(); k++) {
      Generator generator = generators.get(k);
      int hub = model.hubOf(generator.bus());
      boolean rules = generator.equals(model.regulator.get(hub));
      boolean late = taken[hub] && rules && BusBranchModel.isSource(generator);
      (late ? early : generatorOrder).add(k);
      taken[hub] |= generator.inService();
    }
    generatorOrder.addAll(0, early);
  }

  private void write(Writer out, String function) throws IOException {
    out.write("function mpc = " + function + "\n");
    String made = point == null ? "Converted" : "Solved";
    out.write("% " + made + " by Headroom from " + printable(network.name()) + "\n");
    if (point != null && !point.stable()) {
      out.write("% This point is UNSTABLE. A power flow of this file may find another solution.\n");
    }
    for (Notice note : model.notes.all()) {
      out.write("% - " + printable(note.text()) + "\n");
    }
    out.write("\nmpc.version = '2';\nmpc.baseMVA = " + Decimals.text(baseMva) + ";\n");
    writeBuses(out);
    writeGenerators(out);
    writeBranches(out);
    writeCosts(out);
    List<Bus> buses = network.buses();
    Function<Bus, Optional<String>> name = bus -> network.nameOf(ElementKind.BUS, bus.id());
    if (renumbered || buses.stream().map(name).anyMatch(Optional::isPresent)) {
      list(out, "bus_name", buses.stream().map(bus -> name.apply(bus).orElse(bus.id())).toList());
    }
    for (Map.Entry<String, List<String>> field :
        StoredNotices.of(network, model.notes.stored()).entrySet()) {
      list(out, "headroom." + field.getKey(), field.getValue());
    }
  }

  private static void list(Writer out, String field, List<String> texts) throws IOException {
    if (!texts.isEmpty()) {
      out.write("\nmpc." + field + " = {\n");
      for (String text : texts) {
        out.write("\t'" + printable(text).replace("'", "''") + "';\n");
      }
      out.write("};\n");
    }
  }

  /** Text that cannot end its line, and so cannot become a statement. */
  private static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
  }

  private void writeBuses(Writer out) throws IOException {
    begin(out, "bus", "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin");
    for (int k = 0; k < numbers.length; k++) {
      Bus bus = network.buses().get(k);
      Generator regulator = model.regulator.get(k);
      double angle = model.angleDeg[model.hub[k]];
      boolean supplied = !Double.isNaN(angle);
      int held =
          regulator != null && BusBranchModel.isSource(regulator) ? CaseBuses.REF : CaseBuses.PV;
      int type = !supplied ? CaseBuses.ISOLATED : regulator == null ? CaseBuses.PQ : held;
      boolean fixed = regulator != null && regulator.capability().fixedVoltage();
      double vm = voltage(k, supplied ? model.vmPu[model.hub[k]] : 1);
      double va = !supplied ? 0 : point == null ? angle : point.buses().get(k).vaDeg();
      cells(out, numbers[k], type, model.pd[k], model.qd[k], model.gs[k], model.bs[k], 1, vm, va);
      row(out, 4, bus.baseKv(), 1, fixed ? vm : bus.maxVmPu(), fixed ? vm : bus.minVmPu());
    }
    out.write("];\n");
  }

  /** The set or solved voltage of a bus, if it has one. */
  private double voltage(int bus, double otherwise) {
    Generator regulator = model.regulator.get(model.hub[bus]);
    double solved = point == null ? otherwise : point.buses().get(bus).vmPu();
    double vm = regulator != null ? regulator.vmPu() : solved;
    return Double.isNaN(vm) ? otherwise : vm;
  }

  private void writeGenerators(Writer out) throws IOException {
    begin(
        out,
        "gen",
        "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max"
            + " ramp_agc ramp_10 ramp_30 ramp_q apf");
    for (int k : generatorOrder) {
      Generator generator = network.generators().get(k);
      Generator.Capability bounds = generator.capability();
      int hub = model.hubOf(generator.bus());
      boolean likeLoad = bounds.minPMw() < 0 && bounds.maxPMw() == 0;
      // What varies with the voltage is in the bus's shunt already.
      OperatingPoint solved = network.generatorDependence(k).constant() ? point : null;
      double p = solved == null ? generator.pMw() : solved.generators().get(k).pMw();
      double q = solved == null ? generator.qMvar() : solved.generators().get(k).qMvar();
      double vm = voltage(hub, generator.vmPu() > 0 ? generator.vmPu() : 1);
      double most = likeLoad && !bounds.constantPowerFactor() ? ALMOST_ZERO_MW : bounds.maxPMw();
      cells(out, numbers[hub], p, q, bounds.maxQMvar(), bounds.minQMvar(), vm, baseMva);
      int rest = CaseGenerators.GEN_COLUMNS - CaseGenerators.GEN_STATUS;
      row(out, rest, generator.inService() ? 1 : 0, most, bounds.minPMw());
    }
    out.write("];\n");
  }

  private void writeBranches(Writer out) throws IOException {
    String headings = "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax";
    begin(out, "branch", point == null ? headings : headings + " Pf Qf Pt Qt");
    int results = point == null ? 0 : 4;
    for (int k = 0; k < model.branches.size(); k++) {
      Branch branch = model.branches.get(k);
      Line line = branch.line();
      Line.Limits limits = line.limits();
      double baseOhm = Math.pow(model.baseKv(line.to()), 2) / baseMva;
      double x = line.rOhm() == 0 && line.xOhm() == 0 ? LEAST_X : line.xOhm() / baseOhm;
      double rating = Double.isFinite(limits.ratingMva()) ? limits.ratingMva() : 0;
      // Between buses of one voltage, only a TAP that is not 0 shows a transformer.
      boolean marked =
          network.isTransformer(k) && model.baseKv(line.from()) == model.baseKv(line.to());
      double tap = line.ratio() == 1 && line.shiftDeg() == 0 && !marked ? 0 : line.ratio();
      cells(out, numbers[branch.from()], numbers[branch.to()], line.rOhm() / baseOhm, x);
      cells(out, branch.b() * baseOhm, rating, 0, 0, tap, line.shiftDeg(), branch.on() ? 1 : 0);
      cells(out, Math.max(limits.minAngleDeg(), -360), Math.min(limits.maxAngleDeg(), 360));
      if (point != null && branch.on()) {
        flows(out, branch, point.lines().get(k));
      } else {
        row(out, results);
      }
    }
    for (int bus = 0; bus < numbers.length; bus++) {
      if (model.hub[bus] != bus) {
        cells(
            out, numbers[model.hub[bus]], numbers[bus], 0, STUB_X, 0, 0, 0, 0, 0, 0, 1, -360, 360);
        row(out, results);
      }
    }
    out.write("];\n");
  }

  /** What enters a branch at each end, without the admittances that went to its buses. */
  private void flows(Writer out, Branch branch, OperatingPoint.LineFlow flow) throws IOException {
    Complex from = branch.fromMoved().multiply(Math.pow(voltage(branch.from(), 0), 2));
    Complex to = branch.toMoved().multiply(Math.pow(voltage(branch.to(), 0), 2));
    cells(out, flow.pMw() - from.real(), flow.qMvar() + from.imag());
    row(out, 2, flow.pToMw() - to.real(), flow.qToMvar() + to.imag());
  }

  private void writeCosts(Writer out) throws IOException {
    List<Generator> generators = generatorOrder.stream().map(network.generators()::get).toList();
    List<Cost> costs = new ArrayList<>(generators.stream().map(Generator::cost).toList());
    if (generators.stream().anyMatch(generator -> !generator.reactiveCost().equals(Cost.NONE))) {
      generators.forEach(generator -> costs.add(generator.reactiveCost()));
    }
    if (costs.stream().allMatch(Cost.NONE::equals)) {
      return;
    }
    List<double[]> rows = costs.stream().map(MatpowerWriter::costRow).toList();
    int width = rows.stream().mapToInt(row -> row.length).max().orElseThrow();
    begin(out, "gencost", "model startup shutdown n parameters");
    for (double[] row : rows) {
      row(out, width, row);
    }
    out.write("];\n");
  }

  private static double[] costRow(Cost cost) {
    DoubleStream.Builder row = DoubleStream.builder();
    if (cost instanceof Cost.Piecewise curve) {
      row.add(CaseGenerators.PW_LINEAR).add(0).add(0).add(curve.outputs().size());
      for (int k = 0; k < curve.outputs().size(); k++) {
        row.add(curve.outputs().get(k)).add(curve.costs().get(k));
      }
    } else {
      List<Double> terms = ((Cost.Polynomial) cost).coefficients();
      int count = Math.max(terms.size(), 1);
      row.add(CaseGenerators.POLYNOMIAL).add(0).add(0).add(count);
      for (int k = count - 1; k >= 0; k--) {
        row.add(k < terms.size() ? terms.get(k) : 0);
      }
    }
    return row.build().toArray();
  }

  private static void begin(Writer out, String table, String headings) throws IOException {
    out.write("\n%\t" + headings.replace(' ', '\t') + "\nmpc." + table + " = [\n");
  }

  private static void cells(Writer out, double... values) throws IOException {
    for (double value : values) {
      out.write('\t');
      out.write(Decimals.text(value));
    }
  }

  /** Ends a row with so many cells, of which those that are not given are zero. */
  private static void row(Writer out, int count, double... values) throws IOException {
    cells(out, Arrays.copyOf(values, count));
    out.write(";\n");
  }
}

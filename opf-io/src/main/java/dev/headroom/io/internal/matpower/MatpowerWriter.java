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
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes a version 2 case of plain tables, with the results of a solution if there is one. */
public final class MatpowerWriter {
  /** The reactance, in per unit, of a branch without impedance, which MATPOWER cannot solve. */
  private static final double LEAST_X = 1e-7;

  /** That of a branch which carries nothing. MATPOWER's OPF fails on much less. */
  private static final double STUB_X = 1e-3;

  /** MATPOWER holds the power factor where PMIN is negative and PMAX exactly zero. */
  private static final double ALMOST_ZERO_MW = 1e-12;

  private final Network network;
  private final @Nullable OperatingPoint point;
  private final BusBranchModel model;
  private final int[] numbers;
  private final double baseMva;
  private final List<Integer> generatorOrder = new ArrayList<>();
  private boolean renumbered;

  private MatpowerWriter(Network network, @Nullable OperatingPoint point) {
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
    model.notes.addAll(Omissions.of(network));
  }

  /** Writes a network, or the network of a solution, and returns what had to be adapted. */
  public static List<String> write(Network network, @Nullable OperatingPoint point, Path file) {
    OutputFiles.requireBalanced(network, "a MATPOWER case");
    MatpowerWriter writer = new MatpowerWriter(network, point);
    OutputFiles.write(file, out -> writer.write(out, functionName(file)));
    return List.copyOf(writer.model.notes);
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
      if (!id.isEmpty()
          && id.length() <= 9
          && id.charAt(0) != '0'
          && id.chars().allMatch(c -> c >= '0' && c <= '9')) {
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
      model.notes.add(
          "Bus numbers must be positive integers, so "
              + Names.some(changes)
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
      boolean late =
          taken[hub]
              && BusBranchModel.isSource(generator)
              && generator.equals(model.regulator.get(hub));
      (late ? early : generatorOrder).add(k);
      taken[hub] |= generator.inService();
    }
    generatorOrder.addAll(0, early);
  }

  private void write(Writer out, String function) throws IOException {
    out.write("function mpc = " + function + "\n");
    out.write(
        "% "
            + (point == null ? "Converted" : "Solved")
            + " by Headroom from "
            + printable(network.name())
            + "\n");
    if (point != null && !point.stable()) {
      out.write("% This point is UNSTABLE. A power flow of this file may find another solution.\n");
    }
    for (String note : model.notes) {
      out.write("% - " + printable(note) + "\n");
    }
    out.write("\nmpc.version = '2';\nmpc.baseMVA = " + Decimals.text(baseMva) + ";\n");
    writeBuses(out);
    writeGenerators(out);
    writeBranches(out);
    writeCosts(out);
    if (renumbered || network.buses().stream().anyMatch(bus -> nameOf(bus).isPresent())) {
      out.write("\nmpc.bus_name = {\n");
      for (Bus bus : network.buses()) {
        out.write("\t'" + printable(nameOf(bus).orElse(bus.id())).replace("'", "''") + "';\n");
      }
      out.write("};\n");
    }
  }

  private Optional<String> nameOf(Bus bus) {
    return network.nameOf(ElementKind.BUS, bus.id());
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
      int type =
          regulator == null
              ? Columns.PQ
              : BusBranchModel.isSource(regulator) ? Columns.REF : Columns.PV;
      boolean fixed = regulator != null && regulator.capability().fixedVoltage();
      double vm = voltage(k, Double.isNaN(angle) ? 1 : model.vmPu[model.hub[k]]);
      row(
          out,
          numbers[k],
          Double.isNaN(angle) ? Columns.ISOLATED : type,
          model.pd[k],
          model.qd[k],
          model.gs[k],
          model.bs[k],
          1,
          vm,
          Double.isNaN(angle) ? 0 : point == null ? angle : point.buses().get(k).vaDeg(),
          bus.baseKv(),
          1,
          fixed ? vm : bus.maxVmPu(),
          fixed ? vm : bus.minVmPu());
    }
    out.write("];\n");
  }

  /** The set or solved voltage of a bus, if it has one. */
  private double voltage(int bus, double otherwise) {
    Generator regulator = model.regulator.get(model.hub[bus]);
    double vm =
        regulator != null
            ? regulator.vmPu()
            : point != null ? point.buses().get(bus).vmPu() : otherwise;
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
      double[] values = {
        numbers[hub],
        solved == null ? generator.pMw() : solved.generators().get(k).pMw(),
        solved == null ? generator.qMvar() : solved.generators().get(k).qMvar(),
        bounds.maxQMvar(),
        bounds.minQMvar(),
        voltage(hub, generator.vmPu() > 0 ? generator.vmPu() : 1),
        baseMva,
        generator.inService() ? 1 : 0,
        likeLoad && !bounds.constantPowerFactor() ? ALMOST_ZERO_MW : bounds.maxPMw(),
        bounds.minPMw()
      };
      row(out, Arrays.copyOf(values, Columns.GEN_COLUMNS));
    }
    out.write("];\n");
  }

  private void writeBranches(Writer out) throws IOException {
    String headings = "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax";
    begin(out, "branch", point == null ? headings : headings + " Pf Qf Pt Qt");
    int width = Columns.ANGMAX + (point == null ? 1 : 5);
    for (int k = 0; k < model.branches.size(); k++) {
      Branch branch = model.branches.get(k);
      Line line = branch.line();
      double baseOhm =
          Math.pow(network.buses().get(network.busIndex(line.to())).baseKv(), 2) / baseMva;
      double[] values = {
        numbers[branch.from()],
        numbers[branch.to()],
        line.rOhm() / baseOhm,
        line.rOhm() == 0 && line.xOhm() == 0 ? LEAST_X : line.xOhm() / baseOhm,
        branch.bSiemens() * baseOhm,
        Double.isFinite(line.limits().ratingMva()) ? line.limits().ratingMva() : 0,
        0,
        0,
        line.ratio() == 1 && line.shiftDeg() == 0 ? 0 : line.ratio(),
        line.shiftDeg(),
        branch.on() ? 1 : 0,
        Math.max(line.limits().minAngleDeg(), -360),
        Math.min(line.limits().maxAngleDeg(), 360)
      };
      values = Arrays.copyOf(values, width);
      if (point != null && branch.on()) {
        OperatingPoint.LineFlow flow = point.lines().get(k);
        double from = Math.pow(voltage(branch.from(), 0), 2);
        double to = Math.pow(voltage(branch.to(), 0), 2);
        values[width - 4] = flow.pMw() - branch.fromMoved().real() * from;
        values[width - 3] = flow.qMvar() + branch.fromMoved().imag() * from;
        values[width - 2] = flow.pToMw() - branch.toMoved().real() * to;
        values[width - 1] = flow.qToMvar() + branch.toMoved().imag() * to;
      }
      row(out, values);
    }
    for (int bus = 0; bus < numbers.length; bus++) {
      if (model.hub[bus] != bus) {
        double[] stub = {
          numbers[model.hub[bus]], numbers[bus], 0, STUB_X, 0, 0, 0, 0, 0, 0, 1, -360, 360
        };
        row(out, Arrays.copyOf(stub, width));
      }
    }
    out.write("];\n");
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
      row(out, Arrays.copyOf(row, width));
    }
    out.write("];\n");
  }

  private static double[] costRow(Cost cost) {
    if (cost instanceof Cost.Piecewise piecewise) {
      int points = piecewise.outputs().size();
      double[] row =
          Arrays.copyOf(new double[] {Columns.PW_LINEAR, 0, 0, points}, Columns.COST + 2 * points);
      for (int k = 0; k < points; k++) {
        row[Columns.COST + 2 * k] = piecewise.outputs().get(k);
        row[Columns.COST + 2 * k + 1] = piecewise.costs().get(k);
      }
      return row;
    }
    List<Double> coefficients = ((Cost.Polynomial) cost).coefficients();
    int count = Math.max(coefficients.size(), 1);
    double[] row =
        Arrays.copyOf(new double[] {Columns.POLYNOMIAL, 0, 0, count}, Columns.COST + count);
    for (int k = 0; k < coefficients.size(); k++) {
      row[row.length - 1 - k] = coefficients.get(k);
    }
    return row;
  }

  private static void begin(Writer out, String table, String headings) throws IOException {
    out.write("\n%\t" + headings.replace(' ', '\t') + "\nmpc." + table + " = [\n");
  }

  private static void row(Writer out, double... values) throws IOException {
    for (double value : values) {
      out.write('\t');
      out.write(Decimals.text(value));
    }
    out.write(";\n");
  }
}

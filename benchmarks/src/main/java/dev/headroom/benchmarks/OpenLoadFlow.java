package dev.headroom.benchmarks;

import com.powsybl.commons.report.ReportNode;
import com.powsybl.computation.ComputationManager;
import com.powsybl.computation.local.LocalComputationManager;
import com.powsybl.iidm.network.NetworkFactory;
import com.powsybl.iidm.network.Substation;
import com.powsybl.iidm.network.TopologyKind;
import com.powsybl.iidm.network.VariantManagerConstants;
import com.powsybl.iidm.network.VoltageLevel;
import com.powsybl.iidm.network.extensions.SlackTerminal;
import com.powsybl.loadflow.LoadFlowParameters;
import com.powsybl.loadflow.LoadFlowResult;
import com.powsybl.openloadflow.OpenLoadFlowParameters;
import com.powsybl.openloadflow.OpenLoadFlowProvider;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.network.Shunt;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Properties;

/** A network without switches in PowSyBl's model, and its power flow by Open Load Flow. */
final class OpenLoadFlow implements AutoCloseable {
  /** The mismatch of each equation at the end, in units of 100 MVA. */
  private static final double TOLERANCE = 1e-8;

  private final Network ours;
  private final com.powsybl.iidm.network.Network theirs;
  private final OpenLoadFlowProvider provider = new OpenLoadFlowProvider();
  private final LoadFlowParameters parameters;

  /** Runs on the caller's thread, so that no hand-over is timed. */
  private final ComputationManager direct = new LocalComputationManager(Runnable::run);

  OpenLoadFlow(Network network) throws IOException {
    ours = network;
    theirs = NetworkFactory.findDefault().createNetwork("feeder", "headroom");
    Substation substation = theirs.newSubstation().setId("substation").add();
    for (Bus bus : network.buses()) {
      substation
          .newVoltageLevel()
          .setId("level " + bus.id())
          .setNominalV(bus.baseKv())
          .setTopologyKind(TopologyKind.BUS_BREAKER)
          .add()
          .getBusBreakerView()
          .newBus()
          .setId(bus.id())
          .add();
    }
    network.lines().stream().filter(Line::inService).forEach(line -> add(line, substation));
    network.loads().stream().filter(Load::inService).forEach(this::add);
    network.shunts().stream().filter(Shunt::inService).forEach(this::add);
    network.generators().stream().filter(Generator::inService).forEach(this::add);

    // A plain Newton-Raphson solve, with no outer loop.
    parameters =
        new LoadFlowParameters()
            .setDistributedSlack(false)
            .setUseReactiveLimits(false)
            .setReadSlackBus(true)
            .setWriteSlackBus(false)
            .setConnectedComponentMode(LoadFlowParameters.ConnectedComponentMode.ALL);
    OpenLoadFlowParameters.create(parameters).setNewtonRaphsonConvEpsPerEq(TOLERANCE);
  }

  static String version() throws IOException {
    String file = "/META-INF/maven/com.powsybl/powsybl-open-loadflow/pom.properties";
    try (InputStream in = OpenLoadFlowProvider.class.getResourceAsStream(file)) {
      Properties properties = new Properties();
      properties.load(Objects.requireNonNull(in, file));
      return properties.getProperty("version", "of unknown version");
    }
  }

  /** Solves from a flat start, and writes voltages and flows into the peer's network. */
  LoadFlowResult solve() {
    String variant = VariantManagerConstants.INITIAL_VARIANT_ID;
    return provider.run(theirs, direct, variant, parameters, ReportNode.NO_OP).join();
  }

  double vmPu(String bus) {
    return level(bus).getBusBreakerView().getBus(bus).getV() / kv(bus);
  }

  @Override
  public void close() {
    direct.close();
  }

  private void add(Line line, Substation substation) {
    double ratedFrom = kv(line.from()) * line.ratio();
    double ratedTo = kv(line.to());
    if (ratedFrom == ratedTo && line.ratio() == 1) {
      theirs
          .newLine()
          .setId("line " + line.id())
          .setBus1(line.from())
          .setBus2(line.to())
          .setR(line.rOhm())
          .setX(line.xOhm())
          .setG1(line.fromShunt().gSiemens())
          .setB1(line.fromShunt().bSiemens())
          .setG2(line.toShunt().gSiemens())
          .setB2(line.toShunt().bSiemens())
          .add();
    } else {
      // The peer's transformer has only the leg at its from end. A shift moves no magnitude.
      substation
          .newTwoWindingsTransformer()
          .setId("transformer " + line.id())
          .setBus1(line.from())
          .setBus2(line.to())
          .setRatedU1(ratedFrom)
          .setRatedU2(ratedTo)
          .setR(line.rOhm())
          .setX(line.xOhm())
          .setG(line.fromShunt().gSiemens())
          .setB(line.fromShunt().bSiemens())
          .add();
      addAdmittance(
          "leg " + line.id(), line.to(), line.toShunt().gSiemens(), line.toShunt().bSiemens());
    }
  }

  private void add(Load load) {
    level(load.bus())
        .newLoad()
        .setId("load " + load.id())
        .setBus(load.bus())
        .setP0(load.pMw())
        .setQ0(load.qMvar())
        .add();
  }

  private void add(Shunt shunt) {
    double squared = kv(shunt.bus()) * kv(shunt.bus());
    addAdmittance(
        "shunt " + shunt.id(), shunt.bus(), shunt.pMw() / squared, -shunt.qMvar() / squared);
  }

  private void addAdmittance(String id, String bus, double gSiemens, double bSiemens) {
    if (gSiemens != 0 || bSiemens != 0) {
      level(bus)
          .newShuntCompensator()
          .setId(id)
          .setBus(bus)
          .setSectionCount(1)
          .newLinearModel()
          .setGPerSection(gSiemens)
          .setBPerSection(bSiemens)
          .setMaximumSectionCount(1)
          .add()
          .add();
    }
  }

  private void add(Generator generator) {
    var added =
        level(generator.bus())
            .newGenerator()
            .setId("generator " + generator.id())
            .setBus(generator.bus())
            .setMinP(-1000)
            .setMaxP(1000)
            .setTargetP(generator.pMw())
            .setTargetQ(generator.qMvar())
            .setTargetV(generator.vmPu() * kv(generator.bus()))
            .setVoltageRegulatorOn(generator.control() != Generator.Control.POWER)
            .add();
    if (generator.control() == Generator.Control.SOURCE) {
      SlackTerminal.reset(level(generator.bus()), added.getTerminal());
    }
  }

  private VoltageLevel level(String bus) {
    return theirs.getVoltageLevel("level " + bus);
  }

  private double kv(String bus) {
    return ours.buses().get(ours.busIndex(bus)).baseKv();
  }
}

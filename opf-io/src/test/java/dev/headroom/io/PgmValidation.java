package dev.headroom.io;

import static dev.headroom.io.Samples.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.internal.device.Positions;
import dev.headroom.io.internal.Reading;
import dev.headroom.io.internal.json.Json;
import dev.headroom.io.internal.pgm.PgmReader;
import dev.headroom.network.Network;
import dev.headroom.network.Switch;
import dev.headroom.network.TapChanger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;

/** A validation case of Power Grid Model: its single output, and each scenario of its batch. */
record PgmValidation(Path input) {
  /**
   * Some of the outputs were recorded with a link as this admittance in MVA, and some with a link
   * as an exact merge, as we read it. No reading is within 1e-9 of both.
   */
  private static final double LINK_MVA = Math.hypot(1e8, 1e8);

  void check() throws IOException {
    int scenarios = 0;
    if (Files.exists(input.resolveSibling("sym_output.json"))) {
      compare(Cases.read(input), (Map<?, ?>) json("sym_output.json").get("data"));
      scenarios++;
    }
    if (Files.exists(input.resolveSibling("sym_output_batch.json"))) {
      List<?> updates = (List<?>) json("update_batch.json").get("data");
      List<?> outputs = (List<?>) json("sym_output_batch.json").get("data");
      for (int k = 0; k < outputs.size(); k++, scenarios++) {
        compare(updated((Map<?, ?>) updates.get(k)), (Map<?, ?>) outputs.get(k));
      }
    }
    assertThat(scenarios).isPositive();
  }

  @SuppressWarnings("unchecked")
  private Network updated(Map<?, ?> update) throws IOException {
    Map<?, ?> root = json("input.json");
    Map<?, ?> data = (Map<?, ?>) root.get("data");
    update.forEach(
        (component, changes) -> {
          for (Map<String, Object> change : (List<Map<String, Object>>) changes) {
            ((List<Map<String, Object>>) data.get(component))
                .stream()
                    .filter(row -> row.get("id").equals(change.get("id")))
                    .forEach(row -> row.putAll(change));
          }
        });
    return PgmReader.read(new Reading(input.toString(), null, false), root);
  }

  private void compare(Network network, Map<?, ?> output) throws IOException {
    if (!json("params.json").containsKey("tap_changing_strategy")) {
      compareNodes(solve(network), output);
      return;
    }
    // Any tap in the band is right, so the voltages are compared at the taps that were recorded.
    Positions taps =
        Positions.of(
            ((List<?>) output.get("transformer_tap_regulator"))
                .stream().mapToDouble(row -> (Double) ((Map<?, ?>) row).get("tap_pos")));
    compareNodes(solve(network.withPositions(taps)), output);
    OperatingPoint regulated = solve(network.withControls(true));
    regulated.network().tapChangers().forEach(changer -> assertContent(regulated, changer));
  }

  /** The compensated voltage |u - z i| is in the band, or the tap is at an end. */
  private static void assertContent(OperatingPoint point, TapChanger changer) {
    int bus = point.network().busIndex(changer.bus());
    double kv = point.network().buses().get(bus).baseKv();
    double vm = point.buses().get(bus).vmPu();
    OperatingPoint.LineFlow flow =
        point.lines().stream().filter(l -> l.id().equals(changer.line())).findAny().orElseThrow();
    assertEquals(changer.bus(), flow.to());
    Complex rise =
        Complex.ofCartesian(changer.rOhm(), changer.xOhm())
            .multiply(Complex.ofCartesian(flow.pToMw(), -flow.qToMvar()))
            .multiply(1 / (kv * kv * vm));
    List<TapChanger.Step> steps = changer.steps();
    if (changer.position() > steps.get(0).position()
        && changer.position() < steps.get(steps.size() - 1).position()) {
      assertThat(Math.hypot(vm + rise.real(), rise.imag()))
          .as(changer.id())
          .isBetween(changer.minVmPu(), changer.maxVmPu());
    }
  }

  private void compareNodes(OperatingPoint point, Map<?, ?> output) throws IOException {
    Map<?, ?> params = json("params.json");
    for (Object row : (List<?>) output.get("node")) {
      Map<?, ?> node = (Map<?, ?>) row;
      int bus = point.network().busIndex(Long.toString(((Double) node.get("id")).longValue()));
      OperatingPoint.BusVoltage found = point.buses().get(bus);
      boolean supplied = !Double.isNaN(found.vmPu());
      double vm = supplied ? found.vmPu() : 0;
      double volts = vm * point.network().buses().get(bus).baseKv() * 1e3;
      boolean beyondLink =
          point.network().switches().stream()
              .anyMatch(
                  link -> link.kind() == Switch.Kind.BUS && link.element().equals(found.id()));
      double dropPu = beyondLink ? servedMva(point) / LINK_MVA : 0;
      assertThat(node.containsKey("u") || node.containsKey("u_pu")).isTrue();
      Map.of("u", volts, "u_pu", vm, "u_angle", supplied ? Math.toRadians(found.vaDeg()) : 0)
          .forEach(
              (field, actual) -> {
                if (node.get(field) instanceof Double expected) {
                  Object atol = params.get("atol");
                  if (atol instanceof Map<?, ?> byField) {
                    atol = byField.get(byField.containsKey(field) ? field : "default");
                  }
                  double tolerance =
                      (Double) atol + (Double) params.get("rtol") * Math.abs(expected);
                  double turn = field.equals("u_angle") ? 2 * Math.PI : Double.POSITIVE_INFINITY;
                  double error = Math.IEEEremainder(actual - expected, turn);
                  double drop = field.equals("u") ? dropPu * expected : dropPu;
                  assertEquals(0, error, tolerance + drop, field + " at " + found.id());
                }
              });
    }
  }

  private static double servedMva(OperatingPoint point) {
    return point.loads().stream().mapToDouble(load -> Math.hypot(load.pMw(), load.qMvar())).sum();
  }

  private Map<?, ?> json(String name) throws IOException {
    return Json.object(name, Files.readString(input.resolveSibling(name)));
  }
}

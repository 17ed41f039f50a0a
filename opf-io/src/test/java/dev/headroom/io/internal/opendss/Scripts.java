package dev.headroom.io.internal.opendss;

import dev.headroom.flow.FlowResult;
import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.io.Cases;
import dev.headroom.io.ReadOptions;
import dev.headroom.io.internal.Reading;
import dev.headroom.network.Network;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.ThreePhaseNetwork;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Small scripts for the tests. */
final class Scripts {
  /** Two lines, so that a script's own begin at line 3. */
  static final String HEAD =
      """
      new circuit.test basekv=12.47 mvasc3=200 mvasc1=180
      new line.feed bus1=sourcebus bus2=b r1=1 x1=2 r0=2 x0=5 c1=0 c0=0
      """;

  private Scripts() {}

  static Network network(String script) {
    return Cases.read(
        "test.dss", (HEAD + script).getBytes(StandardCharsets.UTF_8), ReadOptions.DEFAULT);
  }

  static ThreePhaseNetwork model(String script) {
    byte[] content = (HEAD + script).getBytes(StandardCharsets.UTF_8);
    return DssReader.run(new Reading("test.dss", null, false), content, null).model();
  }

  /** The device that a script defines last. */
  static <T extends Device> T last(Class<T> type, String script) {
    List<Device> devices = model(script).devices();
    return type.cast(devices.get(devices.size() - 1));
  }

  static OperatingPoint solved(Network network) {
    FlowResult result = PowerFlow.solve(network);
    return result.point().orElseThrow(() -> new AssertionError(result.message()));
  }
}

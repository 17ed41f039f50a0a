package dev.headroom.io.internal.opendss;

import dev.headroom.unbalanced.Connection;
import dev.headroom.unbalanced.Device;
import dev.headroom.unbalanced.PhaseGenerator;
import dev.headroom.unbalanced.VoltageResponse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What generators and inverters share. */
abstract class Producer extends Injection {
  /** The phases that it had when its voltage was last worked out, which later ones do not redo. */
  private int ratedPhases = 3;

  Producer(Origin origin, double pf) {
    super(origin, pf);
  }

  @Override
  void set(String property, Value value) {
    super.set(property, value);
    ratedPhases = property.equals("kv") || property.equals("conn") ? phases : ratedPhases;
  }

  @Override
  void copy(Definition other) {
    super.copy(other);
    ratedPhases = ((Producer) other).ratedPhases;
  }

  final Device device(
      double kw,
      double kvar,
      VoltageResponse.Kind law,
      PhaseGenerator.@Nullable Inverter inverter) {
    double ratedKv = Connection.WYE.branchKv(kv, ratedPhases) / Connection.WYE.branchKv(1, phases);
    VoltageResponse response = new VoltageResponse(law, List.of(), minPu, maxPu, 0);
    return new PhaseGenerator(
        id(), terminal(), phases, connection, ratedKv, kw, kvar, response, inverter);
  }
}

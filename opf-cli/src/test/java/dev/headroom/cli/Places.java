package dev.headroom.cli;

import dev.headroom.network.Bus;
import dev.headroom.network.ElementKind;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Location;
import dev.headroom.network.Network;

/** A network with names and coordinates, for the tests of pages and of GeoJSON. */
final class Places {
  /** A name that would break out of markup, of a row of the map's data, and of a JSON string. */
  static final String ODD_NAME = "</div><img src=x>\t\"Mill\"\\\nLane";

  private Places() {}

  /**
   * A street of buses b0 to b9 that runs east at 60° north, 111 m a line, behind a transformer that
   * is overloaded. Bus b4 has no coordinates, and nor has the spur "barn" at b6. The spur "mill" is
   * 222 m north of b2, and an open line joins it to b9.
   */
  static Network street() {
    Network.Builder street = Network.builder("street");
    street.add(Bus.of("hv", 20)).add(Generator.source("grid", "hv", 1)).locate("hv", east(-1));
    street
        .add(line("trafo:0", "hv", "b0", 1))
        .name(ElementKind.LINE, "trafo:0", "North")
        .transformer("trafo:0");
    for (int k = 0; k < 10; k++) {
      street.add(Bus.of("b" + k, 10)).add(Load.of("load" + k, "b" + k, 0.11, 0));
      if (k != 4) {
        street.locate("b" + k, east(k));
      }
      if (k > 0) {
        street.add(line("line:" + k, "b" + (k - 1), "b" + k, 3));
      }
    }
    street.add(Bus.of("barn", 10)).add(line("line:10", "b6", "barn", 3));
    street.add(Bus.of("mill", 10)).add(line("line:11", "b2", "mill", 3));
    street
        .locate("mill", new Location(east(2).x(), 60.002))
        .name(ElementKind.BUS, "mill", ODD_NAME);
    return street.add(line("tie", "mill", "b9", 3).withInService(false)).build();
  }

  private static Location east(int lines) {
    return new Location(10 + 0.002 * lines, 60);
  }

  private static Line line(String id, String from, String to, double ratingMva) {
    return Line.of(id, from, to, 0.1, 0.1).withLimits(Line.Limits.rating(ratingMva, false));
  }
}

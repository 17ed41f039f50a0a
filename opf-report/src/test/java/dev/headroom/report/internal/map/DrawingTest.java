package dev.headroom.report.internal.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.headroom.network.Bus;
import dev.headroom.network.Feeder;
import dev.headroom.network.Generator;
import dev.headroom.network.Line;
import dev.headroom.network.Location;
import dev.headroom.network.Network;
import dev.headroom.report.internal.map.Graph.Role;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a map puts buses and branches. */
class DrawingTest {
  /** Buses "0" to "size − 1" in a row, fed at the first. */
  private static Network.Builder row(int size) {
    Network.Builder row = Network.builder("row").add(Generator.source("s", "0", 1));
    for (int k = 0; k < size; k++) {
      row.add(Bus.of("" + k, 10));
      if (k > 0) {
        row.add(Line.of("L" + k, "" + (k - 1), "" + k, 1, 1));
      }
    }
    return row;
  }

  private static Drawing drawing(Network.Builder network) {
    return new Drawing(new Graph(Feeder.of(network.build())), bus -> 0);
  }

  private static Spot at(Drawing drawing, int bus) {
    return drawing.stops.stream()
        .filter(stop -> stop.bus() == bus)
        .findFirst()
        .orElseThrow()
        .spot();
  }

  @Test
  void degreesKeepTheirShapeOnTheGroundWithNorthUp() {
    Drawing drawing =
        drawing(
            row(3)
                .locate("0", new Location(10, 59.995))
                .locate("1", new Location(10.02, 59.995))
                .locate("2", new Location(10.02, 60.005)));
    assertThat(drawing.metres * at(drawing, 0).distance(at(drawing, 1)))
        .isCloseTo(1112, within(1.0));
    assertThat(drawing.metres * (at(drawing, 1).y() - at(drawing, 2).y()))
        .isCloseTo(1112, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "7.81, 48.45, 7.92, 48.38, true",
    "-122.31, 47.6, -122.35, 47.7, true",
    "1, 15, 10, 3, false",
    "-1.37, 2.21, 3.14, -0.58, false",
    "100, 50, 101, 51.5, false",
    "3416000.5, 5368000.1, 3417000.2, 5369000.3, false"
  })
  void onlyPlacesOnTheEarthAreGeographic(
      double x0, double y0, double x1, double y1, boolean geographic) {
    Network network =
        row(2).locate("0", new Location(x0, y0)).locate("1", new Location(x1, y1)).build();
    assertThat(new Coordinates(network).geographic()).isEqualTo(geographic);
  }

  @Test
  void busesWithoutCoordinatesLieBetweenOrNearThoseWithThem() {
    // The origin stands for no coordinates here, because the others are far from it.
    Drawing drawing =
        drawing(
            row(5)
                .locate("0", new Location(5000, 5000))
                .locate("1", new Location(0, 0))
                .locate("3", new Location(5030, 5000)));
    assertThat(at(drawing, 1).distance(at(drawing, 0).toward(at(drawing, 3), 1 / 3.0)))
        .isLessThan(1);
    assertThat(at(drawing, 2).distance(at(drawing, 0).toward(at(drawing, 3), 2 / 3.0)))
        .isLessThan(1);
    assertThat(at(drawing, 4).distance(at(drawing, 3)) / at(drawing, 0).distance(at(drawing, 3)))
        .isBetween(0.05, 0.5);
    assertThat(drawing.note()).contains("3 buses have none");
  }

  @Test
  void tooFewCoordinatesGiveASchematic() {
    assertThat(
            drawing(row(20).locate("0", new Location(1, 1)).locate("9", new Location(2, 2))).note())
        .contains("schematic, because too few");
  }

  @Test
  void aTieClearsTheLinesThatItSpans() {
    Drawing drawing =
        drawing(
            row(4)
                .add(Line.of("tie", "0", "3", 9, 9))
                .add(Line.of("spare", "1", "3", 1, 1).withInService(false)));
    assertThat(drawing.routes)
        .extracting(route -> route.branch().role())
        .containsExactly(Role.FEEDS, Role.FEEDS, Role.FEEDS, Role.CLOSES_LOOP, Role.OPEN);
    assertThat(Math.abs(drawing.routes.get(3).middle().y() - at(drawing, 1).y()))
        .isGreaterThan(0.05 * Drawing.SIDE);
  }

  @Property(tries = 100, seed = "1")
  void everyBusAndBranchIsDrawnInsideThePicture(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(30);
    double located = random.nextDouble();
    Network.Builder network = Network.builder("any").add(Generator.source("s", "0", 1));
    for (int k = 0; k < size; k++) {
      network.add(Bus.of("" + k, 10));
      network.add(
          Line.of("L" + k, "" + random.nextInt(size), "" + k, 1, 1)
              .withInService(random.nextInt(5) > 0));
      if (random.nextDouble() < located) {
        network.locate("" + k, new Location(random.nextInt(4), random.nextInt(4)));
      }
    }
    Drawing drawing = drawing(network);
    assertThat(drawing.stops).hasSize(size);
    assertThat(drawing.routes).hasSize(size);
    assertThat(drawing.box.span()).isBetween(0.0, 1.3 * Drawing.SIDE);
    for (Drawing.Route route : drawing.routes) {
      List<Spot> ends = List.of(route.spots().get(0), route.spots().get(route.spots().size() - 1));
      for (int bus : List.of(route.branch().from(), route.branch().to())) {
        assertThat(ends).anyMatch(end -> end.distance(at(drawing, bus)) < 1);
      }
    }
  }
}

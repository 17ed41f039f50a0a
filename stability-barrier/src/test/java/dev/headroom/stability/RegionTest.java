package dev.headroom.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.headroom.flow.OperatingPoint;
import dev.headroom.flow.PowerFlow;
import dev.headroom.flow.Status;
import dev.headroom.network.Bus;
import dev.headroom.network.Generator;
import dev.headroom.network.InputException;
import dev.headroom.network.Line;
import dev.headroom.network.Load;
import dev.headroom.network.Network;
import dev.headroom.stability.Region.Axis;
import dev.headroom.stability.Region.Contour;
import dev.headroom.stability.Region.Point;
import dev.headroom.testing.Networks;
import dev.headroom.testing.RandomNetworks;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RegionTest {
  /** Two resistive feeders out of one source. A line of resistance r carries at most 1 / 4r. */
  private static Network.Builder twoFeeders() {
    return Network.builder("two")
        .add(Bus.of("s", 1))
        .add(Bus.of("a", 1))
        .add(Bus.of("b", 1).withLimits(0.7, 1.1))
        .add(Line.of("sa", "s", "a", 0.1, 0))
        .add(Line.of("sb", "s", "b", 0.5, 0))
        .add(Generator.source("g", "s", 1));
  }

  private static void assertRectangle(double firstMw, double secondMw, List<Point> boundary) {
    double nearestToCorner = 0;
    for (Point point : boundary) {
      double x = point.firstMw() / firstMw;
      double y = point.secondMw() / secondMw;
      assertEquals(1, Math.max(x, y), 1e-6);
      nearestToCorner = Math.max(nearestToCorner, Math.min(x, y));
    }
    assertEquals(1, nearestToCorner, 3e-3);
  }

  @Test
  void unloadedBusesOnDifferentFeedersGiveRectangles() {
    Region region = Region.of(twoFeeders().build(), "a", "b");
    assertEquals(List.of(new Axis("a", 0, 0), new Axis("b", 0, 0)), region.axes());
    assertRectangle(2.5, 0.5, region.collapse());
    assertRectangle(0.9 * 0.1 / 0.1, 0.7 * 0.3 / 0.5, region.voltageLimit());
    assertEquals(List.of(), region.overvoltage());
  }

  @Test
  void infeedAtABusStaysAndMovesTheBoundaries() {
    Region region = Region.of(twoFeeders().add(Load.of("roof", "a", -2, 0)).build(), "a", "b");
    assertRectangle(4.5, 0.5, region.collapse());
    assertEquals(2 - 1.1 * 0.1 / 0.1, region.overvoltage().get(0).firstMw(), 1e-6);
  }

  @Test
  void ratingsBoundTheRegionInBothDirections() {
    Network rated = Networks.withLines(twoFeeders().build(), line -> line.withRating(0.2));
    Region region = Region.of(rated, "a", "b");
    assertRectangle(0.2 - 0.1 * 0.04, 0.2 - 0.5 * 0.04, region.ratingLimit());
    assertEquals(List.of(), region.overload());
    assertTrue(region.message().contains("0.196 MW (a rating)"), region.message());

    Region exporting = Region.of(Networks.plusLoad(rated, "a", -0.5, 0), "a", "b");
    assertEquals("sa", exporting.brokenLimits().get(0).id());
    assertEquals(0.3, exporting.overload().get(0).firstMw(), 1e-6);
    assertRectangle(0.5 + 0.196, 0.18, exporting.ratingLimit());
  }

  @Test
  void aLoopSharesItsCollapseAndAControllableLoadIsOnItsAxis() {
    Network network =
        twoFeeders()
            .add(Line.of("sa2", "s", "a", 0.4, 0))
            .add(Generator.of("heater", "a", -1, 0))
            .consumer("heater")
            .build();
    Region region = Region.of(network, "a", "b");
    assertEquals(1, region.axes().get(0).presentMw());
    assertRectangle(1 / (4 * 0.08), 0.5, region.collapse());
  }

  @Test
  void loadsThatProduceReactivePowerMeetTheUpperLimit() {
    Network network = twoFeeders().add(Bus.of("c", 1)).add(Line.of("sc", "s", "c", 0, 1)).build();
    Region region = Region.of(network, "c", "b", -0.6);
    assertEquals(
        1.1,
        flow(region, region.voltageLimit().get(0), 1).orElseThrow().buses().get(3).vmPu(),
        1e-6);
  }

  @Test
  void aNetworkThatCollapsesElsewhereHasNoRegion() {
    Network network =
        twoFeeders()
            .add(Bus.of("c", 1))
            .add(Line.of("sc", "s", "c", 1, 0))
            .add(Load.of("d", "c", 1, 0))
            .build();
    assertEquals(Status.COLLAPSED, Region.of(network, "a", "b").status());
    assertEquals(Status.SOLVED, Region.of(network, "a", "c").status());
    assertThrows(InputException.class, () -> Region.of(network, "s", "a"));
    assertThrows(InputException.class, () -> Region.of(network, "a", "a"));
  }

  @Property(tries = 25, seed = "7")
  void powerFlowsConfirmEveryBoundary(@ForAll long seed, @ForAll boolean mixed) {
    Network network = mixed ? RandomNetworks.mixed(seed, 20) : RandomNetworks.loadsOnly(seed, 20);
    int buses = network.buses().size();
    Assume.that(buses > 2);
    Region region =
        Region.of(network, "b" + (buses - 1), "b" + (1 + Math.floorMod(seed, buses - 2)));
    assertEquals(Status.SOLVED, region.status());
    for (Point point : region.collapse()) {
      assertTrue(flow(region, point, 0.9999).isPresent());
      assertFalse(flow(region, point, 1.0001).isPresent());
    }
    for (Point point : region.voltageLimit()) {
      if (!point.atCollapse()) {
        Bus bus = network.buses().get(1);
        DoubleSummaryStatistics voltages =
            flow(region, point, 1).orElseThrow().buses().stream()
                .mapToDouble(each -> each.vmPu())
                .summaryStatistics();
        assertEquals(
            0,
            Math.min(
                Math.abs(voltages.getMin() - bus.minVmPu()),
                Math.abs(voltages.getMax() - bus.maxVmPu())),
            1e-6);
      }
    }
    assertFalse(region.contours().isEmpty());
    for (Contour contour : region.contours()) {
      for (Point point : contour.points()) {
        if (!point.atCollapse()) {
          assertEquals(
              contour.vsia(), Stability.of(flow(region, point, 1).orElseThrow()).vsia(), 1e-5);
        }
      }
    }
  }

  private static Optional<OperatingPoint> flow(Region region, Point point, double factor) {
    List<Load> loads = new ArrayList<>(region.network().loads());
    for (int k = 0; k < 2; k++) {
      Axis axis = region.axes().get(k);
      double mw = factor * (k == 0 ? point.firstMw() : point.secondMw());
      loads.removeIf(load -> load.bus().equals(axis.bus()));
      loads.add(Load.of("axis" + k, axis.bus(), mw, mw * axis.mvarPerMw()));
    }
    return PowerFlow.solve(region.network().withLoads(loads)).point();
  }
}

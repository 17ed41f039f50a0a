package dev.headroom.report.internal.map;

import dev.headroom.network.Location;
import dev.headroom.network.Network;
import java.util.List;
import java.util.Optional;

/** The coordinates that a network's file gives, and whether they are on the earth. */
public final class Coordinates {
  private static final double METRES_A_DEGREE = 111_195;

  /** A drawing starts near its origin. A real place is many times its own size away from 0°, 0°. */
  private static final double FAR = 3;

  private static final Spot ORIGIN = new Spot(0, 0);

  private final Network network;
  private final boolean originIsBlank;
  private final boolean geographic;
  private final double narrowing;

  public Coordinates(Network network) {
    this.network = network;
    List<Spot> spots =
        network.buses().stream()
            .flatMap(bus -> network.location(bus.id()).stream())
            .filter(at -> !isOrigin(at))
            .map(at -> new Spot(at.x(), at.y()))
            .toList();
    Box box = Box.round(spots);
    originIsBlank = box.span() > 0 && box.centre().distance(ORIGIN) > FAR * box.span();
    geographic =
        originIsBlank
            && spots.stream().allMatch(at -> Math.abs(at.x()) <= 180 && Math.abs(at.y()) < 90)
            && spots.stream().anyMatch(at -> at.x() % 0.25 != 0 || at.y() % 0.25 != 0);
    narrowing = geographic ? Math.cos(Math.toRadians(box.centre().y())) : 1;
  }

  /**
   * Whether they are longitude and latitude. No file says so; they are taken to be if they are in
   * range, far from the origin, and not on the coarse grid of a drawing.
   */
  public boolean geographic() {
    return geographic;
  }

  /** Those of a bus. Among places far from it, the origin is what a file writes for none. */
  public Optional<Location> of(String bus) {
    return network.location(bus).filter(at -> !(originIsBlank && isOrigin(at)));
  }

  /** With north up, and in metres if the coordinates are geographic. */
  Spot project(Location at) {
    double unit = geographic ? METRES_A_DEGREE : 1;
    return new Spot(unit * narrowing * at.x(), -unit * at.y());
  }

  private static boolean isOrigin(Location at) {
    return at.x() == 0 && at.y() == 0;
  }
}

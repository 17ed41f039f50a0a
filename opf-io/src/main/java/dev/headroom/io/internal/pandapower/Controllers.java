package dev.headroom.io.internal.pandapower;

import dev.headroom.io.internal.Range;
import dev.headroom.io.internal.TapSteps;
import dev.headroom.io.internal.json.Draft;
import dev.headroom.io.internal.json.Element;
import dev.headroom.network.InputException;
import dev.headroom.network.TapChanger;
import java.util.List;
import java.util.Set;

/**
 * Reads the discrete and continuous tap controllers, from the attributes that they were saved with.
 *
 * @param controlled gathers the transformers that have one
 */
record Controllers(Draft draft, Transformers transformers, Set<String> controlled) {
  /** pandapower's default for how near a continuous controller comes to its target. */
  private static final double TOLERANCE = 1e-3;

  /** A controller that cannot be read stops no power flow, which by default lets none act. */
  void read(Element row) {
    try {
      if (Net.inService(row)) {
        readInService(row);
      }
    } catch (InputException e) {
      draft.warn(row, "ignored-element", "a controller never acts, since " + e.getMessage());
    }
  }

  private void readInService(Element row) {
    SavedObject controller = SavedObject.in(row);
    boolean continuous = controller.kind().equals("ContinuousTapControl");
    if (!continuous && !controller.kind().equals("DiscreteTapControl")) {
      String words = "controllers other than discrete and continuous tap control never act";
      draft.warn(row, "ignored-element", words);
      return;
    }
    for (int k = 0; k < Math.max(controller.count("tid"), controller.count("element_index")); k++) {
      add(row, controller.part(k), continuous);
    }
  }

  private void add(Element row, Element settings, boolean continuous) {
    boolean three =
        settings.text("element").equals("trafo3w") || settings.text("trafotype").equals("3W");
    String id =
        (three ? "trafo3w:" : "trafo:")
            + settings.reference(settings.hasColumn("tid") ? "tid" : "element_index");
    Transformers.Tapped tapped = transformers.tapped(id);
    if (tapped == null) {
      throw new InputException("there is no " + id + " with a tap changer");
    } else if (controlled.contains(id)) {
      throw new InputException(id + " has another");
    }
    Element transformer = tapped.row();
    double position = transformer.number("tap_pos");
    List<TapChanger.Step> steps =
        TapSteps.of(
            transformer.number("tap_min"), transformer.number("tap_max"), position, tapped.line());
    if (continuous && !settings.flag("check_tap_bounds", true)) {
      String words = "controllers keep to tap_min and tap_max, despite check_tap_bounds";
      draft.warn(row, "ignored-data", words);
    }
    if (three
        && (transformer.flag("tap_dependency_table", false)
            || transformer.flag("tap_dependent_impedance", false))) {
      draft.warn(row, "approximated", TapSteps.ONE_WINDING);
    }
    Range band = band(settings, continuous);
    String side = settings.has("side") ? settings.text("side") : "lv";
    String bus = draft.bus(transformer, side + "_bus").id();
    String line = steps.get(0).line().id();
    draft.network.add(
        new TapChanger(id, line, position, steps, continuous, bus, band.min(), band.max(), 0, 0));
    controlled.add(id);
  }

  private static Range band(Element settings, boolean continuous) {
    if (!continuous) {
      return new Range(settings.number("vm_lower_pu"), settings.number("vm_upper_pu"));
    }
    double target = settings.positive("vm_set_pu");
    double tolerance = target * settings.number("tol", TOLERANCE);
    return new Range(target - tolerance, target + tolerance);
  }
}

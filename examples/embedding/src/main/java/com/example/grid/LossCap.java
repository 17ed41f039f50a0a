package com.example.grid;

import dev.headroom.plugin.Label;
import dev.headroom.plugin.Model;
import dev.headroom.plugin.Plugin;

/**
 * A limit that Headroom does not have: the losses of all lines and transformers stay under a cap.
 */
record LossCap(double mostMw) implements Plugin {
  @Override
  public void extend(Model model) {
    Label label = Label.of("losses", "", "", "MW");
    int row = model.addLimit(Model.GLOBAL, mostMw, Double.NEGATIVE_INFINITY, mostMw, label);
    model.addLosses(row, 1);
  }
}

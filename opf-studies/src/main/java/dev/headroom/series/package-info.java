/**
 * A study at every step of a profile, on one network or many. Start at {@link
 * dev.headroom.series.Series}.
 */
@NullMarked
package dev.headroom.series;

import org.jspecify.annotations.NullMarked;

/** The values that a series takes and gives: units and scales, rows, violations and the summary. */
@NullMarked
package dev.headroom.series.data;

import org.jspecify.annotations.NullMarked;

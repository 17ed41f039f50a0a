/** Charts in SVG that fit any width, for pages and for the benchmarks. */
@NullMarked
package dev.headroom.report.internal.chart;

import org.jspecify.annotations.NullMarked;

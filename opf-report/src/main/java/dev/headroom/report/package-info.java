/**
 * Studies as offline HTML pages, by {@link dev.headroom.report.Report}, and for a GIS, by {@link
 * dev.headroom.report.GeoJson}.
 */
@NullMarked
package dev.headroom.report;

import org.jspecify.annotations.NullMarked;

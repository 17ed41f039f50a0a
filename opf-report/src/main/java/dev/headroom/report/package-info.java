/**
 * Studies as offline HTML pages. {@link dev.headroom.report.Report} is the entry point. Each kind
 * of study fills a {@code Page} with {@code Figure}s, which are plain SVG and tables.
 */
@NullMarked
package dev.headroom.report;

import org.jspecify.annotations.NullMarked;

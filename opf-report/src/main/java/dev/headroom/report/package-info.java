/** Studies as offline HTML pages. {@link dev.headroom.report.Report} is the entry point. */
@NullMarked
package dev.headroom.report;

import org.jspecify.annotations.NullMarked;

/** The page itself: escaped markup, sections, tables and the words for quantities. */
@NullMarked
package dev.headroom.report.internal.html;

import org.jspecify.annotations.NullMarked;

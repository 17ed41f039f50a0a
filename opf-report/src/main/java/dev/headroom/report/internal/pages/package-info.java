/** One class for the page of each study, and the sections that several of them share. */
@NullMarked
package dev.headroom.report.internal.pages;

import org.jspecify.annotations.NullMarked;

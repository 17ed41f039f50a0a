/**
 * Ordered lists of named attempts, and the log of what was tried. Not part of the API: anything
 * here may change.
 */
@NullMarked
package dev.headroom.internal.attempt;

import org.jspecify.annotations.NullMarked;

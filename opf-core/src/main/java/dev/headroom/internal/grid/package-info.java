/** The compiled grid as plain arrays: its trees, its conductors, and where power is drawn. */
@NullMarked
package dev.headroom.internal.grid;

import org.jspecify.annotations.NullMarked;

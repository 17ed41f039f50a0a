/**
 * How work is run: as named attempts that are logged, and on threads whose results keep their
 * order.
 */
@NullMarked
package dev.headroom.internal.attempt;

import org.jspecify.annotations.NullMarked;

/** The limits of a network, and the one evaluator of them that every study uses. */
@NullMarked
package dev.headroom.internal.limits;

import org.jspecify.annotations.NullMarked;

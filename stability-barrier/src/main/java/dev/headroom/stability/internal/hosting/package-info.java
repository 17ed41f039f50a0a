/**
 * Hosting capacities. A {@code Survey} visits each {@code Scenario}, which splits into independent
 * {@code BaseCase}s. In a part, a capacity is a root along a ray of power flows, or, where
 * generators can move, an OPF.
 */
@NullMarked
package dev.headroom.stability.internal.hosting;

import org.jspecify.annotations.NullMarked;

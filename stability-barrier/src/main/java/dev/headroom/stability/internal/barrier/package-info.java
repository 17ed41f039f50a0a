/** The barriers, as plugins of an OPF. */
@NullMarked
package dev.headroom.stability.internal.barrier;

import org.jspecify.annotations.NullMarked;

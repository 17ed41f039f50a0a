/** What a monitor knows: where the meters are, what they show, and how buses share it. */
@NullMarked
package dev.headroom.stability.internal.monitor;

import org.jspecify.annotations.NullMarked;

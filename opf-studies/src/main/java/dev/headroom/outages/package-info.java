/** What the loss of each line or transformer cuts off, and how best to supply it again. */
@NullMarked
package dev.headroom.outages;

import org.jspecify.annotations.NullMarked;

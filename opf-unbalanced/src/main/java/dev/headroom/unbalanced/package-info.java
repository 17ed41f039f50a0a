/** Three-phase networks, conductor by conductor. */
@NullMarked
package dev.headroom.unbalanced;

import org.jspecify.annotations.NullMarked;

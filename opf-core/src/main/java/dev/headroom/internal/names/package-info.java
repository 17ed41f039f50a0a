/** How messages name the elements of a network, and how users list them. */
@NullMarked
package dev.headroom.internal.names;

import org.jspecify.annotations.NullMarked;

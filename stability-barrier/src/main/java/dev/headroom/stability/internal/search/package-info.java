/** The search for an answer that keeps a margin, and the verdict on what it finds. */
@NullMarked
package dev.headroom.stability.internal.search;

import org.jspecify.annotations.NullMarked;

/** The network as a picture: where its buses stand, and what their colours mean. */
@NullMarked
package dev.headroom.report.internal.map;

import org.jspecify.annotations.NullMarked;

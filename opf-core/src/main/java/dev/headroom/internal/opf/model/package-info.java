/**
 * The problem's builder, and the seam behind which every form of the network's equations stands.
 * Not part of the API: anything here may change.
 */
@NullMarked
package dev.headroom.internal.opf.model;

import org.jspecify.annotations.NullMarked;

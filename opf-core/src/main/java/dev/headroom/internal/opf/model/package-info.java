/**
 * What every form of the network's equations is written with: the problem's builder, the sizes and
 * the limits. Not part of the API: anything here may change.
 */
@NullMarked
package dev.headroom.internal.opf.model;

import org.jspecify.annotations.NullMarked;

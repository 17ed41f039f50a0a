/**
 * An OPF, part by part: {@link dev.headroom.internal.opf.Formulation} lists them, and each {@link
 * dev.headroom.internal.opf.Goal} is one class. Not part of the API: anything here may change.
 */
@NullMarked
package dev.headroom.internal.opf;

import org.jspecify.annotations.NullMarked;

/**
 * The branch-flow form of a balanced network's equations, on a tree or with loops. Not part of the
 * API: anything here may change.
 */
@NullMarked
package dev.headroom.internal.opf.branch;

import org.jspecify.annotations.NullMarked;

/**
 * Finds and follows the stable solution of the power flow: one Newton method and one continuation,
 * on the equations of a tree or of nodes. Not part of the API: anything here may change.
 */
@NullMarked
package dev.headroom.internal.flow;

import org.jspecify.annotations.NullMarked;

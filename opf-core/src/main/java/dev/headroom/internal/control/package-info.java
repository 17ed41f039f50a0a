/**
 * The power flow with its tap and capacitor controllers as an outer loop. Not part of the API:
 * anything here may change.
 */
@NullMarked
package dev.headroom.internal.control;

import org.jspecify.annotations.NullMarked;

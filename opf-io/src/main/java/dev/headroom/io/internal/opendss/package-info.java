/**
 * Reads OpenDSS scripts as DSS C-API 0.14 does in snapshot mode. {@code Interpreter} runs the
 * commands, which assign to one mutable definition for each object, and {@code Translation} makes
 * devices of those. A property is either modelled, marked in {@code Kind} as having no effect, or
 * refused.
 */
@NullMarked
package dev.headroom.io.internal.opendss;

import org.jspecify.annotations.NullMarked;

/**
 * The flags that the command and the Spark job share. Each group declares its flags and turns their
 * values into the library's types. No library names a flag: that is left to this package and to the
 * two fronts. Not part of the API.
 */
@NullMarked
package dev.headroom.options.internal;

import org.jspecify.annotations.NullMarked;

/**
 * A study over cases and time steps, shared by the series command and the Spark job. A {@link
 * Profile} is fitted to each case, the steps are cut into blocks, and a {@link Block} is solved by
 * itself, so that no digit depends on who solves it, or when. Not part of the API.
 */
@NullMarked
package dev.headroom.series.internal;

import org.jspecify.annotations.NullMarked;

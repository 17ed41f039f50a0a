/**
 * Becomes {@code dev.headroom.cli} in headroom-spark.jar, for those who submit the job by its
 * former name. That package belongs to the command, so no source of this module may stand in it.
 */
@NullMarked
package dev.headroom.spark.former;

import org.jspecify.annotations.NullMarked;

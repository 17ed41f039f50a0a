/** Series over a fleet of feeders as a Spark job, with the flags of the command. */
@NullMarked
package dev.headroom.spark;

import org.jspecify.annotations.NullMarked;

/** How a series reads its profile, solves its steps in blocks, and writes and resumes its file. */
@NullMarked
package dev.headroom.series.internal;

import org.jspecify.annotations.NullMarked;

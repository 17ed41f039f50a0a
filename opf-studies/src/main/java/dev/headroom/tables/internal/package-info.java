/**
 * The declarations of the studies' tables, and what else the command, the report and a series share
 * in showing a result.
 */
@NullMarked
package dev.headroom.tables.internal;

import org.jspecify.annotations.NullMarked;

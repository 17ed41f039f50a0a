/** Results in words: the verdicts, key figures and tables that the command and the pages share. */
@NullMarked
package dev.headroom.text.internal;

import org.jspecify.annotations.NullMarked;

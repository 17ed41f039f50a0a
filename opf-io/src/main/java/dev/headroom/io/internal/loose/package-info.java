/**
 * Makes a network from bare tables of lines and loads. {@code TableFinder} finds the tables in a
 * file, {@code LineColumns} and {@code LoadColumns} work out their columns, and {@code Importer}
 * builds the network and lists what it assumed.
 */
@NullMarked
package dev.headroom.io.internal.loose;

import org.jspecify.annotations.NullMarked;

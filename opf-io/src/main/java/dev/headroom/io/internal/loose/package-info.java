/**
 * Makes a network from bare tables of lines and loads. {@code Sources} finds the tables in a file,
 * {@code LineLayouts} and {@code LoadLayouts} work out their columns, and {@code Importer} builds
 * the network and lists what it assumed.
 */
@NullMarked
package dev.headroom.io.internal.loose;

import org.jspecify.annotations.NullMarked;

/**
 * What a network is made of beneath its elements: ports and their laws, and the conductors of a
 * network that is modelled by phase. Not part of the API: anything here may change.
 */
@NullMarked
package dev.headroom.internal.network;

import org.jspecify.annotations.NullMarked;

/**
 * What the code that is generated for a Room app calls. Programs do not need it, and it may change
 * with each version.
 */
@NullMarked
package dev.coffer.room.spi;

import org.jspecify.annotations.NullMarked;

/**
 * What the code that is generated for a Room app calls. It is as stable as the API, but programs do
 * not need it.
 */
@NullMarked
package dev.coffer.room.spi;

import org.jspecify.annotations.NullMarked;

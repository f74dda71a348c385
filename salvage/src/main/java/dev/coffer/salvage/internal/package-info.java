/** Reads a damaged file, and brings its rows into a store. It promises nothing. */
@NullMarked
package dev.coffer.salvage.internal;

import org.jspecify.annotations.NullMarked;

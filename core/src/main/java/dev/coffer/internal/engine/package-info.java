/** Opens and closes the connections of a store, and lends them to threads. */
@NullMarked
package dev.coffer.internal.engine;

import org.jspecify.annotations.NullMarked;

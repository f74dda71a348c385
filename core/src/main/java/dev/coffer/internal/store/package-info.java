/** Puts a store together from what its generated class declares, and prepares its file. */
@NullMarked
package dev.coffer.internal.store;

import org.jspecify.annotations.NullMarked;

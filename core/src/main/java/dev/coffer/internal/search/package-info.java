/** Keeps a full-text index up to date, and ranks and quotes what it finds. */
@NullMarked
package dev.coffer.internal.search;

import org.jspecify.annotations.NullMarked;

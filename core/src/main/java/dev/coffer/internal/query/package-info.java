/** DAOs and typed queries: they turn mappings into SQL, and rows into objects. */
@NullMarked
package dev.coffer.internal.query;

import org.jspecify.annotations.NullMarked;

/** The annotations that describe tables, queries and databases. */
@NullMarked
package dev.coffer.annotation;

import org.jspecify.annotations.NullMarked;
